//! The scanner that a Lex file becomes.

#[cfg(feature = "std")]
mod buffer;
#[cfg(feature = "std")]
mod lexicon;
#[cfg(feature = "std")]
mod matching;
#[cfg(feature = "std")]
mod state;
mod verdict;

#[cfg(feature = "std")]
pub use self::buffer::*;
#[cfg(feature = "std")]
pub use self::lexicon::*;
#[cfg(feature = "std")]
pub use self::matching::*;
#[cfg(feature = "std")]
pub use self::state::*;
pub use self::verdict::*;
