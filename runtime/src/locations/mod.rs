//! Places in the input, and the stack that holds them.

mod line_span;
mod location;
mod spans;

pub use self::line_span::*;
pub use self::location::*;
pub use self::spans::*;
