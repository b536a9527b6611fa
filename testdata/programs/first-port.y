/* modes: --engine=code */
/* A file that the first release of `--port` wrote counts on C's `$$`: a copy of `$1`, made first. */
%{
#![allow(nonstandard_style, unused, unused_comparisons, unconditional_panic, clippy::all)]
%}
%token <i32> N
%type <i32> e
%%
e : N | e '+' N { $1 = $1.wrapping_add($3); } | e '*' N { $1 = 0; $$ = $$.wrapping_mul($3); } ;
%%
fn main() {
    println!("{:?}", parse([Token::N(2), Token::Char('+'), Token::N(3), Token::Char('*'), Token::N(5)]));
}
