/* flags: --actions=tree */
%token NAME
%%
s : NAME* NAME? ';' | { } '(' 'a' | '(' 'b' ;
