//! Changes to a file's text, and the way back from the new text to the old.

use crate::source::Span;

#[derive(Default)]
pub struct Edits(Vec<(Span, String)>);

/// A file after its edits.
pub struct Edited {
    pub text: String,
    /// Each stretch of the text by its start, with what it was, and whether it is still the same.
    stretches: Vec<(usize, Span, bool)>,
}

impl Edits {
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.0.push((span, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(Span::new(at, at), text);
    }

    /// Those in `file`. Of two that overlap, the later is left out.
    pub fn apply(&mut self, source: &str, file: Span) -> Edited {
        self.0.sort_by_key(|edit| edit.0);
        let (mut edited, mut copied) =
            (Edited { text: String::new(), stretches: Vec::new() }, file.start);
        let end = (Span::new(file.end, file.end), String::new());
        for (span, text) in self.0.iter().filter(|edit| edit.0.end <= file.end).chain([&end]) {
            if span.start >= copied {
                edited.add(&source[copied..span.start], Span::new(copied, span.start), true);
                edited.add(text, *span, false);
                copied = span.end;
            }
        }
        edited
    }
}

impl Edited {
    fn add(&mut self, text: &str, origin: Span, is_same: bool) {
        self.stretches.push((self.text.len(), origin, is_same));
        self.text += text;
    }

    /// Where in the source a span of the text came from.
    pub fn origin(&self, span: Span) -> Span {
        let stretch =
            |at: usize| self.stretches[self.stretches.partition_point(|one| one.0 <= at) - 1];
        let (first, last) =
            (stretch(span.start), stretch(span.end.saturating_sub(1).max(span.start)));
        let start = first.1.start + if first.2 { span.start - first.0 } else { 0 };
        Span::new(start, if last.2 { last.1.start + (span.end - last.0) } else { last.1.end })
    }
}
