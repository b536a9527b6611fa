//! The `$` and `@` forms in an action.

use std::ops::Range;

use super::host::{self, Dialect, Kind};
use super::lexer::tag_length;

#[derive(Clone, Debug)]
pub struct Reference<'t> {
    /// `@`, not `$`.
    pub is_location: bool,
    pub tag: Option<&'t str>,
    pub target: Target<'t>,
    /// In the action's text.
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target<'t> {
    /// `$$`
    Result,
    /// `$2`, `$0`, `$-1`
    Position(i32),
    /// `$name`, `$[dotted.name]`
    Name(&'t str),
    /// A `$` with nothing that it could mean after it.
    Malformed,
}

pub fn find(code: &str, dialect: Dialect) -> Vec<Reference<'_>> {
    let mut references = Vec::new();
    let mut tokens = host::tokens(code, dialect);
    let mut word_end = usize::MAX;
    while let Some(token) = tokens.next() {
        // Rust's `name@pattern` is no location.
        let is_location = token.text == "@" && token.start != word_end;
        if token.kind == Kind::Word {
            word_end = token.end();
        }
        if token.text != "$" && !is_location {
            continue;
        }
        let rest = &code[token.end()..];
        let tagged = if !is_location && rest.starts_with('<') { tag_length(rest) } else { None };
        let (target, length) = target(&rest[tagged.unwrap_or(0)..]);
        if is_location && target == Target::Malformed {
            continue;
        }
        tokens.at += tagged.unwrap_or(0) + length;
        let tag = tagged.map(|length| rest[1..length - 1].trim());
        references.push(Reference { is_location, tag, target, range: token.start..tokens.at });
    }
    references
}

fn target(text: &str) -> (Target<'_>, usize) {
    let run = |from: usize, belongs: fn(&u8) -> bool| {
        from + text.bytes().skip(from).take_while(belongs).count()
    };
    match text.as_bytes() {
        [b'$', ..] => (Target::Result, 1),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
            let length = run(1, u8::is_ascii_digit);
            (Target::Position(text[..length].parse().unwrap_or(i32::MAX)), length)
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let length = run(1, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
            (Target::Name(&text[..length]), length)
        }
        [b'[', ..] => match run(1, |byte| byte.is_ascii_alphanumeric() || b"_.-".contains(byte)) {
            end if text[end..].starts_with(']') => (Target::Name(&text[1..end]), end + 1),
            _ => (Target::Malformed, 0),
        },
        _ => (Target::Malformed, 0),
    }
}
