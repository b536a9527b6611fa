//! The disk: reading a call's files, and writing what came of them.

mod folder;
mod outputs;
mod read;
mod record;
mod replace;

pub use folder::search;
pub use outputs::{Kind, Output, check, outputs, write};
pub use read::{load, read};
pub use record::Record;
