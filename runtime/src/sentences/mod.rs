//! The drivers behind `--parse`, and behind the `main` function that `--main` generates.

mod answers;
mod errors;
mod record;
mod texts;
mod words;

pub use self::answers::*;
pub use self::errors::*;
pub use self::record::*;
pub use self::texts::*;
