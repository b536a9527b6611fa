//! Decodes the input files into one text, and finds positions in it.
//!
//! Whatever a file's encoding and line endings, the text is UTF-8 with `\n` line endings.

use std::path::{Path, PathBuf};

use lalrgen_runtime::internal::Encoding;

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
    /// If no scanner was named, those that lie beside the grammar, for a message to suggest.
    pub scanners_nearby: Vec<String>,
    /// Where each edit of the last `replace` ends, before and after.
    pub replaced: Vec<(usize, usize)>,
    line_starts: Vec<usize>,
    /// The offset of each character that was decoded from a byte that is not UTF-8, and that byte.
    non_utf8_bytes: Vec<(usize, u8)>,
}

#[derive(Clone)]
pub struct SourceFile {
    pub path: PathBuf,
    /// What messages call the file.
    pub name: String,
    pub role: FileRole,
    pub span: Span,
    /// The index of its first line, counting through all the files.
    pub first_line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileRole {
    Grammar,
    Scanner,
    /// C that was named in the call.
    C,
    /// What an `#include` brought in.
    #[cfg_attr(not(feature = "port"), allow(dead_code))]
    Included,
}

/// Gives the bytes of the file at this path, if there is one.
pub type Loader<'a> = &'a mut dyn FnMut(&Path) -> Option<Vec<u8>>;

impl Source {
    /// Decodes a file, and gives the span of its text.
    pub fn add(&mut self, path: &Path, role: FileRole, bytes: &[u8]) -> Span {
        let encoding = Encoding::of(bytes);
        let mut text = encoding.decode(bytes);
        if text.contains('\r') {
            // The first is what comes of converting a file for Windows twice.
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        }
        // DOS ends a file with Ctrl-Z.
        if let Some(kept) = text.trim_end().strip_suffix('\x1a') {
            text.truncate(kept.trim_end_matches('\x1a').len());
        }
        // The end of one file is not the start of the next.
        if !self.files.is_empty() {
            self.text.push('\n');
        }
        let span = Span::new(self.text.len(), self.text.len() + text.len());
        let (name, first_line) = (path.display().to_string(), self.line_starts.len());
        self.files.push(SourceFile { path: path.to_owned(), name, role, span, first_line });
        if encoding == Encoding::Utf8 && str::from_utf8(bytes).is_err() {
            self.non_utf8_bytes
                .extend(non_utf8_bytes(bytes, &text).map(|(at, byte)| (span.start + at, byte)));
        }
        self.line_starts.push(span.start);
        self.line_starts.extend(text.match_indices('\n').map(|(at, _)| span.start + at + 1));
        self.text += &text;
        span
    }

    /// Replaces each span with its text, and returns a function that maps old spans to new ones.
    /// The spans must be in order, and the edits must not add or remove a line ending.
    pub fn replace(&mut self, edits: &[(Span, &str)]) -> impl Fn(Span) -> Span + use<> {
        // Where each edit ends, before and after.
        let (mut text, mut ends) = (String::new(), vec![(0, 0)]);
        for &(span, new) in edits {
            text += &self.text[ends[ends.len() - 1].0..span.start];
            text += new;
            ends.push((span.end, text.len()));
        }
        self.text = text + &self.text[ends[ends.len() - 1].0..];
        self.replaced.clone_from(&ends);
        let moved = move |offset: usize| {
            let (old, new) = ends[ends.partition_point(|end| end.0 <= offset) - 1];
            offset - old + new
        };
        self.non_utf8_bytes
            .retain(|one| edits.binary_search_by_key(&one.0, |edit| edit.0.start).is_err());
        self.non_utf8_bytes.iter_mut().for_each(|guess| guess.0 = moved(guess.0));
        self.line_starts.iter_mut().for_each(|start| *start = moved(*start));
        let moved = move |span: Span| Span::new(moved(span.start), moved(span.end));
        self.files.iter_mut().for_each(|file| file.span = moved(file.span));
        moved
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

    /// The span of a line, including its line ending.
    pub fn line_span(&self, line: usize) -> Span {
        let start_of = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        Span::new(start_of(line), start_of(line + 1))
    }

    /// The byte that the character at `offset` was, if that was not UTF-8.
    pub fn guessed_byte(&self, offset: usize) -> Option<u8> {
        let found = self.non_utf8_bytes.binary_search_by_key(&offset, |guess| guess.0);
        found.ok().map(|index| self.non_utf8_bytes[index].1)
    }

    pub fn has_non_utf8_bytes(&self) -> bool {
        !self.non_utf8_bytes.is_empty()
    }

    /// The bytes that `character` had in the file at `offset`. For UTF-16 they are UTF-8.
    pub fn bytes_of(&self, offset: usize, character: char) -> Vec<u8> {
        let byte = self.guessed_byte(offset);
        byte.map_or_else(|| character.to_string().into_bytes(), |byte| vec![byte])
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

/// Each byte that is not UTF-8, with the offset of its character in `text`. They must be tracked
/// one by one, because in a code page such as GBK some pairs of bytes are valid UTF-8 by chance.
fn non_utf8_bytes(bytes: &[u8], text: &str) -> impl Iterator<Item = (usize, u8)> {
    let is_foreign = |character: char| !character.is_ascii() && character != '\u{feff}';
    let origins = bytes.utf8_chunks().flat_map(move |chunk| {
        let valid = chunk.valid().matches(is_foreign).map(|_| None);
        valid.chain(chunk.invalid().iter().copied().map(Some))
    });
    text.match_indices(is_foreign).zip(origins).filter_map(|((at, _), byte)| Some((at, byte?)))
}
