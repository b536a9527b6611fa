//! What the user's code can see of a scanner's match, kept for when the scanner has read ahead.

use crate::internal::*;

#[derive(Clone)]
pub struct SavedMatch {
    pub line: i32,
    pub text: Vec<u8>,
    pub span: Range<usize>,
}
