//! Scanners. The automaton (`tables`, `runs`) is the same for a grammar's patterns and for a Lex
//! file. Patterns read a text in place (`input`, `text_source`). A Lex file's scanner reads
//! streams and has Flex's state, so it needs `std`.

#[cfg(feature = "std")]
mod buffer;
mod byte_spans;
mod input;
#[cfg(feature = "std")]
mod instance;
#[cfg(feature = "std")]
mod lexeme;
#[cfg(feature = "std")]
mod lexicon;
#[cfg(feature = "std")]
mod line_counter;
mod runs;
#[cfg(feature = "std")]
mod saved_match;
#[cfg(feature = "std")]
mod state;
mod steps;
mod tables;
mod text_source;
mod token_value;
mod verdict;

#[cfg(feature = "std")]
pub use self::{
    buffer::*, instance::*, lexeme::*, lexicon::*, line_counter::*, saved_match::*, state::*,
};
pub use self::{
    byte_spans::*, input::*, runs::*, steps::*, tables::*, text_source::*, token_value::*,
    verdict::*,
};
