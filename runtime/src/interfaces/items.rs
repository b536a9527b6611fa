//! The forms in which a lexer may yield tokens.

use crate::internal::*;

/// What a lexer yields: a token `T`, with or without a span `L`, fallible or not.
pub trait Item<T, L> {
    /// The lexer's error.
    type Error;

    /// Whether tokens of this shape come with spans.
    const HAS_SPAN: bool = true;

    /// The token, and its span if it has one.
    fn split(self) -> (Result<T, Self::Error>, Option<L>);

    /// Whether the lexer's error is a wrong token like any other, and does not end the parse.
    #[cfg(not(without = "error_details"))]
    #[doc(hidden)]
    const IS_RECOVERABLE: bool = false;

    /// The message of the syntax error for such a token.
    #[cfg(not(without = "error_details"))]
    #[doc(hidden)]
    fn message(_error: &Self::Error) -> Option<String> {
        None
    }
}

/// Makes a lexer's error a syntax error, which the parser can recover from:
/// `tokens.map(recoverable)`. The lexer must be able to go on after an error.
#[inline]
pub fn recoverable<T, I>(item: I) -> Recoverable<T, I> {
    Recoverable(item, PhantomData)
}

/// What `recoverable` makes of an item `I` that holds a token `T`.
pub struct Recoverable<T, I>(I, PhantomData<T>);

impl<T, L, I: Item<T, L>> Item<T, L> for Recoverable<T, I>
where
    I::Error: fmt::Debug,
{
    type Error = I::Error;
    const HAS_SPAN: bool = I::HAS_SPAN;
    const IS_RECOVERABLE: bool = true;

    #[inline]
    fn split(self) -> (Result<T, I::Error>, Option<L>) {
        self.0.split()
    }

    fn message(error: &I::Error) -> Option<String> {
        lexer_message(error)
    }
}

impl<T, L> Item<T, L> for T {
    type Error = Infallible;
    const HAS_SPAN: bool = false;

    #[inline]
    fn split(self) -> (Result<T, Infallible>, Option<L>) {
        (Ok(self), None)
    }
}

impl<T, L> Item<T, L> for (T, L) {
    type Error = Infallible;

    #[inline]
    fn split(self) -> (Result<T, Infallible>, Option<L>) {
        (Ok(self.0), Some(self.1))
    }
}

impl<T> Item<T, Range<usize>> for (usize, T, usize) {
    type Error = Infallible;

    #[inline]
    fn split(self) -> (Result<T, Infallible>, Option<Range<usize>>) {
        (Ok(self.1), Some(self.0..self.2))
    }
}

impl<T, L, E> Item<T, L> for Result<T, E> {
    type Error = E;
    const HAS_SPAN: bool = false;

    #[inline]
    fn split(self) -> (Result<T, E>, Option<L>) {
        (self, None)
    }
}

/// As logos's `spanned` gives them.
impl<T, L, E> Item<T, L> for (Result<T, E>, L) {
    type Error = E;

    #[inline]
    fn split(self) -> (Result<T, E>, Option<L>) {
        (self.0, Some(self.1))
    }
}

impl<T, L: Location, E> Item<T, L> for Result<(T, L), E> {
    type Error = E;

    #[inline]
    fn split(self) -> (Result<T, E>, Option<L>) {
        match self {
            Ok((token, span)) => (Ok(token), Some(span)),
            Err(error) => (Err(error), None),
        }
    }
}

/// As lexers for LALRPOP give them.
impl<T, E> Item<T, Range<usize>> for Result<(usize, T, usize), E> {
    type Error = E;

    #[inline]
    fn split(self) -> (Result<T, E>, Option<Range<usize>>) {
        match self {
            Ok((start, token, end)) => (Ok(token), Some(start..end)),
            Err(error) => (Err(error), None),
        }
    }
}
