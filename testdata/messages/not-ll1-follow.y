/* flags: --ll1 */
%%
s : 'x' optional 'a' ;
optional : 'a' | %empty ;
