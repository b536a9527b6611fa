//! The LR engine.

mod by_tables;
mod engine;
mod run;
mod slow_moves;
mod tables;
mod tracing;

pub use self::engine::*;
pub use self::run::*;
pub use self::slow_moves::*;
pub use self::tables::*;
pub use self::tracing::*;
