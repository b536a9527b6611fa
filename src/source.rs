//! Files' bytes as text, and places in that text.
//!
//! However a file was saved, the text is UTF-8 with `\n` line ends.

use std::path::{Path, PathBuf};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end.max(self.start))
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

/// The files of one run, end to end in one text, so that an offset also tells its file.
#[derive(Clone, Default)]
pub struct Source {
    pub text: String,
    /// The grammar is the first.
    pub files: Vec<SourceFile>,
    line_starts: Vec<usize>,
}

#[derive(Clone)]
pub struct SourceFile {
    pub path: PathBuf,
    /// What messages call the file.
    pub name: String,
    pub role: FileRole,
    pub span: Span,
    /// Counted through all the files.
    pub first_line: usize,
    is_windows_1252: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileRole {
    Grammar,
    Scanner,
    /// C that was named in the call.
    C,
    /// What an `#include` brought in.
    Included,
}

/// Gives the bytes of the file at this path, if there is one.
pub type Loader<'a> = &'a mut dyn FnMut(&Path) -> Option<Vec<u8>>;

impl Source {
    /// Decodes a file, and gives the span of its text.
    pub fn add(&mut self, path: &Path, role: FileRole, bytes: &[u8]) -> Span {
        let (mut text, is_windows_1252) = decode(bytes);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        // DOS ends a file with Ctrl-Z.
        if let Some(kept) = text.trim_end().strip_suffix('\x1a') {
            text.truncate(kept.len());
        }
        // The end of one file is not the start of the next.
        if !self.files.is_empty() {
            self.text.push('\n');
        }
        let span = Span::new(self.text.len(), self.text.len() + text.len());
        let (name, first_line) = (path.display().to_string(), self.line_starts.len());
        self.files.push(SourceFile {
            path: path.to_owned(),
            name,
            role,
            span,
            first_line,
            is_windows_1252,
        });
        self.line_starts.push(span.start);
        self.line_starts.extend(text.match_indices('\n').map(|(at, _)| span.start + at + 1));
        self.text += &text;
        span
    }

    pub fn find(&self, role: FileRole) -> Option<&SourceFile> {
        self.files.iter().find(|file| file.role == role)
    }

    /// The index in `files` of the one that holds the byte at `offset`.
    pub fn file_of(&self, offset: usize) -> usize {
        self.files.partition_point(|file| file.span.start <= offset) - 1
    }

    /// The line that holds the byte at `offset`, counting from 0 through all the files.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The file's name, and the line and the column, which count from 1, of a character's offset.
    pub fn place(&self, offset: usize) -> (&str, usize, usize) {
        let (file, line) = (&self.files[self.file_of(offset)], self.line_of(offset));
        let column = self.text[self.line_starts[line]..offset].chars().count();
        (&file.name, line - file.first_line + 1, column + 1)
    }

    /// With its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let start_of = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        Span::new(start_of(line), start_of(line + 1))
    }

    /// The bytes that `character` had in the file at `offset`. For UTF-16 they are UTF-8.
    pub fn bytes_of(&self, offset: usize, character: char) -> Vec<u8> {
        let is_single = !character.is_ascii() && self.files[self.file_of(offset)].is_windows_1252;
        let byte = is_single.then(|| (0x80..=0xff).find(|&byte| windows_1252(byte) == character));
        byte.flatten().map_or_else(|| character.to_string().into_bytes(), |byte| vec![byte])
    }

    /// The nearest span that lies in one file, between characters.
    pub fn clamp(&self, span: Span) -> Span {
        let file = self.files[self.file_of(span.start)].span;
        let boundary = |offset: usize| {
            let offset = offset.min(file.end);
            (0..=offset).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
        };
        Span::new(boundary(span.start), boundary(span.end.max(span.start)))
    }
}

/// Also tells whether any byte was taken for Windows-1252.
fn decode(bytes: &[u8]) -> (String, bool) {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        (String::from_utf16_lossy(&units), false)
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=127, 0, 1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=127, 0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
            }
            (text, str::from_utf8(bytes).is_err())
        }
    }
}

/// Latin-1, but for the 32 bytes where Windows has letters and punctuation.
fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    FROM_0X80.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(char::from(byte))
}
