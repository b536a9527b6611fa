/* A desk calculator: one expression on each line.
 *
 *     lalrgen calc.y && rustc -O calc.rs && echo '1+2*3' | ./calc
 */
%{
use std::io::{BufRead, stdin};
use std::process::ExitCode;
%}

%token <f64> NUMBER
%type <f64> expr
%left '+' '-'
%left '*' '/'
%right UMINUS

%%

lines : %empty
      | lines '\n'
      | lines expr '\n'       { println!("{}", $2); }
      | lines error '\n'      { yyerrok; }
      ;

expr  : expr '+' expr         { $1 + $3 }
      | expr '-' expr         { $1 - $3 }
      | expr '*' expr         { $1 * $3 }
      | expr '/' expr         { $1 / $3 }
      | '-' expr %prec UMINUS { -$2 }
      | '(' expr ')'          { $2 }
      | NUMBER
      ;

%%

/// Takes the next byte of standard input, if it is wanted.
fn take_if(is_wanted: fn(&u8) -> bool) -> Option<u8> {
    let mut input = stdin().lock();
    let byte = input.fill_buf().ok()?.first().copied().filter(is_wanted)?;
    input.consume(1);
    Some(byte)
}

fn yylex(yylval: &mut YYSTYPE) -> i32 {
    while take_if(|byte| b" \t\r".contains(byte)).is_some() {}
    let digits = std::iter::from_fn(|| take_if(|&byte| byte.is_ascii_digit() || byte == b'.'));
    let number: String = digits.map(char::from).collect();
    if number.is_empty() {
        return take_if(|_| true).map_or(YYEOF, i32::from);
    }
    number.parse().map_or(YYUNDEF, |value| {
        *yylval = value;
        NUMBER
    })
}

fn yyerror(message: &str) {
    eprintln!("{}", message);
}

fn main() -> ExitCode {
    ExitCode::from(yyparse() as u8)
}
