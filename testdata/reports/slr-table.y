/* flags: --lr=slr --report=sets,table,counterexamples */
%token id
%%
S : L '=' R | R ;
L : '*' R | id ;
R : L ;
