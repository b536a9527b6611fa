/* flags: --ll1 */
%token ID
%%
array : '[' items ']' | '[' items ',' ']' ;
items : ID | items ',' ID ;
