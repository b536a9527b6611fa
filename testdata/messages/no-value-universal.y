%token N
%%
line : e '\n' { println!("{}", $1); } ;
e : N | '(' e ')' | '[' e ',' e ']' | 'x' ;
