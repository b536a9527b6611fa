//! Finds the `$` and `@` references in an action.

use std::collections::HashSet;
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
    let has_macro = dialect == Dialect::Rust && code.contains("macro_rules");
    let of_macros = if has_macro { macro_sigils(code) } else { HashSet::new() };
    while let Some(token) = tokens.next() {
        // Rust's `name@pattern` is no location.
        let is_location = token.text == "@" && token.start != word_end;
        if token.kind == Kind::Word {
            word_end = token.end();
        }
        if (token.text != "$" && !is_location) || of_macros.contains(&token.start) {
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

/// The offsets of each `$` and `@` that belongs to a `macro_rules!` in the code: a repetition, a
/// variable that the macro binds, or the `@name` of an internal rule.
fn macro_sigils(code: &str) -> HashSet<usize> {
    const FRAGMENTS: &str =
        "block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis";

    let tokens = host::rust_tokens(code);
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let (mut marks, mut inner_rules) = (HashSet::new(), HashSet::new());
    let mut at = 0;
    while at < tokens.len() {
        if [text(at), text(at + 1)] != ["macro_rules", "!"] {
            at += 1;
            continue;
        }
        let start = at + 3;
        let mut depth = 0;
        let length = tokens.iter().skip(start).position(|token| {
            depth += token.nesting();
            depth <= 0
        });
        at = length.map_or(tokens.len(), |length| start + length);
        let mut bound = HashSet::from(["(", "crate"]);
        let mut depth = 0;
        for (index, token) in tokens.iter().enumerate().take(at).skip(start) {
            match [text(index), text(index + 1), text(index + 2), text(index + 3)] {
                ["$", name, ":", kind] if FRAGMENTS.split(' ').any(|one| one == kind) => {
                    bound.insert(name);
                }
                // At the start of a matcher, and not of what it expands to.
                ["@", name, ..] if depth == 2 && text(index - 2) != ">" => {
                    inner_rules.insert(name);
                }
                _ => {}
            }
            if text(index) == "$" && bound.contains(text(index + 1)) {
                marks.insert(token.start);
            }
            depth += token.nesting();
        }
    }
    let is_inner_rule = |&at: &usize| text(at) == "@" && inner_rules.contains(text(at + 1));
    marks.extend((0..tokens.len()).filter(is_inner_rule).map(|at| tokens[at].start));
    marks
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
