/* Lists that grow at either end, nests, and rules that begin with something empty. */
%token NAME /[a-z]+/
%skip /\s+/ COMMENT /#.*/
%%
file       : statements ;
statements : %empty | statements statement ;
statement  : marks NAME '=' value ';' | '{' statements '}' ;
marks      : '@'* ;
value      : NAME | '(' value ')' | '[' values ']' ;
values     : value | value ',' values ;
