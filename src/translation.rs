//! Edits the text of files, and maps spans of the new text back to the old, so that messages point
//! at what the user wrote.

use crate::source::{FileRole, Source, Span};

/// The grammar and the scanner, rewritten.
pub struct Translation(pub Vec<(FileRole, Edited)>);

/// Each edit has the span that it replaces, its new text, and the span at which a message about
/// that text should point.
#[derive(Default)]
pub struct Edits(Vec<(Span, String, Span)>);

/// A file after its edits.
pub struct Edited {
    pub text: String,
    /// For each piece of the text: its start, the span that it came from, and whether it was copied
    /// unchanged.
    pieces: Vec<(usize, Span, bool)>,
}

impl Edits {
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.0.push((span, text.into(), span));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(Span::new(at, at), text);
    }

    /// Text that stands for something elsewhere in the source.
    pub fn insert_for(&mut self, origin: Span, at: usize, text: impl Into<String>) {
        self.0.push((Span::new(at, at), text.into(), origin));
    }

    /// Applies the edits that lie in `file`. If two overlap, the later one is dropped.
    pub fn apply(&mut self, source: &str, file: Span) -> Edited {
        self.0.sort_by_key(|edit| edit.0);
        let (mut edited, mut copied) =
            (Edited { text: String::new(), pieces: Vec::new() }, file.start);
        let end = Span::new(file.end, file.end);
        let end = (end, String::new(), end);
        for (span, text, origin) in
            self.0.iter().filter(|edit| edit.0.end <= file.end).chain([&end])
        {
            if span.start >= copied {
                edited.add(&source[copied..span.start], Span::new(copied, span.start), true);
                edited.add(text, *origin, false);
                copied = span.end;
            }
        }
        edited
    }
}

impl Edited {
    fn add(&mut self, text: &str, origin: Span, is_same: bool) {
        self.pieces.push((self.text.len(), origin, is_same));
        self.text += text;
    }

    /// Where in the source a span of the text came from.
    fn origin(&self, span: Span) -> Span {
        let piece = |at: usize| self.pieces[self.pieces.partition_point(|one| one.0 <= at) - 1];
        let (first, last) = (piece(span.start), piece(span.end.saturating_sub(1).max(span.start)));
        let start = first.1.start + if first.2 { span.start - first.0 } else { 0 };
        Span::new(start, if last.2 { last.1.start + (span.end - last.0) } else { last.1.end })
    }
}

impl Translation {
    pub fn into_texts(self) -> Vec<(FileRole, String)> {
        self.0.into_iter().map(|(role, edited)| (role, edited.text)).collect()
    }

    /// The new files, under the names of the old.
    pub fn source(&self, original: &Source) -> Source {
        let mut source = Source::default();
        for (role, edited) in &self.0 {
            let path = &original.find(*role).expect("it was translated").path;
            source.add(path, *role, edited.text.as_bytes());
        }
        source
    }

    /// Where in the `original` a span of [`Self::source`] came from.
    pub fn origin(&self, translated: &Source, span: Span, original: &Source) -> Span {
        let index = translated.file_of(span.start);
        let start = translated.files[index].span.start;
        let within = Span::new(span.start - start, span.end.max(span.start) - start);
        original.clamp(self.0[index].1.origin(within))
    }
}
