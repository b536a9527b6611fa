//! The Yacc for Rust: a `.y` grammar in, a fast and safe parser out.
//!
//! In `build.rs`:
//!
//! ```no_run
//! lalrgen::build("src/calc.y");
//! ```
//!
//! The crate then brings the parser in with
//! `mod calc { include!(concat!(env!("OUT_DIR"), "/calc.rs")); }`, and needs no other
//! dependency. [`Builder`] offers the options.

#![warn(missing_docs)]

mod advice;
mod analysis;
mod builder;
mod cflags;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compiled;
mod cst;
mod diagnostics;
#[cfg(feature = "lsp")]
mod editor;
mod embed;
mod emit;
mod explain;
mod files;
#[cfg(all(feature = "cli", any(fuzzing, test)))]
pub mod fuzz;
mod grammar;
mod grmtools;
mod index;
mod inlining;
#[cfg(feature = "cli")]
mod interpret;
mod limits;
mod ll;
mod lr;
mod machine;
mod options;
mod pipeline;
#[cfg(feature = "port")]
mod port;
mod report;
mod rust;
#[cfg(feature = "cli")]
mod sample;
mod scanner;
mod source;
mod syntax;
mod translation;

pub use builder::{Builder, Error};
pub use limits::Limit;
pub use options::{Actions, Detail, Engine, Mode, Recover, Runtime};

/// Generates a parser from a build script: `src/calc.y` gives `calc.rs` in `OUT_DIR`.
///
/// A folder gives a parser for each `.y` file under it, in the same subfolders, and `calc.l` is
/// then the scanner of the `calc.y` beside it. A file that would not change is not written again,
/// and one whose grammar is gone is removed. Warnings appear as Cargo's. An error, such as two
/// grammars for one output, prints its message and ends the process, which fails the build.
pub fn build(path: impl AsRef<std::path::Path>) {
    Builder::new().build(path);
}
