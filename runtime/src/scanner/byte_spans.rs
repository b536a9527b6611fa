//! Converts the byte range of a Lex file's match to the grammar's location type.

use crate::internal::*;

/// `span`, with the whole of any character of `text` that it splits.
#[inline]
pub fn whole_characters(text: &str, mut span: Range<usize>) -> Range<usize> {
    while span.start < text.len() && !text.is_char_boundary(span.start) {
        span.start -= 1;
    }
    while span.end < text.len() && !text.is_char_boundary(span.end) {
        span.end += 1;
    }
    span
}

/// `span_setter(location).set_bytes(location, range)` sets the location if its type can be made
/// from a range. The compiler finds the second method only if the first is not there.
#[inline(always)]
pub fn span_setter<L>(_: &L) -> SpanSetter<L> {
    SpanSetter(PhantomData)
}

pub struct SpanSetter<L>(PhantomData<L>);
pub struct NoSpanSetter;

impl<L: From<Range<usize>>> SpanSetter<L> {
    #[inline(always)]
    pub fn set_bytes(&self, location: &mut L, range: Range<usize>) {
        *location = range.into();
    }
}

impl NoSpanSetter {
    pub fn set_bytes<L>(&self, _: &mut L, _: Range<usize>) {}
}

impl<L> Deref for SpanSetter<L> {
    type Target = NoSpanSetter;

    fn deref(&self) -> &NoSpanSetter {
        &NoSpanSetter
    }
}
