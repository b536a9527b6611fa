//! What the user's code can see of a scanner's match, kept for when the scanner has read ahead.

use crate::internal::*;

#[derive(Clone)]
pub struct SavedMatch {
    pub line: i32,
    pub text: Vec<u8>,
    pub span: Range<usize>,
}

/// Keeps `yytext` and `yylineno` at the parser's token while a repair or a GLR split reads ahead.
pub struct HiddenMatches<L>(PhantomData<L>);

impl<L: Lexicon> HidesReadAhead for HiddenMatches<L> {
    /// A match, and the scanner's line before it.
    type Hidden = (SavedMatch, i32);

    fn hide<T>(last: Option<&Self::Hidden>, read: impl FnOnce() -> T) -> (T, Self::Hidden) {
        let shown = L::save_match();
        let line_before = last.map_or(shown.line, |last| last.0.line);
        if let Some(last) = last {
            L::restore_match(last.0.clone());
        }
        let token = read();
        let hidden = L::save_match();
        L::restore_match(shown);
        (token, (hidden, line_before))
    }

    fn reveal((mut saved, line_before): Self::Hidden) {
        // An action may have changed `yylineno` since.
        let change = L::with(|state| state.line).wrapping_sub(line_before);
        saved.line = saved.line.wrapping_add(change);
        L::restore_match(saved);
    }
}
