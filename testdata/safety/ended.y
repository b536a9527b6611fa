/* The end may be shifted, cleared or recovered at, but is asked for only once. */
%token END 0
%%
text : 'a' tail 'a' | error tail | RULE ;
tail : %empty | 'c' ;
%%
pub fn check() {
    for text in ["", "a", "aa", "ac", "b", "bc", "b?", "??", "?c?"] {
        let mut tokens = text.chars().map(Token::Char).map(Some).chain([None]);
        let strict = std::iter::from_fn(|| tokens.next().expect("it has not ended"));
        let _ = Parser::new().parse_recovering(strict);
    }
}
