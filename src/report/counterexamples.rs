//! The report's section with an example for each conflict, expected or not.

use std::fmt::{self, Write};

use super::Text;
use crate::diagnostics::counted;
use crate::explain;
use crate::grammar::Grammar;
use crate::lr::{Table, conflicts};

pub fn write(out: &mut Text, grammar: &Grammar, table: &Table) -> fmt::Result {
    let mut conflicts = conflicts::find(grammar, table);
    if conflicts.is_empty() {
        return Ok(());
    }
    let most = explain::most_examples(table);
    let not_shown = conflicts.split_off(conflicts.len().min(most));
    writeln!(out, "Counterexamples\n")?;
    for (conflict, example) in conflicts.iter().zip(explain::examples(grammar, table, &conflicts)) {
        let (kind, token) = (conflicts::kind_name(conflict.kind()), grammar.name(conflict.token));
        writeln!(out, "  In state {}, a {kind} conflict on {token}\n", conflict.state)?;
        for line in example.lines(grammar, example.whole_trees(grammar)) {
            writeln!(out, "    {line}")?;
        }
        writeln!(out)?;
    }
    if !not_shown.is_empty() {
        let not_shown = counted(not_shown.len(), "conflict");
        writeln!(out, "  The limit of {most} examples leaves out {not_shown}.\n")?;
    }
    writeln!(out)
}
