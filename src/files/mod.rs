//! The disk: reading a call's files, and writing what came of them.

mod outputs;
mod read;
mod replace;

pub use outputs::{Kind, outputs, write};
pub use read::{grammars_in, load, read};
