%token NAME STRING
%%
s : NAME | STRING ;
