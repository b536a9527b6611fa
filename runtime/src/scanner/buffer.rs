//! The part of one input that a scanner holds.

use crate::internal::*;

/// How much is asked of an input at a time.
pub const READ_SIZE: usize = 32 * 1024;

pub type Reader = Box<dyn std::io::Read>;

/// Checked once to be UTF-8, so that `yytext` costs neither a check nor a copy.
enum Chunk {
    Text(Rc<String>),
    Bytes(Vec<u8>),
}

/// An action's `yytext`. It stays as it is, whatever the action does to the scanner.
pub struct Lexeme {
    pub around: Rc<String>,
    pub range: Range<usize>,
}

impl Lexeme {
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        self.around.get(self.range.clone()).unwrap_or_default()
    }
}

/// `yytext` after `yyless`: the whole characters in its first `length` bytes.
pub fn prefix(text: &str, length: usize) -> &str {
    (0..=length).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

/// A line and a column, which count from 1.
pub type Place = [i32; 2];

pub struct Buffer {
    chunk: Chunk,
    /// Whether no match in a `Chunk::Text` can split a character.
    is_ascii: bool,
    /// The last match is `start..end` in the chunk, and the next byte is at `position`.
    pub start: usize,
    pub end: usize,
    pub position: usize,
    /// Where the chunk begins in the input. `unput` can take it below 0.
    pub offset: usize,
    pub is_at_line_start: bool,
    /// Whether the input has ended and no one was told yet. A terminal says so only once.
    pub has_ended: bool,
    /// What is scanned in place of any reader, and how much of it was taken.
    pub string: Option<(Vec<u8>, usize)>,
    /// The ordinary input, if `None`.
    pub reader: Option<Reader>,
    /// The place of the byte at `placed`, if places are kept.
    place: Place,
    placed: usize,
}

impl Buffer {
    pub const fn new(reader: Option<Reader>) -> Buffer {
        Buffer {
            chunk: Chunk::Bytes(Vec::new()),
            is_ascii: false,
            start: 0,
            end: 0,
            position: 0,
            offset: 0,
            is_at_line_start: true,
            has_ended: false,
            string: None,
            reader,
            place: [1, 1],
            placed: 0,
        }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        match &self.chunk {
            Chunk::Text(text) => text.as_bytes(),
            Chunk::Bytes(bytes) => bytes,
        }
    }

    /// The last match, if it can be lent as it is.
    #[inline(always)]
    pub fn lexeme(&self) -> Option<Lexeme> {
        let Chunk::Text(text) = &self.chunk else { return None };
        if !self.is_ascii {
            text.get(self.start..self.end)?;
        }
        Some(Lexeme { around: text.clone(), range: self.start..self.end })
    }

    /// The chunk, to be changed. It is copied only if a `Lexeme` holds it.
    fn take_bytes(&mut self) -> Vec<u8> {
        match mem::replace(&mut self.chunk, Chunk::Bytes(Vec::new())) {
            Chunk::Text(text) => Rc::unwrap_or_clone(text).into_bytes(),
            Chunk::Bytes(bytes) => bytes,
        }
    }

    /// Drops what lies before the last match, and adds what was read. Nothing means the end.
    pub fn append(&mut self, more: &[u8], keeps_places: bool) {
        if keeps_places {
            self.places();
        }
        let (mut bytes, dropped) = (self.take_bytes(), mem::take(&mut self.start));
        bytes.drain(..dropped);
        self.end -= dropped;
        self.position -= dropped;
        self.placed = self.placed.saturating_sub(dropped);
        self.offset = self.offset.wrapping_add(dropped);
        self.has_ended = more.is_empty();

        // To check a long match again at each read would take quadratic time.
        let is_worth_checking = bytes.len() <= more.len() + 64;
        bytes.extend_from_slice(more);
        self.is_ascii = is_worth_checking && bytes.is_ascii();
        self.chunk = match is_worth_checking {
            true => String::from_utf8(bytes)
                .map_or_else(|bad| Chunk::Bytes(bad.into_bytes()), |text| Chunk::Text(text.into())),
            false => Chunk::Bytes(bytes),
        };
    }

    /// Has `byte` be read next. The last match is forgotten.
    pub fn put_back(&mut self, byte: u8) {
        if self.position == 0 || self.bytes()[self.position - 1] != byte {
            let mut bytes = self.take_bytes();
            if self.position == 0 {
                self.position = bytes.len() + 1;
                self.offset = self.offset.wrapping_sub(self.position);
                self.placed += self.position;
                bytes.splice(..0, vec![0; self.position]);
            }
            bytes[self.position - 1] = byte;
            self.chunk = Chunk::Bytes(bytes);
        }
        self.position -= 1;
        self.forget_match();
    }

    pub fn forget_match(&mut self) {
        self.start = self.position;
        self.end = self.position;
    }

    /// Of the last match's first character, and of the one after its last.
    pub fn places(&mut self) -> [Place; 2] {
        let after = |place: Place, bytes: &[u8]| {
            bytes.iter().fold(place, |[line, column], byte| match byte {
                b'\n' => [line.wrapping_add(1), 1],
                0x80..=0xbf => [line, column],
                _ => [line, column.wrapping_add(1)],
            })
        };
        if self.placed < self.start {
            self.place = after(self.place, &self.bytes()[self.placed..self.start]);
            self.placed = self.start;
        }
        [self.place, after(self.place, &self.bytes()[self.start..self.end])]
    }
}
