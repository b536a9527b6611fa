%union { number: f64, name: String }
%param {out: &mut impl Write} {int depth: 3} {count}
%token <number> NUMBER
%token <nmae> NAME
%type <name> word other
%type <number> total
%%
total : word                { $<number>1 }
      | '(' { $$ = 1; } ')' { $0 }
      | other other         { $other.len() as f64 }
      | %empty
      ;
word  : NUMBER ;
other : NAME { $1 } ;
