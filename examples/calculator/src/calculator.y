%token <f64> NUMBER "number"
%type <f64> expression

%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

expression: NUMBER
          | '(' expression ')'
          | expression '+' expression       { add }
          | expression '-' expression       { subtract }
          | expression '*' expression       { multiply }
          | expression '/' expression       { divide(@3) }
          | '-' expression %prec NEGATION   { negate }
          ;
