//! How a token may be spelled in a sentence for `--parse` or `--main`.

use std::collections::BTreeMap;

use super::{Grammar, SymbolId};
use crate::index::Id;
use crate::syntax::literal;

/// The words for each token, sorted. Where two tokens could claim a word, a report's spelling
/// wins over a name, and a name over a literal without its quotes.
pub fn spellings(grammar: &Grammar) -> Vec<(String, usize)> {
    let bare = |token: SymbolId| {
        let name = grammar.name(token);
        name.starts_with(['"', '\'']).then(|| literal::unquote(name).ok()).flatten()
    };
    let forms: [&dyn Fn(SymbolId) -> Option<String>; 5] = [
        &|token| Some(grammar.name(token).to_owned()),
        &|token| grammar.symbols[token].identifier.clone(),
        &|token| grammar.symbols[token].character.map(literal::quote),
        &|token| grammar.symbols[token].character.map(String::from).or_else(|| bare(token)),
        // `\n`, for what cannot stand bare in a line.
        &|token| {
            grammar.symbols[token]
                .character
                .map(|character| literal::quote(character).replace('\'', ""))
        },
    ];
    let mut spellings = BTreeMap::new();
    for form in forms {
        for (word, token) in grammar.input_tokens().filter_map(|token| Some((form(token)?, token)))
        {
            spellings.entry(word).or_insert(token.index());
        }
    }
    spellings.into_iter().collect()
}
