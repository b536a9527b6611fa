/* flags: --ll1 */
%expect 2
%%
s : 'i' s | 'i' s 'e' s | 'x' ;
