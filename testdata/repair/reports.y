/* A report has the repair as its help, and a lexer's error is repaired like any wrong token. */
%token <u32> NUMBER "a number"
%type <u32> sum
%%
sum : NUMBER | sum '+' NUMBER { $1 + $3 } | sum '+' '(' sum ')' { $1 + $4 } ;
%%
fn main() {
    for text in ["1 + (2 + 3", "1 2 + 3 + 4 + 5 + 6 x + 7 + 8 + 9 + 1 y", "1 +"].iter() {
        let token = |c: char| match c {
            '0'..='9' => Ok(Token::NUMBER(c as u32 - '0' as u32)),
            'a'..='z' => Err(format!("`{}` is no digit", c)),
            _ => Ok(Token::Char(c)),
        };
        let tokens = text.char_indices().filter(|one| one.1 != ' ');
        let tokens = tokens.map(|(at, c)| (token(c), at..at + 1)).map(recoverable);
        let outcome = Parser::new().parse_recovering(tokens);
        outcome.reports("sum.txt", text).iter().for_each(|report| println!("{}", report));
        println!("{:?}", outcome.result.ok());
    }
}
