%token <u8> N
%parse-param {mut total: u8}
%inline below
%%
s : below N tail { let total = 1; } ;
below -> u8 : 'b' N ;
tail : 't' { drop($-1); } ;
