%token <u8> N
%token <char> C
%type <item> one
%%
s : one(N, N) | onne(N) | one | (N | C) { drop($1); } ;
one(item)  : item ;
