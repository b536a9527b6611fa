%token <f64> Number
%type <f64> expr
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%%
expr : expr '+' expr           { $1 + $3 }
     | expr '-' expr           { $1 - $3 }
     | expr '*' expr           { $1 * $3 }
     | expr '/' expr           { $1 / $3 }
     | '-' expr %prec NEGATION { -$2 }
     | '(' expr ')'            { $2 }
     | Number
     ;
