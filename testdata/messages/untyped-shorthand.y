/* modes: --engine=code */
/* With no type anywhere, a rule that is a list is not the `i32` that all else is. */
%token N
%%
file : line* ;
line : '(' N ')' ;
%%
fn main() {
    println!("{:?}", parse([Token::Char('('), Token::N(7), Token::Char(')')]));
}
