//! Which words are valid Rust names, and which text is valid in a Rust comment.

pub const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];
/// The words that cannot be raw identifiers either.
pub const RESERVED: &[&str] = &["_", "crate", "self", "Self", "super"];

pub fn is_identifier(name: &str) -> bool {
    sanitized(name) == name
}

pub fn sanitized(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name.starts_with(|c: char| !c.is_ascii_digit()) { name } else { format!("_{name}") }
}

/// The text as one line that can follow `// `, without the characters that rustc rejects in a
/// comment.
pub fn comment(text: &str) -> String {
    let is_unfit = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace(is_unfit, " ")
}
