//! Writes a message for people, with the source lines that it points at.

use std::ops::Range;

use codespan_reporting::diagnostic::{self, Label, LabelStyle};
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::Buffer};

use super::render::printable;
use super::{Diagnostic, Severity};
use crate::source::{Source, Span};

/// A message about a line of more bytes than this is shown without the line.
const LONGEST_LINE: usize = 2000;

/// The source as it is shown.
pub struct Snippets<'a> {
    source: &'a Source,
    text: String,
    color: bool,
}

impl<'a> Snippets<'a> {
    pub fn new(source: &'a Source, color: bool) -> Self {
        Snippets { source, text: printable(&source.text), color }
    }

    pub fn render(&self, message: &Diagnostic) -> String {
        if message.labels.iter().any(|&(span, _)| self.is_too_long(span)) {
            let helps = message.helps.iter().map(|help| format!("  = {}\n", printable(help)));
            return message.short(self.source) + &helps.collect::<String>() + "\n";
        }
        let severity = match message.severity {
            Severity::Note => diagnostic::Severity::Note,
            Severity::Warning => diagnostic::Severity::Warning,
            Severity::Error => diagnostic::Severity::Error,
        };
        let label = |(index, (span, text)): (usize, &(Span, String))| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            let span = self.source.clamp(*span);
            let file = self.source.file_of(span.start);
            Label::new(style, file, self.within(file, span)).with_message(printable(text))
        };
        let diagnostic = diagnostic::Diagnostic::new(severity)
            .with_message(printable(&message.message) + &message.flag())
            .with_labels_iter(message.labels.iter().enumerate().map(label))
            .with_notes_iter(message.helps.iter().map(|help| printable(help)));
        let mut buffer = if self.color { Buffer::ansi() } else { Buffer::no_color() };
        term::emit_to_write_style(&mut buffer, &term::Config::default(), self, &diagnostic)
            .expect("spans lie in the source");
        String::from_utf8_lossy(buffer.as_slice()).into_owned()
    }

    fn is_too_long(&self, span: Span) -> bool {
        let span = self.source.clamp(span);
        let line = |offset| self.source.line_span(self.source.line_of(offset)).range();
        line(span.start).len().max(line(span.end).len()) > LONGEST_LINE
    }

    fn within(&self, file: usize, span: Span) -> Range<usize> {
        let whole = self.source.files[file].span;
        span.start.min(whole.end) - whole.start..span.end.min(whole.end) - whole.start
    }
}

impl<'a> Files<'a> for Snippets<'a> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.source.files[file].name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.text[self.source.files[file].span.range()])
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, files::Error> {
        let file = &self.source.files[file];
        Ok(self.source.line_of(file.span.start + offset) - file.first_line)
    }

    fn line_range(&'a self, file: usize, line: usize) -> Result<Range<usize>, files::Error> {
        Ok(self.within(file, self.source.line_span(self.source.files[file].first_line + line)))
    }
}
