%token NUM
%%
expr : NUM
     | expr '+' NUM { $$ = $1 + $4; }
     ;
