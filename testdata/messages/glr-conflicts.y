/* flags: --glr */
%%
s : a 'y' 'z' | b 'y' 'y' | c | d ;
a : 'x' ;
b : 'x' ;
c : 'w' ;
d : 'w' ;
