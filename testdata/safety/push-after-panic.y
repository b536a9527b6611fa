/* A panic ends the parse, so a caller that catches it never meets a half-made move. */
%token <String> WORD
%type <String> pair
%%
pair : WORD WORD { assert!($2 != "boom", "in an action"); $1 + &$2 } ;
%%
pub fn check() {
    let word = |text: &str| Token::WORD(text.to_owned());
    let mut parser = Parser::new();
    parser.push(word("a")).unwrap();
    let push = std::panic::AssertUnwindSafe(|| parser.push(word("boom")));
    assert!(std::panic::catch_unwind(push).is_err());
    assert!(parser.expected().is_empty() && !parser.is_complete());
    assert!(matches!(parser.push(word("b")), Err(ParseError::Aborted { .. })));
    assert!(matches!(parser.finish().result, Err(ParseError::Aborted { .. })));
}
