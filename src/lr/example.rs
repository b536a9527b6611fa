//! A grammar with its table, for the tests of a pass.

use std::path::Path;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Settings, SymbolId};
use crate::lr::{StateId, Table, TableOptions};
use crate::options::Options;
use crate::source::{FileRole, Source};

pub struct Example {
    pub grammar: Grammar,
    pub table: Table,
}

impl Example {
    pub fn new(text: &str) -> Example {
        let diagnostics = &mut Diagnostics::default();
        let mut source = Source::default();
        source.add(Path::new("g.y"), FileRole::Grammar, text.as_bytes());
        let options = &Options::default();
        let file = crate::syntax::read(&source, options, diagnostics).unwrap().grammar.unwrap();
        let grammar = Grammar::check(&file, &options.limits, diagnostics).unwrap();
        let table = TableOptions::new(&Settings::default(), options).build(&grammar);
        Example { table: table.unwrap_or_else(|_| panic!("too large")), grammar }
    }

    /// By its name, without quotes.
    pub fn symbol(&self, word: &str) -> SymbolId {
        let mut symbols = self.grammar.symbols.ids();
        symbols.find(|&symbol| self.grammar.name(symbol).trim_matches('\'') == word).unwrap()
    }

    /// The state that some symbols lead to.
    pub fn after(&self, words: &str) -> StateId {
        let symbols: Vec<SymbolId> =
            words.split_whitespace().map(|word| self.symbol(word)).collect();
        self.table.state_after(&symbols).unwrap()
    }
}
