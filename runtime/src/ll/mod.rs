//! The top-down engines.

mod backtrack;
mod descent;
mod engine;
mod program;
mod recovery;
mod search;
mod trails;

pub use self::backtrack::*;
pub use self::descent::*;
pub use self::engine::*;
pub use self::program::*;
pub use self::search::*;
pub use self::trails::*;
