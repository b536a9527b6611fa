//! Text for people. For an LR parser `y.output` has Bison's lines, so that `diff` can compare the two.

mod grammar;
mod states;
mod top_down;

use std::fmt::{self, Write};

use crate::grammar::Grammar;
use crate::lr::{self, conflicts};
use crate::machine::Decisions;
use crate::options::Options;

/// What the reports are about.
#[allow(dead_code)]
pub struct Subject<'a> {
    /// What to call the grammar's file.
    pub name: &'a str,
    pub grammar: &'a Grammar,
    pub settings: &'a crate::grammar::Settings,
    pub options: &'a Options,
    pub decisions: &'a Decisions,
}

#[allow(dead_code)]
impl Subject<'_> {
    pub fn text(&self) -> String {
        report(self.grammar, self.decisions, self.options)
    }

    pub fn graph(&self) -> String {
        String::new()
    }

    pub fn html(&self) -> String {
        String::new()
    }
}

#[allow(dead_code)]
pub fn classes(
    _: &Grammar,
    _: &crate::grammar::Settings,
    _: &Options,
    _: &mut crate::diagnostics::Diagnostics,
) -> Result<String, crate::diagnostics::Reported> {
    Ok(String::new())
}

pub fn report(grammar: &Grammar, decisions: &Decisions, options: &Options) -> String {
    written(|out| {
        grammar::useless(out, grammar)?;
        match decisions {
            Decisions::Lr(table) => {
                grammar::rule_section(
                    out,
                    "Rules useless in parser due to conflicts",
                    grammar,
                    table.never_reduced(grammar),
                )?;
                conflict_counts(out, grammar, table)?;
                grammar::rules_and_symbols(out, grammar)?;
                states::write(out, grammar, table, options)
            }
            Decisions::Ll(rewritten) => {
                grammar::rules_and_symbols(out, grammar)?;
                top_down::write(out, grammar, rewritten)
            }
        }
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
