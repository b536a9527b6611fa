//! Guesses where something that is never closed was meant to end, so that an editor can go on
//! reading a half-typed file.

use crate::diagnostics::Reported;
use crate::source::Span;

/// Each costs a search to the end of the file, so the last takes all that is left.
const MOST_GUESSES: usize = 16;

/// A file that could not be read to its end without a guess.
#[derive(Clone, Copy)]
pub struct Unfinished {
    /// From the first fault to the end of the file.
    pub rest: Span,
    pub reported: Reported,
}

#[derive(Default)]
pub struct Guesses {
    pub first: Option<Unfinished>,
    count: usize,
}

impl Guesses {
    /// Where the thing that opens at `start` ends: before the first later line that `resumes`.
    /// That is given all the text from the line's start.
    pub fn end_of(
        &mut self,
        text: &str,
        start: usize,
        reported: Reported,
        resumes: impl Fn(&str) -> bool,
    ) -> usize {
        self.first.get_or_insert(Unfinished { rest: Span::new(start, text.len()), reported });
        self.count += 1;
        let mut line_ends = text[start..].match_indices('\n').map(|(at, _)| start + at);
        let end = line_ends.find(|&at| self.count < MOST_GUESSES && resumes(&text[at + 1..]));
        end.unwrap_or(text.len())
    }
}

pub fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// The part of its line that comes before `offset`.
pub fn line_before(text: &str, offset: usize) -> &str {
    text[..offset].rsplit('\n').next().unwrap_or_default()
}

/// Whether the `line` is more likely a part of the grammar than of the block that opens after
/// `before_brace`. Code is as a rule indented further than what holds it.
pub fn resumes_grammar(line: &str, before_brace: &str) -> bool {
    let (depth, words) = (indentation(line), &line[indentation(line)..]);
    let name =
        words.trim_start_matches(|one: char| one.is_ascii_alphanumeric() || "_.".contains(one));
    match words.as_bytes() {
        [b'%', b'%' | b'{' | b'a'..=b'z', ..] => true,
        [b'|', b'|', ..] => false,
        [b'|' | b';', ..] => depth <= before_brace.len(),
        _ if name.len() == words.len() || depth > indentation(before_brace) => false,
        _ => {
            let after = name.trim_start();
            (after.starts_with(':') && !after.starts_with("::")) || name.starts_with(" ->")
        }
    }
}
