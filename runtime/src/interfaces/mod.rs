//! The two interfaces of a generated module, Rust's and Yacc's.

mod error;
mod items;
mod reports;
mod rust;
mod sources;
mod yacc;

pub use self::error::*;
pub use self::items::*;
pub use self::reports::*;
pub use self::rust::*;
pub use self::sources::*;
pub use self::yacc::*;
