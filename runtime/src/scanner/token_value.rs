//! The value of a token that a pattern has matched, or why it has none.

use crate::internal::*;

/// How a token's block fails. `?` makes one of anything that can be displayed.
pub struct TokenFailure(pub String);

impl<E: fmt::Display> From<E> for TokenFailure {
    #[cold]
    fn from(error: E) -> Self {
        TokenFailure(error.to_string())
    }
}

/// Text that is no token.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScanError {
    /// Why the token's block failed, or which character no pattern matches.
    pub message: String,
}

impl From<TokenFailure> for ScanError {
    fn from(failure: TokenFailure) -> Self {
        ScanError { message: failure.0 }
    }
}

/// The message alone, since a parser shows its lexer's errors this way.
impl fmt::Debug for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.message, f)
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for ScanError {}

#[cold]
pub fn unexpected_text(text: &str) -> TokenFailure {
    TokenFailure(format!("unexpected `{}`", text.escape_debug()))
}

/// `value_of::<T>().of_text(text)` is the text itself if `T` is `&str`, however that is spelled,
/// and else what it parses to. The compiler finds the second method only if the first is not there.
#[inline(always)]
pub fn value_of<T>() -> LentText<T> {
    LentText(ParsedText(PhantomData))
}

pub struct LentText<T>(ParsedText<T>);
pub struct ParsedText<T>(PhantomData<T>);

impl<'t> LentText<&'t str> {
    #[inline(always)]
    pub fn of_text(&self, text: &'t str) -> Result<&'t str, Infallible> {
        Ok(text)
    }
}

impl<T: FromStr> ParsedText<T> {
    #[inline(always)]
    pub fn of_text(&self, text: &str) -> Result<T, T::Err> {
        text.parse()
    }
}

impl<T> Deref for LentText<T> {
    type Target = ParsedText<T>;

    fn deref(&self) -> &ParsedText<T> {
        &self.0
    }
}
