//! grmtools' files: from its grammar and its lrlex file to one grammar of ours, which is then read
//! as any other is. Nothing after this knows of grmtools.
//!
//! ```text
//! cursor, grammar, lrlex   read the two files
//! signs                    tells them from Yacc's and from ours
//! regex                    an lrlex pattern as one of ours
//! rewrite                  the changes to their text
//! ```

mod cursor;
mod grammar;
mod lrlex;
mod regex;
mod rewrite;
mod signs;

pub use rewrite::Wanted;
pub use signs::first_sign;

use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::Limits;
use crate::source::{FileRole, Source, Span};
use crate::translation::Translation;

pub struct Rewritten {
    /// What could not be rewritten has a comment with `TODO`, and a message.
    pub translation: Translation,
    /// If not, grmtools runs no actions either.
    pub has_types: bool,
}

/// `sign` is what [`first_sign`] gave. It fails if grmtools could not read the files either.
pub fn translate(
    source: &Source,
    sign: Span,
    wanted: Wanted,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Reported> {
    let mut report = |fault: cursor::Fault| {
        let error = diagnostics.error(fault.span, fault.message);
        if !sign.range().contains(&fault.span.start) {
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
        return Err(report(cursor::Fault::new(start, "C cannot be a part of this grammar")));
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
