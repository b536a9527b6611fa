//! The top-down engines.

mod backtrack;
mod descent;
mod engine;
mod explore;
mod program;
mod recovery;
mod trails;

pub use self::backtrack::*;
pub use self::descent::*;
pub use self::engine::*;
pub use self::explore::*;
pub use self::program::*;
pub use self::trails::*;
