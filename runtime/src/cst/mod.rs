//! Lossless syntax trees, for `--actions=cst` and `--text`.

mod builder;
mod grammar;
mod node;
mod parse;
mod resilience;
mod tree;

pub use self::builder::*;
pub use self::grammar::*;
pub use self::node::*;
pub use self::parse::*;
pub use self::resilience::*;
pub use self::tree::*;
