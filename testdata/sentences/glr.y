/* flags: --format=json -Wnone */
%glr-parser
%%
s : e | hidden | cycle | '?' p %dprec 1 | '?' q %dprec 2 | error '.' ;
e : 'n' | e '+' e ;
hidden : none hidden 'b' | 'a' ;
none : %empty ;
cycle : 'c' | cycle ;
p : 'x' ;
q : 'x' ;
