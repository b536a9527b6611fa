//! Writes scanners. There are two kinds: `lex` runs the actions of a Lex file, and `text` reads a
//! string in place. Both use the same automaton, which is written as `tables`, and as code by
//! `plan` and `walk`.

pub mod lex;
mod lifetime;
mod plan;
mod tables;
pub mod text;
mod walk;

pub use lifetime::TextLifetime;
pub use tables::write as write_automaton;
