/* The conflict is settled for `nothing`, which can then be reduced for ever. */
%%
nothing : %empty ;
%start list ;
list    : nothing list 'a' | last ;
last    : %empty ;
%%
pub fn check() {
    for text in ["a", "aaa"] {
        let result = parse(text.chars().map(Token::Char));
        assert!(matches!(result, Ok(_) | Err(ParseError::Endless { .. })), "{result:?}");
    }
    assert!(parse([Token::Char('?')]).is_err());
}
