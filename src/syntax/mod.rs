//! Parses grammar files and Lex files into syntax trees with spans.
//!
//! The parser continues after an error, so the tree holds everything that could be read. After a
//! block that is never closed, it continues from a guess, which is good enough only for an editor.

mod declarations;
pub mod host;
mod kind;
mod language;
pub mod lex;
pub mod lexer;
pub mod literal;
mod parser;
pub mod pasted;
mod patterns;
pub mod references;
mod rules;
mod tree;
mod unclosed;

#[cfg(feature = "lsp")]
pub use declarations::directives;
pub use patterns::{Pattern, PatternOwner, SIZE_OF_A_PROPERTY, cost_of_parsing};
pub use tree::*;

use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::Limits;
use crate::options::{Actions, Options};
use crate::source::{FileRole, Source, Span};
use host::Dialect;
use language::Evidence;
use unclosed::Unfinished;

/// The grammar and the scanner of one call. There is at least one of them.
pub struct Program {
    pub dialect: Dialect,
    /// If the code was taken for C on little evidence, the first piece of that evidence.
    pub weak_sign_of_c: Option<Span>,
    pub grammar: Option<File>,
    pub scanner: Option<lex::File>,
    pub unfinished: Vec<Unfinished>,
}

impl Program {
    /// The first `%%`, where a message about the whole program points.
    pub fn separator(&self) -> Span {
        let of_scanner = self.scanner.as_ref().map(|file| file.separator);
        self.grammar.as_ref().map(|file| file.separator).or(of_scanner).unwrap_or_default()
    }
}

/// Parses the files. Fails if one is unfinished, and then drops the messages that depend on a
/// guess.
pub fn read(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Program, Reported> {
    let mut messages = Diagnostics::default();
    let program = read_unfinished(source, options, &mut messages);
    for Unfinished { rest, .. } in &program.unfinished {
        messages.retain(|span| !(rest.start + 1..=rest.end).contains(&span.start));
    }
    diagnostics.append(messages);
    match program.unfinished.first() {
        Some(unfinished) => Err(unfinished.reported),
        None => Ok(program),
    }
}

/// Parses the files, even if they are unfinished.
///
/// Where a block of code ends depends on its language. Unless an option names the language or there
/// is a C file, the files are read as Rust, and then again as C if their code looks like C.
pub fn read_unfinished(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Program {
    let actions = options.actions;
    let read_as = |dialect: Dialect| {
        let mut messages = Diagnostics::default();
        (read_in(dialect, source, &options.limits, &mut messages), messages)
    };
    let is_whole = |program: &Program| program.unfinished.is_empty();
    let (mut program, messages) = match actions.or(source.find(FileRole::C).map(|_| Actions::C)) {
        Some(Actions::Rust) => read_as(Dialect::Rust),
        Some(Actions::C) => read_as(Dialect::C),
        None | Some(Actions::Tree | Actions::Cst) => match read_as(Dialect::Rust) {
            as_rust if is_whole(&as_rust.0) && !Evidence::of(&as_rust.0).is_foreign() => as_rust,
            as_rust => {
                let (program, messages) = read_as(Dialect::C);
                let evidence = Evidence::of(&program);
                let is_c = match is_whole(&program) {
                    true => actions.is_some() || evidence.is_foreign(),
                    false => !is_whole(&as_rust.0) && evidence.is_foreign(),
                };
                if is_c {
                    (Program { weak_sign_of_c: evidence.weak_sign_of_c(), ..program }, messages)
                } else {
                    as_rust
                }
            }
        },
    };
    diagnostics.append(messages);
    if let Some(file) = &mut program.scanner {
        let span = file.separator;
        let text = |text: &str| Text { text: text.to_owned(), span };
        let given = options.lex_settings.iter().map(|(name, value)| lex::Setting {
            name: text(name),
            value: value.as_deref().map(text),
        });
        file.options.splice(..0, given);
    }
    program
}

fn read_in(
    dialect: Dialect,
    source: &Source,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Program {
    // A grammar is the first file, so its offsets hold in the whole text.
    let grammar = source
        .find(FileRole::Grammar)
        .map(|file| parser::parse(&source.text[..file.span.end], dialect, limits, diagnostics));
    let scanner = source
        .find(FileRole::Scanner)
        .map(|file| lex::parse(&source.text, file.span, dialect, diagnostics));
    let ((grammar, of_grammar), (scanner, of_scanner)) = (grammar.unzip(), scanner.unzip());
    let unfinished = of_grammar.into_iter().chain(of_scanner).flatten().collect();
    Program { dialect, weak_sign_of_c: None, grammar, scanner, unfinished }
}
