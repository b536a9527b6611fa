%token N
%left '+' '('
%right UNUSED ')'
%%
e : e '+' e | '(' e ')' | N %prec '+' ;
