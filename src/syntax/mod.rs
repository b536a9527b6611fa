//! Text to a tree with spans.
//!
//! The parser goes on after a fault, so the tree holds all that could be read. It fails only
//! when the rest of the file is lost, as it is after a block that never closes.

mod declarations;
pub mod host;
mod kind;
mod language;
pub mod lex;
mod lexer;
pub mod literal;
mod parser;
pub mod pasted;
mod patterns;
pub mod references;
mod rules;
mod tree;

pub use patterns::{Pattern, PatternOwner};
pub use tree::*;

use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::Limits;
use crate::options::{Actions, Options};
use crate::source::{FileRole, Source, Span};
use host::Dialect;
use language::Evidence;

/// The grammar and the scanner of one call. There is at least one of them.
pub struct Program {
    pub dialect: Dialect,
    /// If the code was taken for C on a few signs only, the first of them.
    pub doubt: Option<Span>,
    pub grammar: Option<File>,
    pub scanner: Option<lex::File>,
}

impl Program {
    /// The first `%%`, where a message about the whole program points.
    pub fn separator(&self) -> Span {
        let of_scanner = self.scanner.as_ref().map(|file| file.separator);
        self.grammar.as_ref().map(|file| file.separator).or(of_scanner).unwrap_or_default()
    }
}

/// Where a block of code ends depends on its language. Unless an option names one, or there is a
/// C file, the files are read as Rust, and again as C if the code in them says so.
pub fn read(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Program, Reported> {
    let actions = options.actions;
    let read_as = |dialect: Dialect| {
        let mut messages = Diagnostics::default();
        (read_in(dialect, source, &options.limits, &mut messages), messages)
    };
    let (program, messages) = match actions.or(source.find(FileRole::C).map(|_| Actions::C)) {
        Some(Actions::Rust) => read_as(Dialect::Rust),
        Some(Actions::C) => read_as(Dialect::C),
        None | Some(Actions::Tree) => match read_as(Dialect::Rust) {
            (Ok(program), messages) if !Evidence::of(&program).is_foreign() => {
                (Ok(program), messages)
            }
            as_rust => match read_as(Dialect::C) {
                (Ok(program), messages) => match Evidence::of(&program) {
                    evidence if actions.is_some() || evidence.is_foreign() => {
                        (Ok(Program { doubt: evidence.doubt(), ..program }), messages)
                    }
                    _ => as_rust,
                },
                _ => as_rust,
            },
        },
    };
    diagnostics.append(messages);
    let mut program = program?;
    if let Some(file) = &mut program.scanner {
        let span = file.separator;
        let text = |text: &str| Text { text: text.to_owned(), span };
        let given = options.lex_settings.iter().map(|(name, value)| lex::Setting {
            name: text(name),
            value: value.as_deref().map(text),
        });
        file.options.splice(..0, given);
    }
    Ok(program)
}

fn read_in(
    dialect: Dialect,
    source: &Source,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Program, Reported> {
    // A grammar is the first file, so its offsets hold in the whole text.
    let grammar = source
        .find(FileRole::Grammar)
        .map(|file| parser::parse(&source.text[..file.span.end], dialect, limits, diagnostics));
    let scanner = source
        .find(FileRole::Scanner)
        .map(|file| lex::parse(&source.text, file.span, dialect, diagnostics));
    Ok(Program {
        dialect,
        doubt: None,
        grammar: grammar.transpose()?,
        scanner: scanner.transpose()?,
    })
}
