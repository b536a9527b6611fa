/* flags: --ll1 */
%token ID
%%
statement : "go" value ;
value : round ';'
      | square '.'
      ;
round : '(' round ')' | ID ;
square: '(' square ']' | ID ID ;
