%token A /a(b/ B /[z-a]/ C /\p{Greeek}/
%token D /^d/ E /e$/ F /\bf/ G /[g/
%token H /h/ { $$ = 1; } NONE
%token I /i/
%token I { }
%skip SPACE
%token J /never closed
%%
s : A B C D E F G H I NONE ;
