//! Guesses where something that is never closed was meant to end, so that an editor can go on
//! reading a half-typed file.

use crate::diagnostics::Reported;
use crate::source::Span;

/// Each guess searches to the end of the file, so their number is limited. The last one takes all
/// the remaining text.
const MOST_GUESSES: usize = 16;

/// A file that could not be read to its end without a guess.
#[derive(Clone, Copy)]
pub struct Unfinished {
    /// From the first fault to the end of the file.
    pub rest: Span,
    pub reported: Reported,
}

#[derive(Default)]
pub struct GuessedEnds {
    pub first: Option<Unfinished>,
    count: usize,
}

impl GuessedEnds {
    /// Guesses the end of the construct that opens at `start`: just before the first later line for
    /// which `resumes` is true. `resumes` is given all the text from the start of that line.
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

/// Whether `line` is more likely to be part of the grammar than of the block that opens after
/// `before_brace`. Code is usually indented further than the rule that contains it.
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
