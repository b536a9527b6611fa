//! A text that is scanned in place, and the token that was last matched in it.

use crate::internal::*;

/// The `yyinput` of a token's block. Text that the block takes becomes part of the token.
#[derive(Clone)]
pub struct TokenInput<'t> {
    source: &'t str,
    /// The offset after any byte-order mark.
    first: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<'t> TokenInput<'t> {
    /// The token so far.
    #[inline(always)]
    pub fn text(&self) -> &'t str {
        &self.source[self.start..self.end]
    }

    /// Where the token is, in bytes.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// All that follows the token.
    #[inline]
    pub fn rest(&self) -> &'t str {
        &self.source[self.end..]
    }

    /// Takes `length` more bytes, with the rest of a character that they split, or all that are
    /// left.
    pub fn take(&mut self, length: usize) -> &'t str {
        let rest = self.rest();
        let mut length = length.min(rest.len());
        while !rest.is_char_boundary(length) {
            length += 1;
        }
        self.end += length;
        &rest[..length]
    }

    /// Takes all up to the next `closer`, and that too. Gives what came before it. If there is
    /// none, it takes all that is left.
    pub fn take_until(&mut self, closer: &str) -> Option<&'t str> {
        let rest = self.rest();
        let length = rest.find(closer);
        self.end += length.map_or(rest.len(), |length| length + closer.len());
        Some(&rest[..length?])
    }

    /// As `take_until`, where each further `opener` needs a `closer` of its own.
    pub fn take_nested(&mut self, opener: &str, closer: &str) -> Option<&'t str> {
        let (rest, mut depth, mut at) = (self.rest(), 0usize, 0);
        while at <= rest.len() {
            let ahead = &rest.as_bytes()[at..];
            if ahead.starts_with(closer.as_bytes()) {
                if depth == 0 {
                    self.end += at + closer.len();
                    return Some(&rest[..at]);
                }
                (depth, at) = (depth - 1, at + closer.len());
            } else if !opener.is_empty() && ahead.starts_with(opener.as_bytes()) {
                (depth, at) = (depth + 1, at + opener.len());
            } else {
                at += 1;
            }
        }
        self.end += rest.len();
        None
    }
}

/// A text from which nothing has been matched yet.
pub fn text_input(source: &str) -> TokenInput<'_> {
    let first = source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len();
    TokenInput { source, first, start: first, end: first }
}

#[inline(always)]
pub fn is_at_text_start(input: &TokenInput<'_>) -> bool {
    input.end == input.first
}

/// What a table of first bytes has in place of a token.
pub const BLANK: u16 = u16::MAX - 2;
pub const LONGER: u16 = u16::MAX - 1;
pub const OUTSIDE_ASCII: u16 = u16::MAX;

/// Skips blanks, and gives the token that the next byte is by itself, if it is one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_past_blanks(
    input: &mut TokenInput<'_>,
    first_bytes: &[u16; 256],
    ends_blanks: impl Fn(u64) -> u64,
) -> Option<usize> {
    let (bytes, mut at) = (input.source.as_bytes(), input.end);
    let entry_at = |at: usize| Some(first_bytes[usize::from(*bytes.get(at)?)]);
    let mut entry = entry_at(at)?;
    if entry == BLANK {
        at += 1;
        entry = entry_at(at)?;
        if entry == BLANK {
            let Some(end) = end_of_run(bytes, at, ends_blanks) else {
                return resume_at(input, at.max(bytes.len().saturating_sub(8)));
            };
            at = end;
            entry = entry_at(at)?;
        }
        // Such a character may be one more blank of the same match.
        if entry == OUTSIDE_ASCII {
            return resume_at(input, at - 1);
        }
        input.end = at;
    }
    (entry < BLANK).then_some(usize::from(entry))
}

/// Leaves the last blanks to the automaton.
#[cold]
#[inline]
fn resume_at(input: &mut TokenInput<'_>, blank: usize) -> Option<usize> {
    input.end = blank;
    None
}

/// Matches by a generated automaton, and gives the rule. At the end of the text that is 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn match_text<M: Matcher>(input: &mut TokenInput<'_>, condition: usize) -> usize {
    let (state, start) = (state_at(&M::TABLES, input, condition), input.end);
    let (rule, end) = match M::walk(state, input.source.as_bytes(), start) {
        Some((end, rule, _)) => (rule, end),
        None => longest_match(&M::TABLES, state, input.source, start),
    };
    (input.start, input.end) = (start, end);
    rule
}

/// The same, by tables alone.
pub fn match_text_by(
    tables: &ScanTables<'_, u32>,
    input: &mut TokenInput<'_>,
    condition: usize,
) -> usize {
    let state = state_at(tables, input, condition);
    let (rule, end) = longest_match(tables, state, input.source, input.end);
    (input.start, input.end) = (input.end, end);
    rule
}

#[inline(always)]
fn state_at<T: Copy + Into<u32>>(
    tables: &ScanTables<'_, T>,
    input: &TokenInput<'_>,
    condition: usize,
) -> usize {
    let follows_newline = || input.source.as_bytes()[input.end - 1] == b'\n';
    let is_at_line_start = tables.has_anchors && (is_at_text_start(input) || follows_newline());
    tables.first_state(condition, is_at_line_start)
}

/// The rule and the end of a match that has to back up, or that lies at the end of the text.
#[cold]
#[inline(never)]
fn longest_match<T: Copy + Into<u32>>(
    tables: &ScanTables<'_, T>,
    state: usize,
    source: &str,
    start: usize,
) -> (usize, usize) {
    let (mut attempt, rest) = (Attempt::new(state), &source.as_bytes()[start..]);
    tables.search(&mut attempt, rest, true);
    (attempt.rule, start + tables.head_length(attempt.rule, &rest[..attempt.length]))
}

/// Extends the token to a character boundary, if a scanner of bytes has split a character.
#[inline]
pub fn complete_character(input: &mut TokenInput<'_>) {
    while !input.source.is_char_boundary(input.end) {
        input.end += 1;
    }
}
