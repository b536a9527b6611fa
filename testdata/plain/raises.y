/* When recovery fails after a `YYERROR`, the result is still the syntax error. */
%%
lines : %empty | lines line ;
line  : 'a' ';' | 'b' { YYERROR; } | error ';' ;
%%
fn main() {
    for text in ["aa;b", "b"] {
        let (result, errors) = parse_recovering(text.chars().map(Token::Char));
        println!("{} ({} reported)", result.unwrap_err(), errors.len());
    }
}
