%token NAME /[a-z]+/ NUMBER /[0-9]+/
%skip BLANKS /\s+/ COMMENT /#.*/
%left '+'
%transparent expr
%%
file      : function* ;
function  : "fn" NAME '(' separated0(NAME, ',')[parameters] ')' block ;
block     : '{' statements '}' ;
statements: %empty | statements statement ;
statement : NAME '=' expr ';'             %kind assignment
          | "if" expr block ("else" block)?[otherwise] %kind branch
          ;
expr      : NAME | NUMBER | '(' expr ')'
          | expr[left] '+' expr[right]    %kind sum
          ;
