//! Lines and columns of a text.
//!
//! Both count from 1, and a column is a character. A line ends at `\n`, `\r\n` or a lone `\r`.
//! A byte-order mark takes no column.

use crate::internal::*;

/// A place in a text. Moving forward costs only the distance, so that many errors in order take
/// one pass.
#[derive(Clone, Copy)]
pub struct TextCursor<'t> {
    pub text: &'t str,
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl<'t> TextCursor<'t> {
    pub fn new(text: &'t str) -> Self {
        let offset = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        TextCursor { text, offset, line: 1, column: 1 }
    }

    /// Goes to the character that holds the byte at `offset`, or to the end.
    pub fn seek(&mut self, offset: usize) {
        if offset < self.offset {
            *self = TextCursor::new(self.text);
        }
        while let Some(next) = self.after_one().filter(|next| next.offset <= offset) {
            *self = next;
        }
    }

    /// Goes to a line and a column, or to the last place before them.
    pub fn seek_line(&mut self, line: usize, column: usize) {
        if (line, column) < (self.line, self.column) {
            *self = TextCursor::new(self.text);
        }
        while let Some(next) =
            self.after_one().filter(|next| (next.line, next.column) <= (line, column))
        {
            *self = next;
        }
    }

    /// The cursor after the next character or line end.
    fn after_one(&self) -> Option<Self> {
        let rest = &self.text[self.offset..];
        let (length, line, column) = match rest.chars().next()? {
            '\r' if rest.starts_with("\r\n") => (2, self.line + 1, 1),
            '\r' | '\n' => (1, self.line + 1, 1),
            other => (other.len_utf8(), self.line, self.column + 1),
        };
        Some(TextCursor { text: self.text, offset: self.offset + length, line, column })
    }
}

/// A location that can be found again in the text that was parsed.
pub trait TextLocation {
    /// Moves the cursor to its start, and gives its end in bytes.
    #[doc(hidden)]
    fn seek_start(&self, cursor: &mut TextCursor<'_>) -> usize;
}

impl TextLocation for Range<usize> {
    fn seek_start(&self, cursor: &mut TextCursor<'_>) -> usize {
        cursor.seek(self.start);
        self.end
    }
}

/// How many cells of a terminal a character takes. This knows the large blocks of marks, East
/// Asian scripts and emoji, which is enough to put a caret in its place.
pub fn cell_width(character: char) -> usize {
    match character as u32 {
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f => 0,
        0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f900..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
