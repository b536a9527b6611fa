//! A file that is open in the editor. The editor's text takes precedence over the file on disk.

use lsp_types::{Position, TextDocumentContentChangeEvent, Uri};

use super::positions::offset_in_line;
use crate::source::FileRole;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub role: FileRole,
    /// With the line ends that the editor sent.
    pub text: String,
}

impl Document {
    pub fn apply(&mut self, change: TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return self.text = change.text };
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        self.text.replace_range(start.min(end)..end.max(start), &change.text);
    }

    /// A position beyond its line, or beyond the text, means the end of that.
    fn offset(&self, position: Position) -> usize {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let mut starts = [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1));
        let start = starts.nth(position.line as usize).unwrap_or(bytes.len());
        start + offset_in_line(&self.text[start..], position.character)
    }
}
