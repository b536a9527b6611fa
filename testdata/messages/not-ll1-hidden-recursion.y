/* flags: --ll1 */
%%
s : maybe s 'x' | 'y' ;
maybe : | 'm' ;
