/* flags: --recover=repair --format=json */
%token id
%left '+'
%message "a \"(\" is still open" '(' id
%message "an operator is missing" '(' id id | id id
%%
e : id | e '+' e | '(' e ')' ;
