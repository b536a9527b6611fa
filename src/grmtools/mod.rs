//! Translates grmtools' grammar and lrlex file into a lalrgen grammar, which is then read like any
//! other. No later pass knows about grmtools.
//!
//! ```text
//! cursor, grammar, lrlex   read the two files
//! detect                   decides whether the files are grmtools'
//! regex                    translates an lrlex pattern
//! rewrite                  edits the text of the files
//! ```

mod cursor;
mod detect;
mod grammar;
mod lrlex;
mod regex;
mod rewrite;

pub use detect::first_sign;
pub use rewrite::Wanted;

use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::Limits;
use crate::source::{FileRole, Source, Span};
use crate::translation::Translation;

pub struct Rewritten {
    /// What could not be rewritten has a comment with `TODO`, and a message.
    pub translation: Translation,
    /// Whether the grammar declares types. Without them, grmtools runs no actions.
    pub has_types: bool,
}

/// `sign` is the result of [`first_sign`]. This fails only if grmtools could not read the files
/// either.
pub fn translate(
    source: &Source,
    sign: Span,
    wanted: Wanted,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Reported> {
    let mut report = |cursor::ParseError { span, message }| {
        let error = diagnostics.error(span, message);
        if !sign.range().contains(&span.start) {
            error.also(sign, "it is read as grmtools would, because of this");
        }
        error.reported()
    };
    let Some(file) = source.find(FileRole::Grammar) else {
        let error = diagnostics.error(sign, "this is an lrlex file, and it needs its grammar");
        return Err(error.help("name the .y file in the same call").reported());
    };
    if let Some(other) = source.find(FileRole::C) {
        let start = Span::new(other.span.start, other.span.start);
        return Err(report(cursor::ParseError::new(start, "C cannot be a part of this grammar")));
    }
    let (grammar, outcome) = grammar::read(&source.text, file.span);
    let is_read = outcome.map_err(&mut report);
    let lexer = source.find(FileRole::Scanner).filter(|_| wanted.scanner);
    let lexer = lexer.map(|file| lrlex::read(&source.text, file.span).map_err(&mut report));
    let (lexer, ()) = (lexer.transpose()?, is_read?);
    let translation =
        rewrite::rewrite(source, &grammar, lexer.as_ref(), wanted, limits, diagnostics)?;
    Ok(Rewritten { translation, has_types: grammar.has_types() })
}
