//! `--recover=repair`.

mod careful;
mod engine;
mod queue;
mod search;
mod stacks;

pub use self::careful::*;
pub use self::engine::*;
pub use self::queue::*;
pub use self::search::*;
pub use self::stacks::*;
