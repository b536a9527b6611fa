%token N
%%
e : N { $$ = puts(&$1).len() as i32; } ;
