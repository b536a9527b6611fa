/* modes: --ll1 --backtrack */
/* With no `error` rule, `parse` stops and `parse_recovering` goes on. A right-recursive list needs no depth. */
%token <u32> NUMBER
%type <u32> sums sum term
%left '+'
%%
sums : %empty { 0 } | sum ';' sums { $1 + $3 } ;
sum  : term | sum '+' sum { $1 + $3 } ;
term : NUMBER | '(' sum ')' { $2 } ;
%%
fn main() {
    let tokens = |text: &str| text.chars().map(|c| c.to_digit(10).map_or(Token::Char(c), Token::NUMBER)).collect::<Vec<_>>();
    for text in ["1+2;", "(1+2;3;", "1;)2;3;", "1+;2;3;4+;", "1 2", "????", "((("] {
        let outcome = Parser::new().parse_recovering(tokens(text));
        let recovered: Vec<usize> = outcome.recovered.iter().map(|error| error.at).collect();
        let at = |error: ParseError| error.span().start;
        println!("{} stops: {:?}, goes on: {:?} after {:?}", text, parse(tokens(text)).map_err(at), outcome.result.map_err(at), recovered);
    }
    println!("{:?}", Parser::new().max_depth(8).parse(tokens(&"1;".repeat(50_000))));
}
