//! A minimal lexer for the host language, which is the Rust or C code inside a grammar. It knows
//! enough to tell strings and comments from the rest.

use crate::diagnostics::Diagnostics;
use crate::source::Span;

use lalrgen_runtime::internal::as_typed;

use super::pasted::curly_quoted;

/// The two sets of lexical rules. They differ in what `'` and a nested `/*` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Rust,
    /// C, and with it C++, D, Go and Java.
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    /// A string or a character.
    Literal,
    Lifetime,
    /// One character.
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// 1 for an opening bracket of any shape, -1 for a closing one.
    pub fn nesting(&self) -> i32 {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// An iterator over tokens, which skips white space and comments. An unclosed comment or string
/// extends to the end of the text.
#[derive(Clone)]
pub struct Tokens<'t> {
    text: &'t str,
    pub at: usize,
    dialect: Dialect,
}

pub fn tokens(text: &str, dialect: Dialect) -> Tokens<'_> {
    Tokens { text, at: 0, dialect }
}

pub fn rust_tokens(text: &str) -> Vec<Token<'_>> {
    tokens(text, Dialect::Rust).collect()
}

/// The offset in `text` of the `}` that closes a block which opened just before it.
pub fn block_end(text: &str, dialect: Dialect) -> Option<usize> {
    let mut depth = 0usize;
    tokens(text, dialect).find_map(|token| {
        match token.text {
            "{" => depth += 1,
            "}" if depth == 0 => return Some(token.start),
            "}" => depth -= 1,
            _ => {}
        }
        None
    })
}

/// The offset of the `%}` that closes a prologue, or of a `}%` that was meant to.
pub fn prologue_end(text: &str, dialect: Dialect) -> Option<usize> {
    let mut depth = 0;
    let closes = |token: &Token<'_>| {
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        let rest = &text[token.start..];
        match token.text {
            "%" => rest.starts_with("%}"),
            "}" => depth < 0 && rest.starts_with("}%") && !rest.starts_with("}%}"),
            _ => false,
        }
    };
    tokens(text, dialect).find(closes).map(|token| token.start)
}

/// Reports the end of a prologue, which is just before `end` in `text`, if it is the wrong way round.
pub fn check_prologue_end(text: &str, end: usize, diagnostics: &mut Diagnostics) {
    if text[..end].ends_with("}%") {
        let error = diagnostics.error(Span::new(end - 2, end), "this `}%` is the wrong way round");
        error.label("write `%}`");
    }
}

/// Splits Rust at the commas that are in no bracket, and drops empty parts.
pub fn split_at_commas(text: &str) -> Vec<std::ops::Range<usize>> {
    let mut parts = Vec::new();
    let (mut brackets, mut angles, mut part) = (0, 0, None::<std::ops::Range<usize>>);
    for token in tokens(text, Dialect::Rust) {
        brackets += token.nesting();
        if brackets == 0 && !text[..token.end()].ends_with("->") {
            angles += i32::from(token.text == "<") - i32::from(token.text == ">");
        }
        if token.text == "," && brackets == 0 && angles == 0 {
            parts.extend(part.take());
        } else {
            part.get_or_insert(token.start..0).end = token.end();
        }
    }
    parts.extend(part);
    parts
}

/// The code on one line, without its comments.
pub fn one_line(text: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in tokens(text, Dialect::Rust) {
        if token.start > end && !line.is_empty() {
            line.push(' ');
        }
        line.push_str(token.text);
        end = token.end();
    }
    line
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

impl<'t> Iterator for Tokens<'t> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        loop {
            let start = self.at;
            let rest = &self.text[start..];
            let (kind, length) = match rest.as_bytes() {
                [] => return None,
                [b' ' | b'\t'..=b'\r', ..] => (None, 1),
                [b'/', b'/', ..] => (None, self.line_comment(rest)),
                [b'/', b'*', ..] => (None, self.block_comment(rest)),
                [b'"' | b'`', ..] => self.string(rest),
                [b'\'', ..] => self.apostrophe(rest),
                [b'0'..=b'9', ..] => (Some(Kind::Number), self.number(rest)),
                [0x80..=0xff, ..] if word_length(rest) == 0 => typeset(rest),
                [first, ..] if is_word_byte(*first) => self.word(rest),
                _ => (Some(Kind::Punctuation), 1),
            };
            self.at += length;
            if let Some(kind) = kind {
                return Some(Token { kind, text: &rest[..length], start });
            }
        }
    }
}

/// Each of these methods returns the length of the token or comment at the start of `rest`.
impl Tokens<'_> {
    fn line_comment(&self, rest: &str) -> usize {
        let is_spliced = |at: usize| self.dialect == Dialect::C && rest[..at].ends_with('\\');
        rest.match_indices('\n').map(|(at, _)| at).find(|&at| !is_spliced(at)).unwrap_or(rest.len())
    }

    fn block_comment(&self, rest: &str) -> usize {
        let (mut depth, mut at) = (1, 2);
        while depth > 0 && at < rest.len() {
            let (change, length) = match rest.as_bytes()[at..] {
                [b'*', b'/', ..] => (-1, 2),
                [b'/', b'*', ..] if self.dialect == Dialect::Rust => (1, 2),
                _ => (0, 1),
            };
            depth += change;
            at += length;
        }
        at
    }

    fn string(&self, rest: &str) -> (Option<Kind>, usize) {
        let length = match self.dialect {
            Dialect::Rust if rest.starts_with('`') => None,
            Dialect::Rust => Some(quoted(rest, "\"", true).unwrap_or(rest.len())),
            Dialect::C if rest.starts_with('`') => rest[1..].find('`').map(|at| at + 2),
            Dialect::C if rest.starts_with("\"\"\"\n") => quoted(rest, "\"\"\"", true),
            Dialect::C => quoted(rest, "\"", false),
        };
        literal_or_punctuation(length)
    }

    fn apostrophe(&self, rest: &str) -> (Option<Kind>, usize) {
        if let Some(length) = curly_quoted(rest) {
            return (Some(Kind::Literal), length);
        }
        let name = word_length(&rest[1..]);
        if self.dialect == Dialect::Rust && name > 0 && !rest[1 + name..].starts_with('\'') {
            return (Some(Kind::Lifetime), 1 + name);
        }
        literal_or_punctuation(quoted(rest, "'", false))
    }

    fn number(&self, rest: &str) -> usize {
        let mut length = word_length(rest);
        // C++ separates digits with apostrophes.
        while self.dialect == Dialect::C
            && matches!(rest.as_bytes()[length..], [b'\'', b'0'..=b'9', ..])
        {
            length += 1 + word_length(&rest[length + 1..]);
        }
        length
    }

    fn word(&self, rest: &str) -> (Option<Kind>, usize) {
        let (word, after) = rest.split_at(word_length(rest));
        let until = |opener: usize, closer: &str| {
            let inside = after[opener..].find(closer);
            (
                Some(Kind::Literal),
                inside.map_or(rest.len(), |at| word.len() + opener + at + closer.len()),
            )
        };
        match (self.dialect, word) {
            (Dialect::Rust, "r" | "br" | "cr") => {
                let hashes = after.bytes().take_while(|&byte| byte == b'#').count();
                if after[hashes..].starts_with('"') {
                    return until(hashes + 1, &format!("\"{}", &after[..hashes]));
                }
            }
            (Dialect::C, "R" | "LR" | "uR" | "UR" | "u8R") if after.starts_with('"') => {
                const LONGEST_DELIMITER: usize = 16;
                if let Some(paren) =
                    after.bytes().take(LONGEST_DELIMITER + 2).position(|byte| byte == b'(')
                {
                    return until(paren + 1, &format!("){}\"", &after[1..paren]));
                }
            }
            _ => {}
        }
        (Some(Kind::Word), word.len())
    }
}

/// A quote that is never closed, as in `#error can't`, counts as punctuation.
fn literal_or_punctuation(length: Option<usize>) -> (Option<Kind>, usize) {
    length.map_or((Some(Kind::Punctuation), 1), |length| (Some(Kind::Literal), length))
}

fn word_length(text: &str) -> usize {
    let ascii = text.bytes().take_while(|&byte| byte.is_ascii() && is_word_byte(byte)).count();
    let belongs =
        |c: char| if c.is_ascii() { is_word_byte(c as u8) } else { as_typed(c).is_none() };
    text.len() - text[ascii..].trim_start_matches(belongs).len()
}

/// The kind and length of a token that starts with a typographic character, such as a curly quote.
fn typeset(rest: &str) -> (Option<Kind>, usize) {
    let mark = || (Some(Kind::Punctuation), rest.chars().next().map_or(1, char::len_utf8));
    curly_quoted(rest).map_or_else(mark, |length| (Some(Kind::Literal), length))
}

/// The length of a literal that opens and closes with `quote`, if it closes.
pub fn quoted(text: &str, quote: &str, spans_lines: bool) -> Option<usize> {
    let mut at = quote.len();
    loop {
        match text.as_bytes().get(at..)? {
            [] => return None,
            [b'\n', ..] if !spans_lines => return None,
            [b'\\', ..] => at += 2,
            rest if rest.starts_with(quote.as_bytes()) => return Some(at + quote.len()),
            _ => at += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn closes_at_the_end(dialect: Dialect, blocks: &[&str]) {
        for block in blocks {
            assert_eq!(block_end(&format!("{block}}} }}"), dialect), Some(block.len()), "{block}");
        }
    }

    #[test]
    fn finds_the_end_of_rust() {
        closes_at_the_end(
            Dialect::Rust,
            &[
                "let s: &'static str = { \"}\" }; '}'",
                "'outer: loop { break 'outer } b'{'",
                r###"r#"}"}"# br##""#}"## r"\""###,
                "/* /* } */ } */ // }\n",
                "\"a\n}\" '\\'' '\\u{7d}' 'é' r#type",
            ],
        );
    }

    #[test]
    fn finds_the_end_of_c_and_its_kin() {
        closes_at_the_end(
            Dialect::C,
            &[
                "/* /* } */ '}' 'ab' \"\\\"}\"",
                "// \\\n }\n",
                "R\"x()\"})x\" 1'000 {} '}'",
                "s := `\n}\\`",
                "\"\"\"\n \"} \"\"\"",
                "#error can't\n",
            ],
        );
    }
}
