//! The repair that a syntax error may come with.

use crate::internal::*;

/// One step of a repair. The first is made at the token of the error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit<T = &'static str> {
    /// Put this token before the next one of the input.
    Insert(T),
    /// Leave the next token of the input out.
    Delete(T),
    /// Take the next token of the input as it is.
    Keep(T),
}

/// The edits with their tokens by name.
pub fn named_edits<'n>(edits: &[Edit<usize>], names: &[&'n str]) -> Vec<Edit<&'n str>> {
    let named = |edit: &Edit<usize>| match *edit {
        Edit::Insert(token) => Edit::Insert(names[token]),
        Edit::Delete(token) => Edit::Delete(names[token]),
        Edit::Keep(token) => Edit::Keep(names[token]),
    };
    edits.iter().map(named).collect()
}

pub fn verb_and_token(edit: Edit<&str>) -> (&'static str, &str) {
    match edit {
        Edit::Insert(token) => ("insert", token),
        Edit::Delete(token) => ("delete", token),
        Edit::Keep(token) => ("keep", token),
    }
}

/// For the end of a message: ``; insert `)`, delete `,` ``, or nothing.
pub fn repair_in_words(edits: &[Edit<&str>]) -> String {
    let mut words = String::new();
    for &edit in edits {
        let (verb, token) = verb_and_token(edit);
        words += if words.is_empty() { "; " } else { ", " };
        words += &match token.as_bytes() {
            b"$undefined" => format!("{} the invalid token", verb),
            [b'\'' | b'"', ..] => format!("{} `{}`", verb, &token[1..token.len() - 1]),
            _ => format!("{} {}", verb, token),
        };
    }
    words
}
