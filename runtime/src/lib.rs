//! What is the same in every parser that lalrgen generates.
//!
//! A generated parser embeds the files of this crate that it needs, or with `--runtime=crate`
//! imports them. Only the types listed here are a stable interface.

// Embedding joins files into one module and drops their `use` lines, and a bare `rustc` reads
// the result as Rust 2015. So names are unique across files, imports come from `prelude`
// alone, and the code keeps to what every edition accepts.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod actions;
mod advice;
mod encoding;
mod error;
mod items;
mod json;
mod lines;
mod ll;
mod location;
mod lr;
mod prelude;
mod repair;
mod rust_face;
#[cfg(feature = "std")]
mod scanner;
#[cfg(feature = "std")]
mod sentences;
mod session;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
mod spans;
mod stack;
#[cfg(feature = "std")]
mod text_lines;
#[cfg(feature = "std")]
mod trace;
mod tree;
mod verdict;
mod yacc_face;

pub use advice::Edit;
pub use error::{Outcome, ParseError, SyntaxError};
pub use items::Item;
pub use lines::LineSpan;
pub use location::Location;
pub use tree::{Node, Tree};

/// What generated code calls. It changes from one version of lalrgen to the next.
#[doc(hidden)]
pub mod internal {
    pub use crate::actions::*;
    pub use crate::advice::*;
    pub use crate::encoding::*;
    pub use crate::error::*;
    pub use crate::items::*;
    pub use crate::json::*;
    pub use crate::lines::*;
    pub use crate::ll::*;
    pub use crate::location::*;
    pub use crate::lr::*;
    pub use crate::prelude::*;
    pub use crate::repair::*;
    pub use crate::rust_face::*;
    #[cfg(feature = "std")]
    pub use crate::scanner::*;
    #[cfg(feature = "std")]
    pub use crate::sentences::*;
    pub use crate::session::*;
    pub use crate::spans::*;
    pub use crate::stack::*;
    #[cfg(feature = "std")]
    pub use crate::text_lines::*;
    #[cfg(feature = "std")]
    pub use crate::trace::*;
    pub use crate::tree::*;
    pub use crate::verdict::*;
    pub use crate::yacc_face::*;
}
