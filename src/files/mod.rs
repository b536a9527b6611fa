//! Reads the input files and writes the outputs.

mod folder;
mod outputs;
mod read;
mod record;
mod replace;

pub use folder::search;
pub use outputs::{Kind, Output, check, outputs, write};
#[cfg(feature = "cli")]
pub use read::{STANDARD_INPUT, read_with_pipe, role_of};
pub use read::{load, read};
pub use record::Record;
