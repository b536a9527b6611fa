/* Actions that use `?` and also stop the parse, and an error that an action reads later. */
%type <i32> lines fail e
%left '+'
%left '*'
%%
lines : %empty                { 0 }
      | lines fail ';'        { $1 + $2 }
      | lines error ';'       { yyerrok; println!("  caught {}", yysyntax_error); $1 }
      | lines '.'             { $$ = $1 + "100".parse::<i32>()?; YYACCEPT; }
      ;
fail  : e                     { if u8::try_from($1)? == 0 { YYERROR; } $1 }
      | '!' e                 { if u8::try_from($2)? > 3 { YYABORT; } $2 }
      ;
e     : e '+' e               { $1 + $3 }
      | e '*' e               { $1 * $3 }
      | '0'                   { 0 }
      | '7'                   { 7 }
      ;
%%
#[allow(unused_imports)]
use std::convert::TryFrom;

// These are names that the parser would use too.
#[allow(non_upper_case_globals)]
const expected: [&str; 7] = ["7*7+7;7;", "7*;7;", "7*0;7;", "7*7*7;", "!7;7;", "7;.7;", "7+"];
#[allow(non_upper_case_globals, dead_code)]
const error: u8 = 0;
struct Cause;

fn main() {
    let Cause = Cause;
    for text in expected {
        println!("{}", text);
        let result = parse(text.chars().map(Token::Char));
        println!("  {:?}", result.map_err(|one| one.to_string()));
    }
}
