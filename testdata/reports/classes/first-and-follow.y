%%
s : a 'x' ;
a : 'x' | %empty ;
