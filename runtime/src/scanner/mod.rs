//! The scanner that a Lex file becomes.

mod buffer;
mod lexicon;
mod matching;
mod state;

pub use self::buffer::*;
pub use self::lexicon::*;
pub use self::matching::*;
pub use self::state::*;
