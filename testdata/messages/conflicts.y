%token IF ELSE X
%%
s : IF s | IF s ELSE s | a | b ;
a : X ;
b : X ;
unused : X ;
