//! The two interfaces of a generated module, Rust's and Yacc's.

mod error;
mod items;
mod rust;
mod yacc;

pub use self::error::*;
pub use self::items::*;
pub use self::rust::*;
pub use self::yacc::*;
