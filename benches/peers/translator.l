/* The scanner of the flex and Bison translator. */
%option noyywrap nounput noinput never-interactive fast
%{
#include "code.h"
#include "translator.tab.h"
%}
%%
[ \t\r\n]+
"if"                    return IF;
"else"                  return ELSE;
"while"                 return WHILE;
"&&"                    return AND;
"||"                    return OR;
"<"                     { yylval.number = LESS; return RELATION; }
"<="                    { yylval.number = LESS_OR_EQUAL; return RELATION; }
">"                     { yylval.number = GREATER; return RELATION; }
">="                    { yylval.number = GREATER_OR_EQUAL; return RELATION; }
"=="                    { yylval.number = EQUAL; return RELATION; }
"!="                    { yylval.number = NOT_EQUAL; return RELATION; }
[A-Za-z_][A-Za-z0-9_]*  { yylval.number = intern(yytext, yyleng); return NAME; }
[0-9]+                  { yylval.number = intern(yytext, yyleng); return NUMBER; }
.                       return yytext[0];
