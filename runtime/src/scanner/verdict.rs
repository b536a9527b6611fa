//! The verdict of a scanner's state is the number of the first rule that has matched there, or 0,
//! shifted left past these flags.

pub const VERDICT_BITS: u32 = 3;
/// The rule's action does nothing.
pub const IS_SILENT: u32 = 1;
pub const COUNTS_LINES: u32 = 2;
/// No rule has matched, or the match cannot be handled on the fast path.
pub const IS_UNUSUAL: u32 = 4;
