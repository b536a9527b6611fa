//! What lalrgen knows of Rust itself, whatever the grammar.

mod words;

pub use words::{KEYWORDS, RESERVED, comment, is_identifier, sanitized};
