//! Lossless syntax trees, for `--actions=cst` and `--text`.

mod builder;
mod grammar;
mod node;
mod parents;
mod parse;
mod resilience;
mod store;
mod tree;

pub use self::builder::*;
pub use self::grammar::*;
pub use self::node::*;
pub use self::parents::*;
pub use self::parse::*;
pub use self::resilience::*;
pub use self::store::*;
pub use self::tree::*;
