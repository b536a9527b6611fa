/* Macros, `mut` parameters, glob imports, and a token enum whose variants have several fields. */
%{
mod lexer {
    pub enum Lexeme<'s> {
        Number { value: u32, line: usize },
        Name { text: &'s str },
        Range(u32, u32),
        Marked(char, u32, u32),
        Char(char),
    }

    pub struct Params {
        pub total: u32,
        pub names: usize,
    }
}
use self::lexer::*;

macro_rules! note {
    ($($value:expr),*) => {{ $(println!("note {}", $value);)* }};
}

struct List;

impl List {
    fn nil() -> u32 {
        0
    }
}

fn show(text: &str) {
    println!("show {}", text);
}
%}
%define api.token.type {Lexeme<'_>}
%parse-param {mut total: u32, mut names: Vec<String>}
%token <u32> Number
%token <&str> Name
%token <(u32, u32)> Range
%token <char, _, u32> Marked
%%
all -> Params : items { Params { total, names: names.len() } } ;
items : %empty | items item { total += $item; println!("{total} {}", names.join("+")); } ;
item -> u32 : Number   { assert!($1 > 0) }
            | '!' Number { note!($2, total) }
            | name     { names.push($name.into()); List::nil() }
            | Range    { macro_rules! sum { (@one $x:expr) => { $x }; ($($x:expr),*) => { 0 $(+ sum!(@one $x))* }; } sum!($1.0, $1.1) }
            | Marked   { $1.1 }
            ;
name -> &str : Name { show($1) } ;
%%
fn main() {
    use self::Lexeme::*;

    let tokens = [Number { value: 1, line: 7 }, Char('!'), Number { value: 2, line: 7 }, Name { text: "x" }, Range(3, 4), Marked('m', 8, 10)];
    let Params { total, names } = parse(tokens, 100, vec!["first".into()]).unwrap();
    println!("{} {}", total, names);
}
