//! The runtime library of the parsers that lalrgen generates.
//!
//! A generated parser embeds the items of this crate that it needs, or with `--runtime=crate`
//! imports them. Only the types listed here are a stable interface.

// Embedding puts the items of all files into one module, and a bare `rustc` reads the result as
// Rust 2015. So names are unique across files, and the code keeps to what every edition accepts.
// A method is embedded only if something calls it, unless its type is exported from this file.
//
// `#[cfg(not(without = "tracing"))]` marks a field, a statement or an item that only some parsers
// need. No build of this crate sets `without`. The generator leaves such code out of the parsers
// that can do without it, which its `emit/parts.rs` decides.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod actions;
mod cst;
mod edits;
mod glr;
mod interfaces;
mod ll;
mod locations;
mod lr;
mod observed;
mod prelude;
mod repair;
mod retries;
mod scanner;
#[cfg(feature = "std")]
mod sentences;
mod session;
mod shortcuts;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
mod stack;
mod text;
mod tokens;
#[cfg(feature = "std")]
mod trace;
mod tree;
mod type_pairs;
mod values;
mod wording;

pub use cst::{Cst, CstNode};
pub use edits::Edit;
pub use glr::Ambiguity;
pub use interfaces::{Item, Outcome, ParseError, Recoverable, SyntaxError, recoverable};
pub use locations::{LineSpan, Location};
#[cfg(feature = "std")]
pub use scanner::{Buffer, LexScanner};
pub use scanner::{ScanError, TokenInput};
pub use text::{ParseReport, TextLocation};
pub use tree::{Node, Tree};

/// What generated code calls. It changes from one version of lalrgen to the next.
#[doc(hidden)]
pub mod internal {
    pub use crate::actions::*;
    pub use crate::cst::*;
    pub use crate::edits::*;
    pub use crate::glr::*;
    pub use crate::interfaces::*;
    pub use crate::ll::*;
    pub use crate::locations::*;
    pub use crate::lr::*;
    pub use crate::observed::*;
    pub use crate::prelude::*;
    pub use crate::repair::*;
    pub use crate::retries::*;
    pub use crate::scanner::*;
    #[cfg(feature = "std")]
    pub use crate::sentences::*;
    pub use crate::session::*;
    pub use crate::shortcuts::*;
    pub use crate::stack::*;
    pub use crate::text::*;
    pub use crate::tokens::*;
    #[cfg(feature = "std")]
    pub use crate::trace::*;
    pub use crate::tree::*;
    pub use crate::type_pairs::*;
    pub use crate::values::*;
    pub use crate::wording::*;
}
