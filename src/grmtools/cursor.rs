//! A cursor for reading both of grmtools' files, and the `%grmtools { }` header that either may
//! begin with.

use lalrgen_runtime::internal::named_character;

use crate::source::Span;
use crate::syntax::host::{self, Dialect};

/// A syntax error. As in grmtools, reading stops at the first one.
pub struct ParseError {
    pub span: Span,
    pub message: String,
}

impl ParseError {
    pub fn new(span: Span, message: impl Into<String>) -> ParseError {
        ParseError { span, message: message.into() }
    }
}

/// A part of a file, with its span.
#[derive(Clone, Copy)]
pub struct Slice<'t> {
    pub text: &'t str,
    pub span: Span,
}

impl<'t> Slice<'t> {
    pub fn part(self, range: std::ops::Range<usize>) -> Slice<'t> {
        let span = Span::new(self.span.start + range.start, self.span.start + range.end);
        Slice { text: &self.text[range], span }
    }

    pub fn trimmed(self) -> Slice<'t> {
        let end = self.text.trim_end().len();
        self.part(end - self.text[..end].trim_start().len()..end)
    }
}

/// `%grmtools { yacckind: Grmtools, !octal }`
pub struct Header<'t> {
    pub span: Span,
    pub settings: Vec<Setting<'t>>,
}

pub struct Setting<'t> {
    pub name: Slice<'t>,
    /// False if a `!` comes before the name.
    pub is_on: bool,
    pub value: &'t str,
}

pub struct Cursor<'t> {
    text: &'t str,
    pub at: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, file: Span) -> Cursor<'t> {
        Cursor { text: &text[..file.end], at: file.start }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> Slice<'t> {
        Slice { text: &self.text[start..self.at], span: Span::new(start, self.at) }
    }

    pub fn take(&mut self, length: usize) -> Slice<'t> {
        self.at += length;
        self.since(self.at - length)
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> Slice<'t> {
        self.take(self.rest().find(|c| !belongs(c)).unwrap_or(self.rest().len()))
    }

    pub fn take_line(&mut self) -> Slice<'t> {
        self.take_while(|c| c != '\n')
    }

    pub fn eat(&mut self, text: &str) -> Option<Span> {
        self.rest().starts_with(text).then(|| self.take(text.len()).span)
    }

    pub fn expected(&self, what: &str) -> ParseError {
        let next = self.rest().chars().next();
        let found = next.map_or("the end of the file".to_owned(), named_character);
        let span = Span::new(self.at, self.at + next.map_or(0, char::len_utf8));
        ParseError::new(span, format!("expected {what}, found {found}"))
    }

    /// Skips blanks and comments.
    pub fn skip_space(&mut self) -> Result<(), ParseError> {
        loop {
            self.take_while(|c| c.is_whitespace() || c == '\u{feff}');
            if self.eat("//").is_some() {
                self.take_line();
            } else if let Some(opener) = self.eat("/*") {
                let length = self.rest().find("*/");
                self.at +=
                    length.ok_or_else(|| ParseError::new(opener, "this `/*` is never closed"))? + 2;
            } else {
                return Ok(());
            }
        }
    }

    /// The inside of the `{ }` that comes next.
    pub fn block(&mut self) -> Result<Slice<'t>, ParseError> {
        let opener = self.eat("{").ok_or_else(|| self.expected("`{`"))?;
        let length = host::block_end(self.rest(), Dialect::Rust);
        let inside =
            self.take(length.ok_or_else(|| ParseError::new(opener, "this `{` is never closed"))?);
        self.at += 1;
        Ok(inside)
    }

    /// What follows the word `%grmtools`, which is at `start`.
    pub fn header(&mut self, start: Span) -> Result<Header<'t>, ParseError> {
        self.skip_space()?;
        let inside = self.block()?;
        let setting = |range| {
            let entry = inside.part(range);
            let first = usize::from(entry.text.starts_with('!'));
            let (name, value) = entry.text.split_once(':').unwrap_or((entry.text, ""));
            Setting { name: entry.part(first..name.len()).trimmed(), is_on: first == 0, value }
        };
        let settings = host::split_at_commas(inside.text).into_iter().map(setting).collect();
        Ok(Header { span: Span::new(start.start, self.at), settings })
    }
}
