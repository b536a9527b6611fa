//! Automatic repair of syntax errors, for `--recover=repair`.

mod cost;
mod engine;
mod moves;
mod queue;
mod search;
mod stacks;

pub use self::cost::*;
pub use self::engine::*;
pub use self::moves::*;
pub use self::queue::*;
pub use self::search::*;
pub use self::stacks::*;
