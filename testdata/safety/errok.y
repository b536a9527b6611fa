/* Recovery that is declared over before it has consumed anything. */
%start at_once clearing raising clearing_and_raising
%%
at_once  : %empty | at_once 'a' | at_once error { yyerrok; } ;
clearing : 'a' retry 'b' ;
retry    : %empty | retry error { yyerrok; yyclearin; } ;
raising  : 'a' | error { yyerrok; YYERROR; } ;
clearing_and_raising : 'a' | error optional { yyclearin; YYERROR; } ;
optional : %empty | 'b' ;
%%
pub fn check() {
    let tokens = |text: &'static str| text.chars().map(Token::Char);
    for text in ["?", "a?", "a??a", "????????"] {
        let outcome = AtOnceParser::new().parse_recovering(tokens(text));
        assert!(!outcome.recovered.is_empty() && outcome.result.is_ok(), "{text}");
        assert!(parse_clearing(tokens(text)).is_err(), "{text}");
        assert!(parse_raising(tokens(text)).is_err(), "{text}");
        assert!(parse_clearing_and_raising(tokens(text)).is_err(), "{text}");
    }
}
