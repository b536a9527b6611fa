/* A character that may be meant is named, and so is one that has no plain form. */
%%
e : e '−' t | t ;
t → '(' e ')' | ε ;
u : "<=” ;
