%token <u8> N
%inline list late below
%%
s : list | late { drop($1); } N | below N tail ;
list : N | list ',' N ;
late -> u8 : 'l' N ;
below -> u8 : 'b' N ;
tail : 't' { drop($-1); } ;
