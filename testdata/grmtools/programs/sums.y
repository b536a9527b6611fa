%grmtools {
    yacckind: Grmtools,
    test_files: ["a,b*.txt"],
}
%start Lines
%avoid_insert "INT"
%epp INT "a number"
%expect-unused Unmatched "UNMATCHED"
%left '+'
%left "**"
%%
Lines -> Vec<Result<u8, Box<dyn Error>>>:
      Lines Sum ';' { $1.push($2); $1 }
    | %empty { vec![] }
    ;

// A `?` leaves only its own action, so the later lines still count.
Sum -> Result<u8, Box<dyn Error>>:
      Sum "+" Sum { Ok($1?.checked_add($3?).ok_or("overflow")?) }
    | Sum '**' Sum {
        let (base, power) = ($1?, $3?);
        if power == 0 { return Err(format!("$$0 at {:?}", $lexer.line_col($span).0).into()); }
        Ok(base.pow(power.into()))
      }
    | '(' Sum ')' { $2 }
    | 'INT' { Ok(text_of($lexer, $1.map_err(|_| "made up")?).parse()?) }
    ;

Unmatched -> (): "UNMATCHED" { } ;
%%
use std::error::Error;
use lrlex::{DefaultLexeme, DefaultLexerTypes};

fn text_of<'input>(
    lexer: &dyn lrpar::NonStreamingLexer<'input, DefaultLexerTypes<u8>>,
    lexeme: DefaultLexeme<u8>,
) -> &'input str {
    lexer.span_str(lexeme.span())
}

pub fn run() {
    for text in ["1 + 2 ** 3; 200 + 100; # a note\n 999;\n (4) ** 0; 5;", "(1 + 2; 3 + ;", "1 ? + 2;", "();"] {
        let lexer = grmtools::Lexer::new(text);
        let outcome = Parser::new(&lexer).parse_str_recovering(text);
        outcome.recovered.iter().for_each(|error| println!("{}", error.report("text", text).message));
        for sum in outcome.result.unwrap() {
            println!("{:?}", sum.map_err(|error| error.to_string()));
        }
    }
}
