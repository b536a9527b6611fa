//! C's preprocessing tokens, and Yacc's `$` and `@` forms among them.

use std::rc::Rc;

use crate::source::{Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Char,
    String,
    Punctuation,
    /// `$1`, `$<tag>$`, `@name`
    Reference,
    Comment,
    /// Where the porter takes over from the parser, to read the fragment with this number.
    Marker(usize),
    /// Where the expansion of the macro with this token's text ends.
    EndOfMacro,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Rc<str>,
    /// For a token from a macro's body, that of the call.
    pub span: Span,
    pub starts_line: bool,
    pub follows_space: bool,
    /// Whether it was met inside its own expansion, and so is never expanded.
    pub is_spent: bool,
    pub expansion: Option<Rc<Expansion>>,
}

/// A macro without parameters, noted at its first token so that a constant can keep its name.
#[derive(Debug)]
pub struct Expansion {
    pub name: Rc<str>,
    pub definition: Span,
    pub length: usize,
}

impl Token {
    pub fn new(kind: Kind, text: &str, span: Span) -> Token {
        Token {
            kind,
            text: text.into(),
            span,
            starts_line: false,
            follows_space: false,
            is_spent: false,
            expansion: None,
        }
    }

    pub fn is(&self, text: &str) -> bool {
        &*self.text == text && self.kind != Kind::EndOfMacro
    }
}

const OPERATORS: [&str; 24] = [
    "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "::",
];

/// In a literal, a byte that was not UTF-8 is this character for private use plus the byte. So it
/// stays that byte wherever a macro takes it.
const RAW_BYTES: u32 = 0x10_fe00;

/// The tokens of a part of a file, but not many more than `most`.
pub fn written(source: &Source, span: Span, most: usize) -> Vec<Token> {
    let mut tokens = first_tokens(&source.text[span.range()], span.start, most);
    let is_literal = |token: &&mut Token| matches!(token.kind, Kind::String | Kind::Char);
    for token in tokens.iter_mut().filter(is_literal).filter(|token| !token.text.is_ascii()) {
        let keep = |(at, character): (usize, char)| {
            let byte = source.guessed_byte(token.span.start + at);
            byte.and_then(|byte| char::from_u32(RAW_BYTES + u32::from(byte))).unwrap_or(character)
        };
        let text: String = source.text[token.span.range()].char_indices().map(keep).collect();
        token.text = text.replace("\\\n", "").into();
    }
    tokens
}

/// The bytes that a character of a literal had in its file.
pub fn bytes_of(character: char) -> Vec<u8> {
    match u32::from(character).checked_sub(RAW_BYTES).map(u8::try_from) {
        Some(Ok(byte)) => vec![byte],
        _ => character.to_string().into_bytes(),
    }
}

/// The tokens of text that starts at `start`. Whatever is no token is punctuation.
pub fn tokens(text: &str, start: usize) -> Vec<Token> {
    first_tokens(text, start, usize::MAX)
}

fn first_tokens(text: &str, start: usize, most: usize) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    let (mut starts_line, mut follows_space) = (true, false);
    while let Some(first) = text[at..].chars().next().filter(|_| tokens.len() <= most) {
        let rest = &text[at..];
        if let Some(length) = splice(rest) {
            at += length;
        } else if first.is_whitespace() {
            (starts_line, follows_space) = (starts_line || first == '\n', true);
            at += first.len_utf8();
        } else {
            let (kind, length) = next(rest, first);
            let span = Span::new(start + at, start + at + length);
            let mut token = Token::new(kind, &rest[..length], span);
            if kind == Kind::String && token.text.contains('\n') {
                token.text = token.text.replace("\\\n", "").into();
            }
            tokens.push(Token { starts_line, follows_space, ..token });
            follows_space = kind == Kind::Comment;
            starts_line &= follows_space;
            at += length;
        }
    }
    tokens
}

/// A backslash that joins two lines.
fn splice(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(text.len() - rest.len())
}

fn next(text: &str, first: char) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let word_end = |from: usize| {
        let is_part = |c: char| c.is_alphanumeric() || c == '_';
        text[from..].find(|c| !is_part(c)).map_or(text.len(), |end| from + end)
    };
    match bytes {
        [b'/', b'*', ..] => (Kind::Comment, text[2..].find("*/").map_or(text.len(), |end| end + 4)),
        [b'/', b'/', ..] => {
            let mut ends = text.match_indices('\n').map(|(at, _)| at);
            (Kind::Comment, ends.find(|&at| bytes[at - 1] != b'\\').unwrap_or(text.len()))
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let continues = |at: usize| match bytes[at] {
                b'+' | b'-' => b"eEpP".contains(&bytes[at - 1]),
                byte => byte.is_ascii_alphanumeric() || byte == b'.',
            };
            (Kind::Number, (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len()))
        }
        [quote @ (b'"' | b'\''), ..] => {
            let mut at = 1;
            while bytes.get(at).is_some_and(|byte| byte != quote && *byte != b'\n') {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            match bytes.get(at) {
                Some(b'"') => (Kind::String, at + 1),
                Some(b'\'') => (Kind::Char, at + 1),
                _ => (Kind::Punctuation, 1),
            }
        }
        [b'$' | b'@', ..] => {
            let past = |from: usize, closer: char| {
                let line = text[from..].lines().next().unwrap_or_default();
                line.find(closer).map_or(from, |end| from + end + 1)
            };
            let from = if bytes.get(1) == Some(&b'<') { past(1, '>') } else { 1 };
            let end = match bytes.get(from) {
                Some(b'$') => from + 1,
                Some(b'[') => past(from, ']'),
                Some(b'-') => word_end(from + 1),
                _ => word_end(from),
            };
            (Kind::Reference, end)
        }
        _ if first.is_alphabetic() || first == '_' => (Kind::Word, word_end(0)),
        _ => {
            let operator = OPERATORS.iter().find(|operator| text.starts_with(**operator));
            (Kind::Punctuation, operator.map_or(first.len_utf8(), |operator| operator.len()))
        }
    }
}
