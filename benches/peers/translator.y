/* Figures 6.43 and 6.46 for Bison: the peer that `mini compile` is timed against. It knows only
 * assignments, `if`, `while` and blocks, and checks nothing but syntax. */
%code requires {
#include "code.h"
}
%code {
int yylex(void);
extern FILE *yyin;
static void yyerror(const char *message) { fail(message); }
}

%union { int number; List list; Condition condition; }
%token <number> NAME NUMBER RELATION
%token IF WHILE
%type <number> E M
%type <list> L S N
%type <condition> B

%precedence NO_ELSE
%precedence ELSE
%left OR
%left AND
%precedence '!'
%left '+' '-'
%left '*' '/' '%'

%%

P: L                        { backpatch($1, nextinstr); emit(HALT, 0, 0, 0); } ;

L: S
 | L M S                    { backpatch($1, $2); $$ = $3; }
 ;

S: NAME '=' E ';'           { emit(COPY, $1, $3, 0); $$ = NO_JUMPS; }
 | '{' L '}'                { $$ = $2; }
 | IF '(' B ')' M S %prec NO_ELSE
                            { backpatch($3.truelist, $5); $$ = merge($3.falselist, $6); }
 | IF '(' B ')' M S N M S   { backpatch($3.truelist, $5);
                              backpatch($3.falselist, $8);
                              $$ = merge($6, merge($7, $9)); }
 | WHILE M '(' B ')' M S    { backpatch($4.truelist, $6);
                              backpatch($7, $2);
                              emit(GOTO, $2, 0, 0);
                              $$ = $4.falselist; }
 ;

M: %empty                   { $$ = nextinstr; } ;
N: ELSE                     { $$ = open_jump(GOTO, 0, 0); } ;

B: E RELATION E             { $$.truelist = open_jump($2, $1, $3); $$.falselist = open_jump(GOTO, 0, 0); }
 | B OR M B                 { backpatch($1.falselist, $3);
                              $$.truelist = merge($1.truelist, $4.truelist);
                              $$.falselist = $4.falselist; }
 | B AND M B                { backpatch($1.truelist, $3);
                              $$.truelist = $4.truelist;
                              $$.falselist = merge($1.falselist, $4.falselist); }
 | '!' B                    { $$.truelist = $2.falselist; $$.falselist = $2.truelist; }
 | '(' B ')'                { $$ = $2; }
 ;

E: NAME
 | NUMBER
 | '(' E ')'                { $$ = $2; }
 | E '+' E                  { $$ = compute(ADD, $1, $3); }
 | E '-' E                  { $$ = compute(SUBTRACT, $1, $3); }
 | E '*' E                  { $$ = compute(MULTIPLY, $1, $3); }
 | E '/' E                  { $$ = compute(DIVIDE, $1, $3); }
 | E '%' E                  { $$ = compute(REMAINDER, $1, $3); }
 ;

%%

int main(int argument_count, char **arguments) {
    yyin = argument_count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!yyin) fail("give one readable file");
    yyparse();
    write_listing();
}
