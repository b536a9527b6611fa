/* Indirect left recursion, lists that recurse to the right, `%nonassoc`, `$0`, mid-rule actions,
 * inlined rules and shorthands, with names that the parser's own code would like to have. */
%{
#[derive(Debug)]
pub enum Kind { Small, Large }
type Result<T> = std::result::Result<T, std::num::ParseIntError>;
#[allow(non_upper_case_globals)]
const span: i32 = 100;
%}
%token <i32> NUMBER
%token <&'a str> NAME
%type <String> top sum path call field names declaration
%type <Kind> kind
%type <i32> e
%type <fn(i32, i32) -> i32> op
%parse-param {mut count: usize}
%inline op
%nonassoc '<'
%left '+' '-'
%right '^'
%%
top : '=' e                 { format!("{}", $e) }
    | '.' path              { $2 }
    | '+' sum               { $2 }
    | declaration
    | '[' separated0(NUMBER, ',')[all] ']' NAME? { format!("{:?} {:?} at {:?}", $all, $4, @all) }
    | '#' tally             { count.to_string() }
    ;
e   : e op e                { $op($1, $3) }
    | e '<' e               { i32::from($1 < $3) }
    | e '^' e               { if $3 < 0 { YYABORT; } $1.pow($3 as u32) }
    | '(' e ')'             { let e = span; $2 + e }
    | NAME                  { let read: Result<i32> = $1.parse(); read? }
    | NUMBER
    ;
op  : '+' { |a, b| a + b } | '-' { |a, b| a - b } ;
path  : call | field ;
call  : 'c' { "c".into() } | field '(' { $1 + "()" } | call '!' { $1 + "!" } ;
field : 'f' { "f".into() } | call '.' { $1 + ".x" } ;
sum   : NUMBER { $1.to_string() }
      | NUMBER '+' sum { format!("({} + {})", $1, $3) }
      | NUMBER '-' sum { format!("({} - {})", $1, $3) }
      ;
tally : %empty | NUMBER { count += 1; } tally ;
declaration : kind names { $2 } ;
kind  : 's' { Kind::Small } | 'l' { Kind::Large } ;
names : NAME { format!("{} is {:?}", $1, $0) }
      | names NAME { $$ = $1; $$ += &format!(",
  {} is {:?}", $2, $0); }
      ;
%%
fn show(text: &str) {

    let tokens = text.split(' ').map(|word| match (word.parse().ok().map(Token::NUMBER), word.len()) {
        (Some(number), _) => number,
        (None, 1) => Token::Char(word.chars().next().unwrap()),
        (None, _) => Token::NAME(word),
    });
    match parse(tokens, 0) {
        Ok(value) => println!("{}", value),
        Err(error) => println!("{}", error),
    }
}

fn main() {
    let texts = "= 9 - 2 - 2 ^ 1 ^ 5 < ( 1 )|= 1 < 2 < 3|= 2 ^ -1|= 1 + oops|. f ( ! . (|. c (|\
        + 1 + 2 - 3|l aa bb|[ 1 , 2 ] aa|[ 1 2";
    texts.split('|').for_each(show);
    // A list needs no stack, and nesting ends in an error, on the 2 MiB of a new thread.
    let long = || show(&format!("#{}", " 1".repeat(200_000)));
    let deep = || println!("{}", parse("=".chars().chain("(".repeat(200_000).chars()).map(Token::Char), 0).unwrap_err().message);
    std::thread::spawn(move || (long(), deep())).join().unwrap();
}
