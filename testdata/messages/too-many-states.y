/* flags: --max-states=3 */
%%
s : 'a' 'b' 'c' 'd' ;
