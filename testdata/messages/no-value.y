%token <i32> N
%token <String> S
%%
e -> i32 : N
         | '(' N ',' N ')'
         | 'x'
         | '[' S ']'
         | '-' N             { if $2 > 0 { $$ = -$2; } }
         | S                 { println!("{}", $1); }
         | N '+' N           { $1 += $3; }
         | N '*' N           { $$ = $1; $1 * $3 }
         | '?' error
         | '!' either        { $2 }
         ;
either : N | S ;
