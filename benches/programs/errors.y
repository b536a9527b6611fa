/* The whole of a right-recursive list is on the stack, at each of its many errors. */
%define lr.default-reduction consistent
%%
list : %empty | item list ;
item : 'n' /* or an error */ ;
%%
include!("harness.rs");

fn token(code: u16, _: usize) -> Token {
    Token::Char(code as u8 as char)
}

fn evaluate(tokens: &[Token]) -> usize {
    Parser::new().max_depth(usize::MAX).parse_recovering(tokens.iter().cloned()).recovered.len()
}
