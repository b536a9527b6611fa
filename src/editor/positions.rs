//! Converts between the offsets of the passes and the editor's lines and UTF-16 columns.
//!
//! The passes see the files end to end, with plain line ends, and with pasted characters replaced.

use std::path::{Path, PathBuf};

use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

use crate::source::{FileRole, Source, Span};

/// The texts of a unit at one moment.
#[derive(Clone, Default)]
pub struct Texts {
    /// The text as the user typed it, before any pass has changed it.
    typed: Source,
    pub files: Vec<FileInfo>,
    /// Where each replacement of a pass ends, as typed and as the passes see it.
    replaced: Vec<(usize, usize)>,
}

#[derive(Clone)]
pub struct FileInfo {
    pub path: PathBuf,
    pub uri: Uri,
    /// `None` for a file that is not open.
    pub version: Option<i32>,
    line_end: &'static str,
    /// The columns before the text that byte order marks take.
    marks: u32,
    is_ascii: bool,
}

impl Texts {
    /// The grammar must come first.
    pub fn add(&mut self, path: &Path, uri: Uri, version: Option<i32>, role: FileRole, text: &str) {
        // Editors count `\r\r\n` as two line ends, and the mark keeps the encoding from being guessed.
        let plain = format!("\u{feff}{}", text.replace("\r\n", "\n"));
        self.typed.add(path, role, plain.as_bytes());
        self.files.push(FileInfo {
            path: path.to_owned(),
            uri,
            version,
            line_end: if plain.len() < text.len() + '\u{feff}'.len_utf8() { "\r\n" } else { "\n" },
            marks: text.chars().take_while(|&one| one == '\u{feff}').count() as u32,
            is_ascii: text.is_ascii(),
        });
    }

    /// Runs passes on a copy of the texts. Their spans can then be turned into positions.
    pub fn run<T>(&mut self, passes: impl FnOnce(&mut Source) -> T) -> (Source, T) {
        let mut source = self.typed.clone();
        let result = passes(&mut source);
        self.replaced.clone_from(&source.replaced);
        (source, result)
    }

    pub fn index_of(&self, path: &Path) -> Option<usize> {
        self.files.iter().position(|file| file.path == path)
    }

    /// The index of the file that holds the span, and its range there.
    pub fn range(&self, span: Span) -> (usize, Range) {
        let span = self.typed.clamp(Span::new(self.as_typed(span.start), self.as_typed(span.end)));
        let file = self.typed.file_of(span.start);
        (file, Range::new(self.position(file, span.start), self.position(file, span.end)))
    }

    pub fn location(&self, span: Span) -> Location {
        let (file, range) = self.range(span);
        Location::new(self.files[file].uri.clone(), range)
    }

    /// A position beyond its line, or beyond the file, means the end of that.
    pub fn offset(&self, file: usize, position: Position) -> usize {
        let whole = &self.typed.files[file];
        let line = self.typed.line_span(whole.first_line + position.line as usize);
        let start = line.start.min(whole.span.end);
        let marks = if position.line == 0 { self.files[file].marks } else { 0 };
        let column = position.character.saturating_sub(marks);
        let offset = start + offset_in_line(&self.typed.text[start..whole.span.end], column);
        let before = self.replaced.partition_point(|end| end.0 <= offset);
        self.replaced[..before].last().map_or(offset, |(typed, seen)| offset - typed + seen)
    }

    // The keys of the protocol's map have a cell in them, which takes no part in their hash.
    #[allow(clippy::mutable_key_type)]
    pub fn edit(&self, edits: impl IntoIterator<Item = (Span, String)>) -> WorkspaceEdit {
        let mut changes = std::collections::HashMap::<Uri, Vec<TextEdit>>::new();
        for (span, text) in edits {
            let (file, range) = self.range(span);
            let FileInfo { uri, line_end, .. } = &self.files[file];
            let edit = TextEdit::new(range, text.replace('\n', line_end));
            changes.entry(uri.clone()).or_default().push(edit);
        }
        WorkspaceEdit::new(changes)
    }

    fn as_typed(&self, offset: usize) -> usize {
        let before = self.replaced.partition_point(|end| end.1 <= offset);
        self.replaced[..before].last().map_or(offset, |(typed, seen)| offset - seen + typed)
    }

    fn position(&self, file: usize, offset: usize) -> Position {
        let line = self.typed.line_of(offset);
        let before = &self.typed.text[self.typed.line_span(line).start..offset];
        let FileInfo { marks, is_ascii, .. } = self.files[file];
        let column = if is_ascii { before.len() } else { before.encode_utf16().count() };
        let line = line - self.typed.files[file].first_line;
        Position::new(line as u32, column as u32 + if line == 0 { marks } else { 0 })
    }
}

/// The byte offset of a UTF-16 column in the line at the start of `text`.
pub fn offset_in_line(text: &str, column: u32) -> usize {
    let mut units = 0;
    let is_beyond = |character: char| {
        units += character.len_utf16();
        units > column as usize || matches!(character, '\n' | '\r')
    };
    text.find(is_beyond).unwrap_or(text.len())
}
