//! Grammars without code, and seeded sentences of them.

mod grammar;
#[path = "../../tests/suite/support/random.rs"]
mod random;
mod sentences;

pub use grammar::{Grammar, Rule};
pub use random::Random;
pub use sentences::Sentences;

/// The text of a grammar the size of C's. Its sentences are one `external` or more.
pub const C: &str = include_str!("../programs/c.y");
