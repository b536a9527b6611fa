//! Searches Rust code for bytes, skipping comments and literals.
//!
//! Each run searches a whole library and all the generated code, so this has to be fast. Only
//! comments and literals go through the lexer.

use crate::syntax::host::{self, Dialect};

/// A set of bytes to search for, plus the bytes that can start a comment or a literal.
pub struct Wanted([bool; 256]);

impl Wanted {
    pub const fn any_of(bytes: &[u8]) -> Wanted {
        let (mut stops, mut at) = ([false; 256], 0);
        while at < bytes.len() {
            stops[bytes[at] as usize] = true;
            at += 1;
        }
        stops[b'"' as usize] = true;
        stops[b'\'' as usize] = true;
        stops[b'/' as usize] = true;
        Wanted(stops)
    }

    /// The offset of the first such byte from `at` on.
    pub fn find(&self, code: &str, mut at: usize) -> Option<usize> {
        let bytes = code.as_bytes();
        loop {
            at += bytes.get(at..)?.iter().position(|&byte| self.0[byte as usize])?;
            at = match bytes[at] {
                b'"' => token_end(code, string_start(code, at)),
                b'\'' => token_end(code, at),
                b'/' => token_start(code, at).max(at + 1),
                _ => return Some(at),
            };
        }
    }
}

/// The offset just after the bracket that closes the one at `opener`.
pub fn group_end(code: &str, opener: usize) -> usize {
    static ROUND: Wanted = Wanted::any_of(b"()");
    static SQUARE: Wanted = Wanted::any_of(b"[]");
    static CURLY: Wanted = Wanted::any_of(b"{}");

    let bytes = code.as_bytes();
    let brackets = match bytes[opener] {
        b'(' => &ROUND,
        b'[' => &SQUARE,
        _ => &CURLY,
    };
    let (mut depth, mut at) = (1, opener + 1);
    while depth > 0 {
        let Some(bracket) = brackets.find(code, at) else { return code.len() };
        depth += if bytes[bracket] == bytes[opener] { 1 } else { -1 };
        at = bracket + 1;
    }
    at
}

/// The offset of the first token from `at` on, or else the length of the code.
pub fn token_start(code: &str, at: usize) -> usize {
    tokens_from(code, at).next().map_or(code.len(), |token| token.start)
}

pub fn tokens_from(code: &str, at: usize) -> host::Tokens<'_> {
    let mut tokens = host::tokens(code, Dialect::Rust);
    tokens.at = at;
    tokens
}

fn token_end(code: &str, at: usize) -> usize {
    tokens_from(code, at).next().map_or(code.len(), |token| token.end())
}

/// A raw string begins at the `r` before its quote.
fn string_start(code: &str, quote: usize) -> usize {
    code[..quote].trim_end_matches('#').strip_suffix('r').map_or(quote, str::len)
}
