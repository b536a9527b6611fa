/* Every shape of item, and what errors say. */
%token <&str> DIGITS
%type <(u8, std::ops::Range<usize>)> pair
%type <u8> byte
%%
pair : byte ',' byte { ($1 + $3, @3) } ;
byte : DIGITS        { $1.parse()? } | '(' byte ')' { $2 } ;
%%
use self::Token::{Char, DIGITS};

fn show<E: std::fmt::Debug>(result: Result<(u8, std::ops::Range<usize>), ParseError<E>>) {
    match result {
        Ok(value) => println!("{:?}", value),
        Err(error) => {
            let standard: &dyn std::error::Error = &error;
            println!("{}: {:?} {:?} {:?} {}", standard, error.span(), error.found(), error.expected(), error.is_incomplete());
        }
    }
}

fn main() {
    let owned = String::from("2");
    let (a, comma, b) = (DIGITS("1"), Char(','), DIGITS(&owned));
    show(parse([a, comma, b]));
    show(parse([(a, 0..1), (comma, 2..3), (b, 5..9)]));
    show(parse([(0, a, 1), (2, comma, 3), (5, b, 9)]));
    show(parse([Ok(a), Err("bad")]));
    show(parse([Ok((a, 0..4)), Err(7)]));
    show(parse([Ok::<_, ()>((0, a, 4)), Ok((4, b, 6))]));
    show(parse([(Ok(a), 0..1), (Err(()), 3..4)]));
    show(parse([a, comma]));
    show(parse([(a, 10..12), (comma, 12..13)]));
    show(parse([a, comma, b, b]));
    show(parse([Char('(')].iter().copied().cycle()).map_err(|error| match error {
        ParseError::TooDeep { .. } => ParseError::<()>::TooDeep { span: 0..0 },
        _ => panic!("not too deep"),
    }));
    show(parse([a, Char('§')]));
    show(parse([(a, 0..1), (comma, 1..2), (DIGITS("300"), 2..5)]));
}
