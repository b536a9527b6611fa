//! Writes a top-down parser. It always has a table, and it also has functions unless the mode is
//! `--ll1=table`.

mod code;
mod function;
mod names;
mod tables;

pub use names::in_words;

use super::Context;
use super::writer::Code;
use crate::ll::{Layout, Rewritten};
use crate::options::Mode;

pub fn write(code: &mut Code, context: &Context<'_>, rewritten: &Rewritten, layout: &Layout) {
    match context.input.options.mode {
        Some(Mode::Ll1Table) => tables::write(code, context, &layout.program(), None),
        _ => code::write(code, context, rewritten, layout),
    }
}
