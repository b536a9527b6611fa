%token NUM
%%
expr : NUM ;
NUM : 'x' ;
