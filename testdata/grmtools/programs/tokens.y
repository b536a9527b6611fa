%grmtools{yacckind: Grmtools, recoverer: RecoveryKind::None}
%token NUMBER "<=" PLUS
%epp PLUS "+"
%expect 1
%%
Expr -> Vec<u32>:
      Expr PLUS Expr { [$1, vec![$2.unwrap().tok_id()], $3].concat() }
    | NUMBER "<=" { vec![$1.unwrap().span().end() as u32] }
    | "<=" Never NUMBER { vec![] }
    ;
// No action runs unless the next token can follow it.
Never -> (): { unimplemented!() } ;
%%
pub fn run() {
    let tokens = [Token::NUMBER, Token::LT_EQ, Token::PLUS, Token::NUMBER, Token::LT_EQ];
    println!("{:?} {}", parse(tokens), grmtools::T_PLUS);
    println!("{}", Parser::new().parse_recovering([Token::LT_EQ]).result.is_err());
}
