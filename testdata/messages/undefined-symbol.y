%token NUM
%%
expr : NUM
     | expr '+' trem
     | term ;
term : '(' expr ')' ;
