/* Symbols that derive just themselves. On these, the parser that Bison writes never ends. */
%start direct indirect padded
%%
same     : same | 'a' ;
direct   : wrapper ;
wrapper  : same ;
ping     : pong ;
pong     : ping | 'a' ;
indirect : rally ;
rally    : ping ;
nothing  : %empty ;
padded   : bed ;
cushion  : nothing cushion nothing | 'a' ;
bed      : cushion ;
%%
pub fn check() {
    for text in ["", "a", "aa", "?", "a?"] {
        let tokens = || text.chars().map(Token::Char);
        for result in [parse_direct(tokens()), parse_indirect(tokens()), parse_padded(tokens())] {
            let may_pass = text == "a";
            assert!(result.is_err() || may_pass, "{text}");
            assert!(!may_pass || matches!(result, Ok(_) | Err(ParseError::Endless { .. })));
        }
    }
}
