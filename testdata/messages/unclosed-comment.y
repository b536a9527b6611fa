%token NUM
%%
expr : NUM ; /* never closed
