//! The top-down engines.

mod backtrack;
mod descent;
mod engine;
mod plain;
mod program;
mod recovery;
mod search;
mod trails;

pub use self::backtrack::*;
pub use self::descent::*;
pub use self::engine::*;
pub use self::plain::*;
pub use self::program::*;
pub use self::search::*;
pub use self::trails::*;
