//! `cargo run -p calculator -- '1 + 2 * 3'`. It has no dependency but the one that builds it.

use std::num::ParseFloatError;
use std::ops::Range;
use std::process::ExitCode;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}
use parser::Token;

fn tokens(text: &str) -> impl Iterator<Item = (Result<Token, ParseFloatError>, Range<usize>)> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let (first, start) = (rest.chars().next()?, text.len() - rest.len());
        let digits = rest.len() - rest.trim_start_matches(is_digit).len();
        end = start + digits.max(first.len_utf8());
        let token = if digits > 0 {
            rest[..digits].parse().map(Token::Number)
        } else {
            Ok(Token::Char(first))
        };
        Some((token, start..end))
    })
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parser::parse(tokens(&text)) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
