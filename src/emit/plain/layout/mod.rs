//! Lays out a plain parser as rustfmt does by default.
//!
//! Where a line must be broken depends on its indentation and on the grammar's names, so the other
//! modules write each statement without regard to its width, and this one breaks it. It knows the
//! expressions that they write, which are also those of most actions. Any other statement is only
//! indented.
//!
//! ```text
//! words        the tokens and their brackets
//! syntax       the expressions that are known, and their `operands`
//! room         rustfmt's limits
//! statements   `let`, arms and signatures
//! expressions  operators, chains and control flow
//! lists        whatever stands between brackets
//! ```

mod expressions;
mod lists;
mod operands;
mod room;
mod statements;
mod syntax;
mod words;

use std::cell::{Cell, RefCell};
use std::ops::Range;

pub use lists::filled;
use room::Room;
pub use room::{WIDEST_LINE, WIDEST_LIST};
use syntax::{Expr, Reader};
use words::Words;

use crate::syntax::host;

/// The start of a line that stands for a block's statements. No token begins with it.
const STAND_IN: &str = "//:";
/// Blocks inside this many columns of indentation are laid out. Nothing would fit further in.
const DEEPEST_INDENT: usize = WIDEST_LINE;
/// How many parts of one statement are tried in a room before it is left as it is. The number that
/// is needed can be exponential in its depth.
const MOST_TRIES: usize = 20_000;

struct Layout<'t> {
    tries_left: Cell<usize>,
    words: &'t Words<'t>,
    /// The blocks that have a stand-in, each with whether it holds the arms of a `match`.
    blocks: RefCell<Vec<(Range<usize>, bool)>>,
}

/// Lays out items or statements. If their brackets do not match, that is left for rustc to report.
/// The code holds the user's actions, so a layout that has lost or changed a token is not used.
pub fn lay_out(code: &str) -> String {
    let text = laid_out(code).filter(|text| essential_tokens(text).eq(essential_tokens(code)));
    text.unwrap_or_else(|| code.trim().to_owned())
}

fn laid_out(code: &str) -> Option<String> {
    let words = Words::new(code)?;
    let layout = Layout { tries_left: Cell::new(0), words: &words, blocks: RefCell::default() };
    Some(layout.block(0..words.tokens.len(), false, Room::line(0)).trim_start().to_owned())
}

/// All tokens but those that rustfmt may add or remove.
fn essential_tokens(code: &str) -> impl Iterator<Item = &str> {
    let tokens = host::tokens(code, host::Dialect::Rust).map(|token| token.text);
    tokens.filter(|&text| !matches!(text, "," | ";" | "{" | "}"))
}

impl Layout<'_> {
    /// The statements or arms of a block. Each line has a line end before it.
    fn block(&self, body: Range<usize>, are_arms: bool, room: Room) -> String {
        let (mut text, mut at) = (String::new(), body.start);
        loop {
            text += &self.comments(at, text.is_empty(), at == body.end, room);
            if at == body.end {
                return text;
            }
            let mut reader = Reader::new(self.words, at..body.end);
            self.tries_left.set(MOST_TRIES);
            let known = match are_arms {
                _ if room.indent > DEEPEST_INDENT => None,
                true => self.arm(&mut reader, room),
                false => self.statement(&mut reader, room),
            };
            let (code, end) = match known.filter(|_| self.tries_left.get() > 0) {
                Some(code) => (self.with_blocks(&code), reader.at),
                None => self.as_written(at..body.end, are_arms, room),
            };
            text += &(room.new_line() + &code);
            at = end;
        }
    }

    /// The comments and the blank line before a token.
    fn comments(&self, at: usize, is_first: bool, is_last: bool, room: Room) -> String {
        let mut lines: Vec<&str> = self.words.gap(at).split('\n').collect();
        lines.pop_if(|line| line.trim().is_empty());
        let (mut text, mut is_after_blank) = (String::new(), false);
        for (index, line) in lines.iter().map(|line| line.trim()).enumerate() {
            if line.is_empty() {
                is_after_blank = index > 0 && !(is_first && text.is_empty());
            } else if index == 0 && !is_first {
                text += &format!(" {line}");
            } else {
                text += if std::mem::take(&mut is_after_blank) { "\n" } else { "" };
                let space = if line.starts_with('*') { " " } else { "" };
                text += &format!("{}{space}{line}", room.new_line());
            }
        }
        text + if is_after_blank && !is_last { "\n" } else { "" }
    }

    /// A statement that is not known, with its own line breaks, and where it ends.
    fn as_written(&self, rest: Range<usize>, are_arms: bool, room: Room) -> (String, usize) {
        let (words, mut end) = (self.words, rest.start);
        while end < rest.end {
            end = words.last_of[end] + 1;
            let goes_on = words.tokens.get(end).is_some_and(|next| next.text == ";");
            let ends_line = words.gap(end).contains('\n') && !goes_on;
            match words.tokens[end - 1].text {
                ";" => break,
                "," if ends_line && are_arms => break,
                "]" if ends_line && words.tokens[rest.start].text == "#" => break,
                "}" if ends_line || words.tokens[rest.start].text == "macro_rules" => break,
                _ => {}
            }
        }
        let margin = words.margin(rest.start);
        let mut lines = words.text(rest.start..end).split('\n');
        let mut text = lines.next().unwrap_or_default().to_owned();
        for line in lines {
            let own = line.len() - line.trim_start_matches([' ', '\t']).len();
            text += &if line.is_empty() { "\n".to_owned() } else { room.new_line() };
            text += &line[own.min(margin)..];
        }
        (text, end)
    }

    /// A block in braces, with a stand-in for its statements. An expression is tried in several
    /// rooms, and the statements are only laid out for the one that is chosen.
    fn later(&self, body: &Range<usize>, are_arms: bool, stays_open: bool, room: Room) -> String {
        if body.is_empty() && !self.words.has_comment_before(body.end) {
            return format!("{{{}}}", if stays_open { room.new_line() } else { String::new() });
        }
        let mut blocks = self.blocks.borrow_mut();
        blocks.push((body.clone(), are_arms));
        format!("{{{}{STAND_IN}{}{}}}", room.nested().new_line(), blocks.len() - 1, room.new_line())
    }

    fn with_blocks(&self, code: &str) -> String {
        let mut text = String::new();
        for (index, line) in code.split('\n').enumerate() {
            let number = line.trim_start().strip_prefix(STAND_IN).and_then(|one| one.parse().ok());
            match number.and_then(|number: usize| self.blocks.borrow().get(number).cloned()) {
                Some((body, are_arms)) => {
                    let indent = line.len() - line.trim_start().len();
                    text += &self.block(body, are_arms, Room::line(indent));
                }
                None => text += &format!("{}{line}", if index == 0 { "" } else { "\n" }),
            }
        }
        text
    }

    /// The value of a block that has nothing else.
    fn only_value(&self, body: &Range<usize>) -> Option<Expr> {
        let mut reader = Reader::new(self.words, body.clone());
        let value = if reader.is_at_control() { reader.control() } else { reader.expression() };
        let has_comment =
            [body.start, body.end].iter().any(|&at| self.words.has_comment_before(at));
        value.filter(|_| reader.at == body.end && !has_comment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn real_code_keeps_its_tokens_and_still_parses() {
        for file in lalrgen_runtime::source::FILES {
            let text = laid_out(file).unwrap();
            let [ours, wanted] =
                [&text[..], file].map(|code| Vec::from_iter(essential_tokens(code)));
            let same = ours.iter().zip(&wanted).take_while(|pair| pair.0 == pair.1).count();
            assert_eq!(
                ours[same..].first(),
                wanted[same..].first(),
                "after {:?}",
                &ours[same.saturating_sub(9)..same]
            );
            assert!(syn::parse_file(&text).is_ok(), "{text}");
        }
    }
}
