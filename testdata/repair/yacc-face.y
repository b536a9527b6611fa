/* A line with a missing number prints nothing, and the next ones go on. */
%token NUMBER EOL
%define parse.line-end EOL
%message "a bracket is still open" '(' NUMBER EOL
%left '+'
%left '/'
%%
lines : %empty
      | lines expr EOL  { println!("= {} after {} errors", $2, yynerrs); }
      | lines error EOL { println!("caught"); yyerrok; }
      ;
expr  : NUMBER
      | expr '+' expr   { $$ = $1 + $3; }
      | expr '/' expr   { if $3 == 0 { YYERROR; } $$ = $1 / $3; }
      | '(' expr ')'    { $$ = $2; }
      ;
%%
thread_local!(static INPUT: std::cell::RefCell<std::str::Chars<'static>> =
    std::cell::RefCell::new("(1+2;4+;8;(6/0+1;1+)2/2;(1#;((((((((((((((((((((((((((((((((((((((((1;7;".chars()));

fn yylex(yylval: &mut YYSTYPE) -> i32 {
    match INPUT.with_borrow_mut(Iterator::next) {
        None => 0,
        Some(';') => { println!("read to the end of a line"); EOL }
        Some('#') => YYerror,
        Some(digit @ '0'..='9') => { *yylval = digit as i32 - '0' as i32; NUMBER }
        Some(other) => other as i32,
    }
}

fn yyerror(message: &str) {
    println!("{}", message);
}

fn main() {
    println!("{}", yyparse());
}
