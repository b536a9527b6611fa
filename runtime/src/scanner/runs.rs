//! Runs of bytes on which a scanner stays in its state, such as the inside of a string or the rest
//! of a name. They are read a word at a time, so a short run costs no branch that is hard to
//! predict, and a long one goes at eight bytes a step.

const ONES: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = ONES << 7;

/// Sets the high bit of each byte of `word` that is in `low..=high`, which is a range of ASCII.
/// The other bits mean nothing.
#[inline(always)]
pub fn bytes_within(word: u64, low: u8, high: u8) -> u64 {
    // With the high bits clear, no sum carries into the next byte.
    let ascii = word & !HIGH_BITS;
    if low == high {
        return !(((ascii ^ (ONES * u64::from(low))) + !HIGH_BITS) | word);
    }
    let is_not_below = if low == 0 { HIGH_BITS } else { ascii + ONES * u64::from(0x80 - low) };
    is_not_below & !((ascii + ONES * u64::from(0x7f - high)) | word)
}

/// The place of the first byte from `at` on whose high bit `ends` sets. `None` if that is not
/// found before the last whole word.
#[inline(always)]
pub fn end_of_run(bytes: &[u8], mut at: usize, ends: impl Fn(u64) -> u64) -> Option<usize> {
    let last = bytes.len().checked_sub(8)?;
    while at <= last {
        let found = ends(u64::from_le_bytes(*bytes[at..].first_chunk()?)) & HIGH_BITS;
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    None
}
