//! C, from text to a typed and linked [`Program`]. It takes what gcc 12 takes with warnings:
//! implicit `int`, K&R definitions, undeclared functions and careless pointers. A little C++ is
//! lowered to the same tree.

mod classes;
mod constant;
mod flow;
mod lift;
mod macros;
pub mod parser;
mod places;
pub mod preprocess;
pub mod token;
mod tree;
mod types;
mod walk;

pub use classes::*;
pub use flow::NEVER_RETURN;
pub use tree::*;
pub use types::*;

use crate::limits::Exceeded;
use crate::source::Span;

/// C that is wrong, or that has no translation.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// Whether other messages are likely to follow from it.
    pub is_cause: bool,
}

impl Refusal {
    pub fn new(span: Span, message: impl Into<String>) -> Refusal {
        Refusal { span, message: message.into(), help: None, is_cause: false }
    }

    pub fn unsupported(span: Span, what: &str, instead: &str) -> Refusal {
        Refusal::new(span, format!("{what} cannot be translated")).help(instead)
    }

    pub fn help(self, help: impl Into<String>) -> Refusal {
        Refusal { help: Some(help.into()), ..self }
    }

    pub fn over(limit: Exceeded, subject: &str, span: Span) -> Refusal {
        Refusal::new(span, limit.message(subject)).help(limit.help())
    }
}
