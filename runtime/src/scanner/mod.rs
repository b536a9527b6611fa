//! Scanners. The automaton (`tables`, `runs`) is the same for a grammar's patterns and for a Lex
//! file. A Lex file's scanner reads streams and has Flex's state, so it needs `std`.

#[cfg(feature = "std")]
mod buffer;
#[cfg(feature = "std")]
mod lexeme;
#[cfg(feature = "std")]
mod lexicon;
#[cfg(feature = "std")]
mod line_counter;
mod runs;
mod saved_match;
#[cfg(feature = "std")]
mod state;
mod tables;
#[cfg(feature = "std")]
mod value;
mod verdict;

#[cfg(feature = "std")]
pub use self::{buffer::*, lexeme::*, lexicon::*, line_counter::*, state::*, value::*};
pub use self::{runs::*, saved_match::*, tables::*, verdict::*};
