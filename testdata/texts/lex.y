%{
#include <stdio.h>
%}
%token NUMBER STRING END
%%
list : %empty | list item | list END ;
item : NUMBER | STRING | '(' list ')' ;
