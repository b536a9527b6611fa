/* modes: --engine --ll1 */
%define api.push-pull both
%define parse.error custom
%parse-param {round: i32}
%locations
%%
all  : item item { println!("round {}: {:?}", round, @$); } ;
item : word ;
word : 'a' | 'b' ;
%%
use std::cell::Cell;

thread_local!(static NEXT: Cell<i32> = Cell::new(YYPENDING));

fn yylex(_: &mut YYSTYPE, _: &mut YYLTYPE) -> i32 {
    NEXT.replace(YYPENDING)
}

/// Counts the rules under a symbol, in its last line.
fn yylloc_default(locations: &[YYLTYPE]) -> YYLTYPE {
    let last_line = 1 + locations[1..].iter().map(|one| one.last_line).sum::<i32>();
    YYLTYPE { last_line, ..locations[0] }
}

fn yyreport_syntax_error(_: &YYLTYPE, round: i32, unexpected: i32, expected: &[i32]) {
    println!("round {}: {} is none of {:?}", round, unexpected, expected);
}

fn main() {
    let mut state = yypstate::default();
    for (&token, round) in b"ab\0a+".iter().zip(1..) {
        NEXT.set(token.into());
        println!("{}", yyresume(&mut state, round));
    }
}
