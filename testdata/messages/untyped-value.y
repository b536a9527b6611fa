%union { n: f64 }
%token <n> NUM
%type <n> expr
%%
expr : NUM
     | '(' expr ')' { $$ = $1; }
     ;
