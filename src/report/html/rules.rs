//! The page's section for each nonterminal.

use std::fmt::{self, Write};

use super::diagram;
use super::page::{Escaped, Page};
use crate::grammar::SymbolId;
use crate::grammar::sets::Sets;
use crate::index::IndexVec;
use crate::lr::{StateId, Table};

pub fn write(page: &mut Page<'_>, table: Option<&Table>) -> fmt::Result {
    let (grammar, sets) = (page.grammar, Sets::new(page.grammar));
    let mut users: IndexVec<SymbolId, Vec<SymbolId>> =
        IndexVec::filled(Vec::new(), grammar.symbols.len());
    for user in grammar.nonterminals() {
        let symbols = grammar.rules_of[user].iter().flat_map(|&rule| &grammar.rules[rule].rhs);
        symbols.for_each(|&symbol| users[symbol].push(user));
    }
    users.iter_mut().for_each(Vec::dedup);
    let mut reducing: IndexVec<SymbolId, Vec<StateId>> =
        IndexVec::filled(Vec::new(), grammar.symbols.len());
    for (state, row) in table.iter().flat_map(|table| table.rows.enumerated()) {
        row.reductions.iter().for_each(|one| reducing[grammar.rules[one.rule].lhs].push(state));
    }
    reducing.iter_mut().for_each(Vec::dedup);

    writeln!(page, "<h2 id=\"rules\">Rules</h2>")?;
    page.sections(grammar.nonterminals(), |page, symbol| {
        let name = Escaped(grammar.name(symbol));
        let remark = if sets.nullable[symbol] { " <small>can be empty</small>" } else { "" };
        writeln!(page, "<section id=\"symbol-{symbol}\"><h3>{name}{remark}</h3>")?;
        write!(page, "<figure>{}</figure>\n<pre>", diagram::svg(grammar, symbol))?;
        grammar.rules_of[symbol].iter().try_for_each(|&rule| page.rule(rule, None))?;
        writeln!(page, "</pre><dl>")?;
        page.symbols("FIRST", sets.first[symbol].iter())?;
        page.symbols("FOLLOW", sets.follow[symbol].iter())?;
        page.symbols("used by", users[symbol].iter().copied())?;
        page.states("reduced in", reducing[symbol].iter().copied())?;
        writeln!(page, "</dl></section>")
    })
}
