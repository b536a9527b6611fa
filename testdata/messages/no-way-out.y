/* flags: --ll1 */
/* Once `t` is taken at once, the loop that is left in `u` has no choice to make. */
%%
s : s u t 'a' | 'c' ;
t : 'e' 'c' ;
u : %empty | s u ;
