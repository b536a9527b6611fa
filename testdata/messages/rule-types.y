%token N
%type <u8> b
%inline N
%%
a -> : b c separated1(N) ;
b -> u16 : N ;
c -> Vec<u8 : N ;
d -> u8 ;
