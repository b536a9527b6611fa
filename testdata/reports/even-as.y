/* flags: --backtrack */
%%
S : 'a' S 'a' | 'a' 'a' ;
