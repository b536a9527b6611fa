//! Text for people. `y.output` has Bison's lines, so that `diff` can compare the two.

mod grammar;
mod states;

use std::fmt::{self, Write};

use crate::grammar::Grammar;
use crate::lr::{self, conflicts};
use crate::options::Options;

pub fn lr_report(grammar: &Grammar, table: &lr::Table, options: &Options) -> String {
    written(|out| {
        grammar::useless(out, grammar)?;
        grammar::rule_section(
            out,
            "Rules useless in parser due to conflicts",
            grammar,
            table.never_reduced(grammar),
        )?;
        conflict_counts(out, grammar, table)?;
        grammar::rules_and_symbols(out, grammar)?;
        states::write(out, grammar, table, options)
    })
}

fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    write(&mut text).expect("a string takes any text");
    text.truncate(text.trim_end().len());
    text + "\n"
}

fn conflict_counts(out: &mut String, grammar: &Grammar, table: &lr::Table) -> fmt::Result {
    let conflicts = conflicts::find(grammar, table);
    for in_state in conflicts.chunk_by(|one, other| one.state == other.state) {
        let count = |kind| {
            let count = in_state.iter().filter(|conflict| conflict.kind() == kind).count();
            (count > 0).then(|| format!("{count} {}", conflicts::kind_name(kind)))
        };
        let counts: Vec<String> = conflicts::KINDS.into_iter().filter_map(count).collect();
        writeln!(out, "State {} conflicts: {}", in_state[0].state, counts.join(", "))?;
    }
    if conflicts.is_empty() { Ok(()) } else { writeln!(out, "\n") }
}
