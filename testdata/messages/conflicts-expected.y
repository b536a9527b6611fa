%token IF ELSE X
%expect 1
%%
s : IF s | IF s ELSE s | X ;
