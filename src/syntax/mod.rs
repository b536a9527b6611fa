//! Text to a tree with spans.
//!
//! The parser goes on after a fault, so the tree holds all that could be read. It fails only
//! when the rest of the file is lost, as it is after a block that never closes.

mod declarations;
pub mod host;
mod kind;
mod language;
mod lexer;
pub mod literal;
mod parser;
pub mod references;
mod rules;
mod tree;

pub use tree::*;

use crate::diagnostics::{Diagnostics, Reported};
use crate::options::Actions;
use host::Dialect;

/// Where a block of code ends depends on its language. Unless `actions` names one, the file is
/// read as Rust, and again as C if the code in it says so.
pub fn parse(
    text: &str,
    actions: Option<Actions>,
    diagnostics: &mut Diagnostics,
) -> Result<File, Reported> {
    let read_as = |dialect: Dialect| {
        let mut messages = Diagnostics::default();
        (parser::parse(text, dialect, &mut messages), messages)
    };
    let (file, messages) = match actions {
        Some(Actions::Rust) => read_as(Dialect::Rust),
        Some(Actions::C) => read_as(Dialect::C),
        None | Some(Actions::Tree) => match read_as(Dialect::Rust) {
            (Ok(file), messages) if !language::is_foreign(&file) => (Ok(file), messages),
            as_rust => match read_as(Dialect::C) {
                (Ok(file), messages) if actions.is_some() || language::is_foreign(&file) => {
                    (Ok(file), messages)
                }
                _ => as_rust,
            },
        },
    };
    diagnostics.append(messages);
    file
}
