//! `--parse`, and the `main` of `--main`.

mod answers;
mod errors;
mod record;
mod texts;
mod words;

pub use self::answers::*;
pub use self::errors::*;
pub use self::record::*;
pub use self::texts::*;
