//! The numbers of the predefined tokens, and lookups of the others.

use crate::internal::*;

pub const END: usize = 0;
pub const ERROR: usize = 1;
pub const UNDEFINED: usize = 2;
/// The lookahead while none has been read.
pub const NO_TOKEN: usize = usize::MAX;

/// The token that `table` has for a character or a code.
#[inline]
pub fn look_up<T: Copy + Into<u32>>(table: &[T], key: usize) -> usize {
    table.get(key).map_or(UNDEFINED, |&token| token.into() as usize)
}

/// One more than the character's code, or 0, without a branch.
#[inline]
pub fn key_of_char(character: Option<char>) -> usize {
    // This is how `None` is stored, so the compiler needs no branch here.
    let code = character.map_or(char::MAX as usize + 1, |character| character as usize);
    hint::select_unpredictable(character.is_some(), code + 1, 0)
}

/// The tokens that an error may expect.
pub fn input_tokens(token_count: usize) -> impl Iterator<Item = usize> {
    (0..token_count).filter(|&token| token != ERROR && token != UNDEFINED)
}
