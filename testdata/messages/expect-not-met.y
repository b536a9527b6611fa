%expect 0
%%
e : e '+' e | 'n' ;
