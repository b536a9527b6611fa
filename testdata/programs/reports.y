/* Errors as a person sees them, and a lexer's errors as wrong tokens. */
%token <&str> NUMBER "a number"
%type <u8> sum term
%%
lines : %empty
      | lines "print" sum '\n' { println!("= {}", $sum); }
      | lines error '\n'       { yyerrok; }
      ;
sum   : term | sum '+' term    { $1.checked_add($3).ok_or("the sum is too large")? } ;
term  : NUMBER                 { $1.parse()? }
      | '(' sum ')'            { $2 }
      | '[' ('a' | 'b' | 'c' | '\'' | '\\' | "or") ']' { 0 }
      ;
%%
type Lexed<'t> = (Result<Token<'t>, &'static str>, std::ops::Range<usize>);

/// Words stand between blanks, and `;` is the end of a line.
fn lex(text: &str) -> impl Iterator<Item = Lexed<'_>> {
    text.split(|c: char| c.is_whitespace() || c == '\u{feff}').filter(|word| !word.is_empty()).map(move |word| {
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        let token = match word.chars().next().unwrap() {
            'p' => Ok(Token::PRINT),
            '0'..='9' => Ok(Token::NUMBER(word)),
            '"' => Err("a \"string\" is not a number"),
            ';' => Ok(Token::Char('\n')),
            other => Ok(Token::Char(other)),
        };
        (token, start..start + word.len())
    })
}

fn main() {
    let text = "\u{feff}print 1 2 ;\r\nprint \"é\" ;\r\nprint 3 ;\r\nprint [ € ;\r\nprint ( 4";
    let outcome = Parser::new().parse_recovering(lex(text).map(recoverable));
    for report in outcome.reports("sums.txt", text) {
        println!("{}", report);
    }
    println!("{}\n{:?}", outcome.recovered[1], outcome.recovered[1]);

    for text in ["print \"é\" ;", "print 200 + 100 ;", "\n\nprint 1000 ;"].iter() {
        println!("{}", parse(lex(text)).unwrap_err().report("-", text));
    }
    println!("{}", ParseReport::new("own.txt", "let x\n= y", &(8..9), "`y` is not defined"));
}
