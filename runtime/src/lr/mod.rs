//! The LR engine.

mod by_tables;
mod engine;
mod run;
mod tables;

pub use self::engine::*;
pub use self::run::*;
pub use self::tables::*;
