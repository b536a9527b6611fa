//! Writes the reports: `y.output`, the graph, the web page and `--classify`. For an LR parser,
//! `y.output` has the same lines as Bison's, so that `diff` can compare the two. The sections that
//! only lalrgen has come after them.

mod classes;
mod counterexamples;
mod grammar;
mod graph;
#[cfg(feature = "html")]
mod html;
mod sets;
mod states;
mod table;
mod text;
mod top_down;

pub use classes::classes;

use std::fmt::{self, Write};

use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, Settings};
use crate::lr::{Table, conflicts};
use crate::machine::Decisions;
use crate::options::{Detail, Options};
use text::Text;

/// What the reports are about.
pub struct Subject<'a> {
    /// What to call the grammar's file.
    pub name: &'a str,
    pub grammar: &'a Grammar,
    #[cfg_attr(not(feature = "html"), allow(dead_code))]
    pub settings: &'a Settings,
    pub options: &'a Options,
    pub decisions: &'a Decisions,
}

impl Subject<'_> {
    /// Without its folder, so that a picture is the same wherever it is made.
    fn title(&self) -> &str {
        self.name.rsplit(std::path::is_separator).next().unwrap_or(self.name)
    }

    pub fn text(&self, diagnostics: &mut Diagnostics) -> Result<String, Reported> {
        let Subject { grammar, options, .. } = *self;
        self.written("the report", diagnostics, |out| {
            grammar::useless(out, grammar)?;
            match self.decisions {
                Decisions::Lr(table) => bottom_up(out, grammar, table, options),
                Decisions::Ll(rewritten) => {
                    grammar::rules_and_symbols(out, grammar)?;
                    if options.shows(Detail::Sets) {
                        sets::as_written(out, grammar)?;
                    }
                    top_down::write(out, grammar, rewritten)
                }
            }
        })
    }

    pub fn graph(&self, diagnostics: &mut Diagnostics) -> Result<String, Reported> {
        self.written("the graph", diagnostics, |out| graph::write(out, self))
    }

    #[cfg(feature = "html")]
    pub fn html(&self, diagnostics: &mut Diagnostics) -> Result<String, Reported> {
        self.written("the page", diagnostics, |out| html::write(out, self))
    }

    fn written(
        &self,
        what: &str,
        diagnostics: &mut Diagnostics,
        write: impl FnOnce(&mut Text) -> fmt::Result,
    ) -> Result<String, Reported> {
        let span = self.grammar.rules[RuleId(0)].span;
        let text = text::written(&self.options.limits, write);
        text.map_err(|exceeded| exceeded.report(what, span, diagnostics).reported())
    }
}

fn bottom_up(out: &mut Text, grammar: &Grammar, table: &Table, options: &Options) -> fmt::Result {
    let never_reduced = table.never_reduced(grammar);
    grammar::rule_section(out, "Rules useless in parser due to conflicts", grammar, never_reduced)?;
    conflict_counts(out, grammar, table)?;
    grammar::rules_and_symbols(out, grammar)?;
    states::write(out, grammar, table, options)?;
    if options.shows(Detail::Counterexamples) {
        counterexamples::write(out, grammar, table)?;
    }
    if options.shows(Detail::Sets) {
        sets::as_written(out, grammar)?;
    }
    if options.shows(Detail::Table) {
        table::write(out, grammar, table)?;
    }
    Ok(())
}

fn conflict_counts(out: &mut Text, grammar: &Grammar, table: &Table) -> fmt::Result {
    let conflicts = conflicts::find(grammar, table);
    for in_state in conflicts.chunk_by(|one, other| one.state == other.state) {
        writeln!(out, "State {} conflicts: {}", in_state[0].state, conflicts::tally(in_state))?;
    }
    if conflicts.is_empty() { Ok(()) } else { writeln!(out, "\n") }
}
