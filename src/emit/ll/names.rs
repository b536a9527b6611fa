//! Names the functions of a top-down parser.

use crate::emit::names::{from_string, sanitized};
use crate::grammar::{Grammar, Origin, SymbolId};
use crate::syntax::{host, literal};

/// A name is cut short after the word that passes this length.
const LONGEST: usize = 40;

/// A symbol's name in words: `item*` is `item_list`, and `list(name, ',')` is `list_name_comma`.
pub fn in_words(grammar: &Grammar, id: SymbolId) -> String {
    let symbol = &grammar.symbols[id];
    match (&symbol.identifier, &symbol.origin) {
        (_, Origin::MidRule) => return "action".to_owned(),
        (Some(identifier), Origin::Written) => return sanitized(identifier),
        _ => {}
    }
    let mut name = String::new();
    for token in host::tokens(&symbol.name, host::Dialect::C) {
        let word = match (token.kind, token.text) {
            (host::Kind::Literal, r"'\n'") => "newline".to_owned(),
            (host::Kind::Literal, text) => from_string(&literal::unquote(text).unwrap_or_default()),
            (host::Kind::Word, text) => text.to_owned(),
            (_, "*" | "+") => "list".to_owned(),
            (_, "?") => "option".to_owned(),
            (_, "|") => "or".to_owned(),
            _ => continue,
        };
        if name.len() < LONGEST {
            name += if name.is_empty() { "" } else { "_" };
            name += &word.to_lowercase();
        }
    }
    if name.is_empty() { "group".to_owned() } else { sanitized(&name) }
}
