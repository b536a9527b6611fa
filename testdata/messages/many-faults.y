%tokne NUM
%left
%token <f64 X
%define parse.eror verbose
%%
expr : NUM + NUM
     | ‘-’ trem { $$ = $7 + $nam; }
     | 'ab' "\q" %prec expr
     ;
term NUM ;
