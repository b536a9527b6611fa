//! Where a symbol lies in the input.

use crate::internal::*;

/// The type of `@n` and of an error's span. `Default` is the place before the first token.
pub trait Location: Clone + Default + fmt::Debug {
    /// From the start of `self` to the end of `last`.
    fn to(&self, last: &Self) -> Self;

    /// The empty place at the end of `self`.
    fn after(&self) -> Self;

    /// The place of a token that a repair inserts before `self`.
    #[cfg(not(without = "rule_spans"))]
    fn before(&self) -> Self {
        self.clone()
    }

    /// Whether it is empty. In a grammar with patterns, a rule's span skips leading empty ones.
    #[cfg(not(without = "rule_spans"))]
    fn covers_nothing(&self) -> bool {
        false
    }

    /// The place of a token that came without one, given how many came before it.
    fn of_token(_index: usize) -> Self {
        Self::default()
    }
}

impl Location for Range<usize> {
    #[inline]
    fn to(&self, last: &Self) -> Self {
        self.start..last.end
    }

    #[inline]
    fn after(&self) -> Self {
        self.end..self.end
    }

    #[cfg(not(without = "rule_spans"))]
    fn before(&self) -> Self {
        self.start..self.start
    }

    #[cfg(not(without = "rule_spans"))]
    #[inline]
    fn covers_nothing(&self) -> bool {
        self.start == self.end
    }

    #[inline]
    fn of_token(index: usize) -> Self {
        index..index + 1
    }
}
