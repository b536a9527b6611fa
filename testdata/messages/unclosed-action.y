%token NUM
%%
expr : NUM { if true { $$ = $1; }
     | expr NUM
     ;
