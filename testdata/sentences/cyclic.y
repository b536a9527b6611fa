/* flags: --backtrack --format=json */
/* A cycle in the grammar does not multiply the parse. */
%%
s : nothing s s | 'c' | nothing ;
nothing : %empty ;
