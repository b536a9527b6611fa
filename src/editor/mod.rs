//! `--lsp`: a language server for grammars and scanners. It only reads the results of the passes.
//!
//! ```text
//! server      the protocol's lifecycle, and which feature answers which request
//! workspace   the open `document`s, and which grammar and scanner make one unit
//! positions   between the offsets of the passes and the lines and UTF-16 columns of the editor
//! checker     all the passes, on another thread, for the `findings`; an edit cancels them
//! snapshot    the early passes alone, and the `names` in them, for the `features`
//! ```
//!
//! Only the request for quick fixes has to wait for an automaton.

mod checker;
mod document;
mod features;
mod findings;
mod names;
mod positions;
mod server;
mod snapshot;
mod uri;
mod workspace;

pub use server::serve;
