//! The report's sections on nullable, FIRST and FOLLOW.

use std::fmt::{self, Write};

use super::Text;
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, SymbolId, TokenSet};

pub fn as_written(out: &mut Text, grammar: &Grammar) -> fmt::Result {
    // The first is `$accept`.
    write(out, grammar, &Sets::new(grammar), grammar.nonterminals().skip(1))?;
    writeln!(out, "\n")
}

pub fn write(
    out: &mut Text,
    grammar: &Grammar,
    sets: &Sets,
    symbols: impl Iterator<Item = SymbolId> + Clone,
) -> fmt::Result {
    writeln!(out, "Nullable\n")?;
    for symbol in symbols.clone().filter(|&symbol| sets.nullable[symbol]) {
        writeln!(out, "    {}", grammar.name(symbol))?;
    }
    for (title, of) in [("FIRST", &sets.first), ("FOLLOW", &sets.follow)] {
        writeln!(out, "\n\n{title}\n")?;
        for symbol in symbols.clone() {
            let name = grammar.name(symbol);
            writeln!(out, "    {title}({name}) = {}", braced(grammar, &of[symbol]))?;
        }
    }
    Ok(())
}

pub fn braced(grammar: &Grammar, tokens: &TokenSet) -> String {
    let names: String = tokens.iter().flat_map(|token| [grammar.name(token), " "]).collect();
    format!("{{ {names}}}")
}
