%token A 300
%token B 300
%%
s : A B ;
