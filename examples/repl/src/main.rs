//! `cargo run -p repl`. Tokens are pushed as lines come, so an entry may span several. Blanks
//! separate the tokens.

use std::collections::HashMap;
use std::io::{self, Write};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/repl.rs"));
}
use parser::{Parser, Token};

fn token(word: &str) -> Result<Token, &str> {
    match (word.parse(), word.parse::<char>()) {
        (Ok(number), _) => Ok(Token::Number(number)),
        (_, Ok(letter)) if letter.is_alphabetic() => Ok(Token::Letter(letter)),
        (_, mark) => mark.map(Token::Char).map_err(|_| word),
    }
}

fn main() -> io::Result<()> {
    let (mut memory, mut lines) = (HashMap::new(), io::stdin().lines());
    loop {
        let (mut parser, mut prompt) = (Parser::new(&mut memory), "> ".to_owned());
        let answer = loop {
            print!("{prompt}");
            io::stdout().flush()?;
            let Some(line) = lines.next().transpose()? else { return Ok(()) };
            match line.split_whitespace().try_for_each(|word| parser.push(token(word))) {
                Err(error) => break Err(error.to_string()),
                Ok(()) if parser.is_complete() => {
                    break parser.finish().result.map_err(|error| error.to_string());
                }
                Ok(()) => prompt = format!("[{}] ", parser.expected().join(" ")),
            }
        };
        println!("{}", answer.map_or_else(|message| message, |value| value.to_string()));
    }
}
