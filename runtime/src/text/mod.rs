//! Text handling that the generator and generated programs share: encodings, positions and reports.

mod encoding;
mod json;
#[cfg(feature = "std")]
mod lines;
mod position;
mod report;

pub use self::encoding::*;
pub use self::json::*;
#[cfg(feature = "std")]
pub use self::lines::*;
pub use self::position::*;
pub use self::report::*;
