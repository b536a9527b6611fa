//! Finds the names that some Rust code refers to.
//!
//! Without type information, a method call could refer to any method of that name, so all of them
//! count. This can embed too much, but never too little.

use super::skim::Wanted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference<'t> {
    /// A type, a trait, a function, a constant or a module.
    Item(&'t str),
    Macro(&'t str),
    /// A method, or anything else that is found through a type.
    Member(&'t str),
}

#[derive(Clone, Copy)]
pub enum Extent {
    All,
    /// Only names that follow `.` or `::`, which are several times quicker to find.
    Paths,
}

/// Calls `found` with each reference, and with whether its path begins with one of `modules`.
pub fn for_each<'t>(
    code: &'t str,
    modules: &[&str],
    extent: Extent,
    mut found: impl FnMut(Reference<'t>, bool),
) {
    static WORDS: Wanted = Wanted::any_of(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    static MARKS: Wanted = Wanted::any_of(b".:");

    let next_name = |from: usize| match extent {
        Extent::All => WORDS.find(code, from),
        Extent::Paths => MARKS.find(code, from).map(|mark| mark + 1),
    };
    let mut end = 0;
    while let Some(start) = next_name(end) {
        end = start + word_length(&code[start..]);
        let (name, after) = (&code[start..end], &code.as_bytes()[end..]);
        // Only punctuation that touches the name counts, because a comment can end in anything.
        match (&code.as_bytes()[..start], after) {
            _ if name.is_empty() => {}
            ([path @ .., b':', b':'], _) => match modules.iter().any(|it| ends_in_word(path, it)) {
                true => found(unqualified(name, after), true),
                false => found(Reference::Member(name), false),
            },
            ([.., b'.', b'.'], _) => found(unqualified(name, after), false),
            ([.., b'.'], _) if matches!(after.trim_ascii_start(), [b'(' | b':', ..]) => {
                found(Reference::Member(name), false);
            }
            // A field, the `Item` of `Iterator<Item = u8>`, or a name that is being defined.
            ([.., b'.'], _) | ([.., b'<'], [b' ', b'=', b' ', ..]) => {}
            ([before @ .., b' '], _)
                if ends_in_word(before, "fn") || ends_in_word(before, "type") => {}
            _ => found(unqualified(name, after), false),
        }
    }
}

/// The `NAME` of each `{NAME}` and `{NAME:?}`, which a format string can capture from its scope.
pub fn captures(code: &str) -> impl Iterator<Item = &str> {
    code.split('{').skip(1).filter_map(|rest| {
        let (name, after) = rest.split_at(word_length(rest));
        (!name.is_empty() && after.starts_with(['}', ':'])).then_some(name)
    })
}

fn unqualified<'t>(name: &'t str, after: &[u8]) -> Reference<'t> {
    match after {
        [b'!', next, ..] if *next != b'=' => Reference::Macro(name),
        _ => Reference::Item(name),
    }
}

fn word_length(text: &str) -> usize {
    text.bytes().position(|byte| !is_word_byte(byte)).unwrap_or(text.len())
}

#[inline]
fn ends_in_word(text: &[u8], word: &str) -> bool {
    let before = text.strip_suffix(word.as_bytes());
    before.is_some_and(|before| !before.last().copied().is_some_and(is_word_byte))
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
