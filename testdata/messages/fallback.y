/* flags: --fallback */
%%
S : 'a' S 'a' | 'a' 'a' ;
