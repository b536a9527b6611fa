//! Scanners. The automaton (`tables`, and as code `plan` and `walk`) is written in the same way
//! for a `lex` file with its actions and for a scanner that reads a `text` in place.

pub mod lex;
mod lifetime;
mod plan;
mod tables;
pub mod text;
mod walk;

pub use lifetime::TextLifetime;
pub use tables::write as write_automaton;
