%%
a( "A"
\p{Klingon} "B"
