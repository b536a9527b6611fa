//! The edits by which a syntax error was repaired, and their text.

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

/// Replaces the token numbers in the edits by names.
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

/// More deletions in a row than this are counted, not listed.
const MOST_LISTED_DELETIONS: usize = 5;

/// Lists the edits, separated by commas. `token_words` gives the text for each token.
pub fn list_edits(
    mut edits: &[Edit<&str>],
    token_words: &mut dyn FnMut(Edit<&str>) -> String,
) -> String {
    let mut steps = Vec::new();
    while let Some(&edit) = edits.first() {
        let mut step = format!("{} {}", verb_and_token(edit).0, token_words(edit));
        let deletions = edits.iter().take_while(|edit| matches!(edit, Edit::Delete(_))).count();
        if deletions > MOST_LISTED_DELETIONS {
            step += &format!(" and the {} tokens after it", deletions - 1);
            edits = &edits[deletions..];
        } else {
            edits = &edits[1..];
        }
        steps.push(step);
    }
    steps.join(", ")
}

/// For the end of a message: ``; insert `)`, delete `,` ``, or nothing.
pub fn repair_in_words(edits: &[Edit<&str>]) -> String {
    let list = list_edits(edits, &mut |edit| {
        let token = verb_and_token(edit).1;
        match token.as_bytes() {
            b"$undefined" => "the invalid token".to_owned(),
            [b'\'' | b'"', ..] => format!("`{}`", &token[1..token.len() - 1]),
            _ => token.to_owned(),
        }
    });
    if list.is_empty() { list } else { format!("; {}", list) }
}
