/* modes: --engine --ll1 */
/* A token at a time. */
%token <i32> NUMBER
%type <i32> sum term
%%
sum  : term | sum '+' term { $1 + $3 } ;
term : NUMBER | '(' sum ')' { $2 } | '[' error ']' { 0 } ;
%%
fn main() {
    for text in ["1+(2)", "1+(2", "1)2", "[1]+3"] {
        let mut parser = Parser::new();
        for c in text.chars() {
            let pushed = parser.push(c.to_digit(10).map_or(Token::Char(c), |digit| Token::NUMBER(digit as i32)));
            println!("{} {:?} {:?} {} {}", c, pushed.map_err(|error| error.to_string()), parser.expected(), parser.is_complete(), parser.recovered().len());
        }
        let outcome = parser.finish();
        println!("{:?} {:?}\n", outcome.result.map_err(|error| (error.is_incomplete(), error.to_string())), outcome.recovered);
    }
}
