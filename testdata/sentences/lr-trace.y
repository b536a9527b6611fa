/* flags: --trace */
%token NUMBER
%left '+' '-'
%left '*' '/'
%right UMINUS
%%
lines : lines expr '\n' | lines '\n' | | error '\n' ;
expr  : expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr
      | '(' expr ')' | '-' expr %prec UMINUS | NUMBER ;
