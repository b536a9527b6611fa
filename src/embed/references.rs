//! The names that some Rust code refers to.
//!
//! Without types it cannot be told whose method a call means, so a reference stands for everything
//! of that name. That can embed too much, but never too little.

use super::skim::Wanted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference<'t> {
    /// A type, a trait, a function, a constant or a module.
    Item(&'t str),
    Macro(&'t str),
    /// A method, or anything else that is found through a type.
    Member(&'t str),
}

/// Calls `found` with each reference, and with whether its path begins with one of `modules`.
pub fn for_each<'t>(code: &'t str, modules: &[&str], mut found: impl FnMut(Reference<'t>, bool)) {
    static WORDS: Wanted = Wanted::any_of(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");

    let (mut end, mut previous) = (0, "");
    while let Some(start) = WORDS.find(code, end) {
        let between = code[end..start].trim_ascii().as_bytes();
        end = start + word_length(&code[start..]);
        let (name, after) = (&code[start..end], code[end..].trim_ascii_start().as_bytes());
        // A comment may end in anything, so only a mark that touches the name counts.
        match (&code.as_bytes()[..start], after) {
            ([.., b':', b':'], _) if between == b"::" && modules.contains(&previous) => {
                found(by_itself(name, after), true);
            }
            ([.., b':', b':'], _) => found(Reference::Member(name), false),
            ([.., b'.', b'.'], _) => found(by_itself(name, after), false),
            ([.., b'.'], [b'(', ..] | [b':', b':', ..]) => found(Reference::Member(name), false),
            // A field, or the `Item` of `Iterator<Item = u8>`.
            ([.., b'.'], _) | ([.., b'<'], [b'=', b' ', ..]) => {}
            _ if between.is_empty() && matches!(previous, "fn" | "type") => {}
            _ => found(by_itself(name, after), false),
        }
        previous = name;
    }
}

/// The `NAME` of each `{NAME}` and `{NAME:?}`, which a format string may take from its scope.
pub fn captures(code: &str) -> impl Iterator<Item = &str> {
    code.split('{').skip(1).filter_map(|rest| {
        let (name, after) = rest.split_at(word_length(rest));
        (!name.is_empty() && after.starts_with(['}', ':'])).then_some(name)
    })
}

fn by_itself<'t>(name: &'t str, after: &[u8]) -> Reference<'t> {
    match after {
        [b'!', next, ..] if *next != b'=' => Reference::Macro(name),
        _ => Reference::Item(name),
    }
}

fn word_length(text: &str) -> usize {
    let mut length = 0;
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] = text.as_bytes()[length..] {
        length += 1;
    }
    length
}
