/* Statements as in C++, where `T (x);` is both a declaration and a cast, and sums with no precedence. */
%glr-parser
%type <u64> statements statement expr term declarator
%%
statements : %empty                   { 0 }
           | statements statement ';' { $1 + $2 }
           ;
statement  : expr           %merge <larger>
           | 'T' declarator %merge <larger> { $2 + 100 }
           ;
expr       : term
           | expr '+' expr  %merge <larger> { 2 * $1 + $3 }
           ;
term       : 'x' { 1 } | '(' expr ')' { $2 + 1 } | 'T' '(' expr ')' { $3 + 2 } ;
declarator : 'x' { 3 } | '(' declarator ')' { $2 + 4 } ;
%%
include!("harness.rs");

fn larger(first: u64, second: u64) -> u64 {
    first.max(second)
}

fn token(code: u16, _: u32) -> Token {
    Token::Char(char::from(code as u8))
}

fn evaluate(tokens: &[Token]) -> u64 {
    parse(tokens.iter().copied()).expect("the input is valid")
}
