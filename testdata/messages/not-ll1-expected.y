/* flags: --ll1 */
%expect-rr 1
%%
s : a 'y' | b 'y' | b 'z' | a 'w' ;
a : 'x' ;
b : 'x' ;
