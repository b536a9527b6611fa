%glr-parser
%expect-rr 2
%%
s : a | b | '(' e ')' ;
a : 'x' ;
b : 'x' ;
e : 'n' | e '+' e ;
