/* modes: --engine=code */
/* What a glob import brings from where lalrgen cannot see is used all the same. */
%{
mod far {
    pub type Count = i64;

    pub const YYMAXDEPTH: usize = 4;

    /// A value that is `Copy` stays in `yylval` for the next token, however its type is spelled.
    pub fn yylex(yylval: &mut Count) -> i32 {
        *yylval += 1;
        super::N
    }

    pub fn yyerror(message: &str) {
        println!("heard: {}", message);
    }
}
use crate::far::*;
%}
%token <Count> N
%%
list : %empty | N { println!("{}", $1); } list ;
%%
fn main() {
    println!("{}", yyparse());
}
