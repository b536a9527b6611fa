//! Collects what a parser needs in order to word and repair syntax errors, in the form that the
//! runtime reads.
//!
//! ```text
//! messages        the state that each `%message` is for
//! descriptions    where `%nterm expr "an expression"` applies
//! tokens          which tokens a repair likes to insert, and how messages name them
//! ```

mod descriptions;
mod messages;
mod tokens;

use lalrgen_runtime::internal::Wording;

use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, Settings};
use crate::index::Id;
use crate::machine::Machine;
use crate::options::{Options, Recover};
use crate::syntax::File;
use descriptions::Descriptions;
use messages::Message;
use tokens::RepairHints;

pub use tokens::valued_tokens;

pub struct Advice {
    messages: Vec<Message>,
    descriptions: Descriptions,
    descriptive_aliases: Vec<String>,
    /// Whether the parser repairs its input.
    pub repairs: bool,
    pub repair_hints: RepairHints,
}

impl Advice {
    pub fn check(
        file: &File,
        grammar: &Grammar,
        settings: &Settings,
        options: &Options,
        machine: &Machine,
        diagnostics: &mut Diagnostics,
    ) -> Result<Advice, Reported> {
        let repair_hints = RepairHints::check(file, grammar, settings, diagnostics);
        let (is_asked, is_lr) =
            (options.recover == Recover::Repair, matches!(machine, Machine::Lr { .. }));
        if is_asked && !is_lr {
            diagnostics
                .warning(file.separator, "only an LR parser repairs its input")
                .category(Category::Ignored);
        }
        let messages = messages::check(file, grammar, machine, diagnostics);
        let descriptions = Descriptions::check(file, grammar, machine, diagnostics);
        diagnostics.check()?;
        Ok(Advice {
            messages,
            descriptions,
            descriptive_aliases: tokens::descriptive_aliases(file, grammar),
            repairs: is_asked && is_lr,
            repair_hints,
        })
    }

    pub fn has_messages(&self) -> bool {
        !self.messages.is_empty()
    }

    pub fn has_descriptions(&self) -> bool {
        !self.descriptions.list().is_empty()
    }

    /// Calls `visit` with the runtime's view of the grammar's symbol names, descriptions and
    /// messages.
    pub fn with_wording<T>(&self, grammar: &Grammar, visit: impl FnOnce(Wording<'_>) -> T) -> T {
        let names: Vec<&str> = grammar.symbols.iter().map(|symbol| symbol.name.as_str()).collect();
        let aliases: Vec<&str> = self.descriptive_aliases.iter().map(String::as_str).collect();
        let messages: Vec<_> =
            self.messages.iter().map(|one| (one.state, one.token.index(), &*one.text)).collect();
        visit(Wording {
            names: &names,
            descriptive_aliases: &aliases,
            messages: &messages,
            descriptions: &self.descriptions.list(),
            nullable: &self.descriptions.nullable,
        })
    }
}
