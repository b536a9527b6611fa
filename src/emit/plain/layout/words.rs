//! Splits code into Rust's own tokens, and pairs its brackets. The host lexer gives `=>` and `1.5`
//! in pieces.

use std::ops::Range;

use crate::syntax::host::{self, Kind, Token};

const LONG_OPERATORS: &[&str] = &[
    "!=", "%=", "&&", "&=", "*=", "+=", "-=", "->", "..", "..=", "/=", "::", "<<", "<<=", "<=",
    "==", "=>", ">=", ">>", ">>=", "^=", "|=", "||",
];

pub struct Words<'t> {
    pub code: &'t str,
    pub tokens: Vec<Token<'t>>,
    /// For an opening bracket, the index of its partner. For any other token, its own.
    pub last_of: Vec<usize>,
}

impl<'t> Words<'t> {
    /// `None` if the brackets do not match.
    pub fn new(code: &'t str) -> Option<Words<'t>> {
        let mut tokens: Vec<Token<'t>> = Vec::new();
        for token in host::rust_tokens(code) {
            match tokens.last_mut().filter(|last| are_one(last, &token, code)) {
                Some(last) => last.text = &code[last.start..token.end()],
                None => tokens.push(token),
            }
        }
        let (mut last_of, mut open) = (Vec::from_iter(0..tokens.len()), Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            match token.nesting() {
                1 => open.push(index),
                -1 => {
                    let is_partner = |&at: &usize| {
                        matches!(
                            (tokens[at].text, token.text),
                            ("(", ")") | ("[", "]") | ("{", "}")
                        )
                    };
                    last_of[open.pop().filter(is_partner)?] = index;
                }
                _ => {}
            }
        }
        open.is_empty().then_some(Words { code, tokens, last_of })
    }

    /// The white space and comments before a token, or after the last.
    pub fn gap(&self, index: usize) -> &'t str {
        let start = index.checked_sub(1).map_or(0, |before| self.tokens[before].end());
        &self.code[start..self.tokens.get(index).map_or(self.code.len(), |token| token.start)]
    }

    pub fn has_comment_before(&self, index: usize) -> bool {
        !self.gap(index).trim().is_empty()
    }

    /// The text of some tokens, as it was written.
    pub fn text(&self, range: Range<usize>) -> &'t str {
        &self.code[self.tokens[range.start].start..self.tokens[range.end - 1].end()]
    }

    /// The indentation of the line that a token is on.
    pub fn margin(&self, index: usize) -> usize {
        let before = &self.code[..self.tokens[index].start];
        let line = before.rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start_matches([' ', '\t']).len()
    }
}

fn are_one(first: &Token<'_>, second: &Token<'_>, code: &str) -> bool {
    let begins_name = |one: char| one.is_alphabetic() || one == '_';
    first.end() == second.start
        && match (first.kind, second.kind) {
            (Kind::Number, Kind::Number) => true,
            (Kind::Number, _) if second.text == "." => {
                !first.text.contains('.')
                    && !code[second.end()..].starts_with(|one| one == '.' || begins_name(one))
            }
            (Kind::Number, _) => {
                let digits = first.text.strip_suffix(['e', 'E']);
                matches!(second.text, "+" | "-")
                    && digits.is_some_and(|digits| !digits.contains(char::is_alphabetic))
            }
            (Kind::Word, Kind::Literal) => matches!(first.text, "b" | "c"),
            (Kind::Word, _) => matches!((first.text, second.text), ("r", "#") | ("r#", _)),
            (Kind::Literal, Kind::Word) => true,
            _ => LONG_OPERATORS.contains(&&code[first.start..second.end()]),
        }
}
