//! The input buffer of a Lex file's scanner.

use crate::internal::*;

/// How much is asked of an input at a time.
pub const READ_SIZE: usize = 32 * 1024;

pub type Reader = Box<dyn std::io::Read>;

/// Checked once to be UTF-8, so that `yytext` costs neither a check nor a copy.
enum Chunk {
    Text(Rc<String>),
    Bytes(Vec<u8>),
}

impl Chunk {
    fn checked(bytes: Vec<u8>) -> Chunk {
        String::from_utf8(bytes)
            .map_or_else(|bad| Chunk::Bytes(bad.into_bytes()), |text| Chunk::Text(text.into()))
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        match self {
            Chunk::Text(text) => text.as_bytes(),
            Chunk::Bytes(bytes) => bytes,
        }
    }
}

/// An input, and how far it has been scanned: Flex's `YY_BUFFER_STATE`.
pub struct Buffer {
    chunk: Chunk,
    /// Whether no match in a `Chunk::Text` can split a character.
    is_ascii: bool,
    /// The last match is `start..end` in the chunk, and the next byte is at `position`.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) position: usize,
    /// Where the chunk begins in the input. `unput` can take it below 0.
    pub(crate) offset: usize,
    pub(crate) is_at_line_start: bool,
    /// Whether the input has ended and that has not been handled yet. A terminal signals the end
    /// only once.
    pub(crate) has_ended: bool,
    /// Whether the chunk is the whole input, so that no reader is asked.
    pub(crate) is_whole: bool,
    /// From here on the chunk is as it was in the text of `parse_str`.
    pub(crate) unchanged_from: usize,
    /// The reader, or `None` for the default input.
    pub(crate) reader: Option<Reader>,
    /// `yylineno`, while another buffer is the current one.
    pub(crate) line: i32,
    /// For the start of the last match and for its end, if columns are counted.
    counters: [LineCounter; 2],
}

impl Default for Buffer {
    fn default() -> Buffer {
        Buffer::new()
    }
}

impl Buffer {
    /// A buffer for the default input: the scanner's `yyread`, or else standard input.
    pub const fn new() -> Buffer {
        Buffer {
            chunk: Chunk::Bytes(Vec::new()),
            is_ascii: false,
            start: 0,
            end: 0,
            position: 0,
            offset: 0,
            is_at_line_start: true,
            has_ended: false,
            is_whole: false,
            unchanged_from: usize::MAX,
            reader: None,
            line: 1,
            counters: [LineCounter::AT_START; 2],
        }
    }

    /// A buffer for a stream, which is read no further than a match needs.
    pub fn from_reader(reader: impl std::io::Read + 'static) -> Buffer {
        Buffer { reader: Some(Box::new(reader)), ..Buffer::new() }
    }

    /// A buffer that holds a copy of `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Buffer {
        let chunk = Chunk::checked(bytes.to_vec());
        Buffer { chunk, is_ascii: bytes.is_ascii(), is_whole: true, ..Buffer::new() }
    }

    /// A buffer for the text of `parse_str`.
    pub(crate) fn from_source(text: &str) -> Buffer {
        let chunk = Chunk::Text(Rc::new(text.to_owned()));
        Buffer { chunk, is_whole: true, unchanged_from: 0, ..Buffer::new() }
    }

    /// Drops what is held and not yet scanned. What is read next begins a line.
    pub fn flush(&mut self) {
        self.position = self.bytes().len();
        self.forget_match();
        (self.is_at_line_start, self.has_ended) = (true, false);
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.chunk.bytes()
    }

    /// The last match, if it can be lent as it is.
    #[inline(always)]
    pub(crate) fn lexeme(&self) -> Option<Lexeme> {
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

    /// Drops what lies before the last match, and appends what was read. An empty slice means the
    /// end of input.
    pub(crate) fn append(&mut self, more: &[u8], counts_columns: bool) {
        if counts_columns {
            self.lines_and_columns();
        }
        let (mut bytes, dropped) = (self.take_bytes(), mem::take(&mut self.start));
        bytes.drain(..dropped);
        self.end -= dropped;
        self.position -= dropped;
        for counter in &mut self.counters {
            counter.index = counter.index.saturating_sub(dropped);
        }
        self.offset = self.offset.wrapping_add(dropped);
        (self.has_ended, self.unchanged_from) = (more.is_empty(), usize::MAX);

        // To check a long match again at each read would take quadratic time.
        let is_worth_checking = bytes.len() <= more.len() + 64;
        bytes.extend_from_slice(more);
        self.is_ascii = is_worth_checking && bytes.is_ascii();
        self.chunk = if is_worth_checking { Chunk::checked(bytes) } else { Chunk::Bytes(bytes) };
    }

    /// Makes `byte` the next byte to be read. The last match is forgotten.
    pub(crate) fn put_back(&mut self, byte: u8) {
        if self.position == 0 {
            self.make_room_in_front();
        }
        self.position -= 1;
        self.overwrite(self.position, &[byte]);
        self.forget_match();
    }

    fn make_room_in_front(&mut self) {
        let mut bytes = self.take_bytes();
        let room = bytes.len() + 1;
        bytes.splice(..0, vec![0; room]);
        self.chunk = Chunk::Bytes(bytes);
        self.position += room;
        self.offset = self.offset.wrapping_sub(room);
        self.unchanged_from = self.unchanged_from.saturating_add(room);
        for counter in &mut self.counters {
            counter.index += room;
        }
    }

    pub(crate) fn overwrite(&mut self, index: usize, new: &[u8]) {
        let range = index..index + new.len();
        if self.bytes()[range.clone()] != *new {
            self.unchanged_from = self.unchanged_from.max(range.end);
            let mut bytes = self.take_bytes();
            bytes[range].copy_from_slice(new);
            self.chunk = Chunk::Bytes(bytes);
        }
    }

    pub(crate) fn forget_match(&mut self) {
        self.start = self.position;
        self.end = self.position;
    }

    /// The positions of the last match's first character, and of the one after its last.
    pub(crate) fn lines_and_columns(&mut self) -> [LineAndColumn; 2] {
        let ([first, last], bytes) = (&mut self.counters, self.chunk.bytes());
        if first.index < self.start && last.index <= self.start {
            *first = *last;
        }
        first.count_to(self.start, bytes);
        if first.index > self.start {
            // What was put back begins where the last match did.
            *last = LineCounter { index: self.start, ..*first };
        } else if !(first.index..=self.end).contains(&last.index) {
            *last = *first;
        }
        last.count_to(self.end, bytes);
        let places = [first.place, last.place];
        if first.index > self.start {
            *last = *first;
        }
        places
    }
}
