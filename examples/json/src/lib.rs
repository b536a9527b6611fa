//! JSON, with logos for the lexer and strings that borrow from the input.

use std::borrow::Cow;
use std::collections::BTreeMap;

use logos::Logos;

mod lexer;
mod parser {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
pub use parser::ParseError;

#[derive(Debug, PartialEq)]
pub enum Json<'input> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'input, str>),
    Array(Vec<Json<'input>>),
    Object(BTreeMap<Cow<'input, str>, Json<'input>>),
}

pub fn parse(text: &str) -> Result<Json<'_>, ParseError<()>> {
    // Dropping a `Json` recurses, so its depth needs a limit of its own.
    parser::Parser::new().max_depth(2000).parse(lexer::Token::lexer(text).spanned())
}
