/* modes: --engine */
/* Grammars on which the parser that Bison writes never ends. */
%start ok_at_once clear_at_end raise_again cycle empties ends
%token END 0
%%
ok_at_once   : %empty | ok_at_once 'a' | ok_at_once error { yyerrok; } ;
clear_at_end : 'a' retry 'b' ;
retry        : %empty | retry error { yyerrok; yyclearin; } ;
raise_again  : 'a' | error { YYERROR; } ;
same         : same | 'a' ;
cycle        : wrapper ;
wrapper      : same ;
nothing      : %empty ;
empties      : nothing empties 'a' | last ;
last         : %empty ;
ends         : many 'b' ;
many         : 'a' | many END ;
%%
fn main() {
    let tokens = |text: &'static str| text.chars().map(Token::Char);
    println!("{:?}", parse_ok_at_once(tokens("a??a")));
    println!("{:?}", parse_clear_at_end(tokens("a??")).is_ok());
    println!("{:?}", parse_raise_again(tokens("???")).is_ok());
    println!("{}", parse_cycle(tokens("a")).unwrap_err());
    println!("{}", parse_empties(tokens("a")).unwrap_err());
    println!("{}", parse_ends(tokens("a")).unwrap_err());
}
