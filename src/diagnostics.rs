//! Messages about a grammar. Every pass adds to one list, so one run tells all that is wrong.

use std::ops::Range;

use codespan_reporting::diagnostic::{self, Label};
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::source::{Source, Span};

pub use codespan_reporting::diagnostic::Severity;

/// Shows that an error has been added to the [`Diagnostics`].
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

/// Until it is rendered, its labels are all in file 0, with offsets in the whole [`Source`].
pub struct Diagnostic(diagnostic::Diagnostic<usize>);

impl Diagnostic {
    /// Words at the place of the message.
    pub fn label(&mut self, text: impl Into<String>) -> &mut Self {
        self.0.labels[0].message = text.into();
        self
    }

    /// Another place that has a part in it.
    pub fn also(&mut self, span: Span, text: impl Into<String>) -> &mut Self {
        self.0.labels.push(Label::secondary(0, span.range()).with_message(text.into()));
        self
    }

    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.0.notes.push(text.into());
        self
    }

    /// Asks "did you mean" if a candidate is close to `word`.
    pub fn suggest<'a>(
        &mut self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        match closest(word, candidates) {
            Some(candidate) => self.label(format!("did you mean `{candidate}`?")),
            None => self,
        }
    }

    pub fn reported(&self) -> Reported {
        Reported(())
    }
}

#[derive(Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// More than this many are counted, not shown.
    pub const MOST_SHOWN: usize = 200;

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Error, span, message.into())
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Warning, span, message.into())
    }

    pub fn note(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Note, span, message.into())
    }

    pub fn add(&mut self, severity: Severity, span: Span, message: String) -> &mut Diagnostic {
        let diagnostic = diagnostic::Diagnostic::new(severity)
            .with_message(message)
            .with_label(Label::primary(0, span.range()));
        self.0.push(Diagnostic(diagnostic));
        self.0.last_mut().expect("one was just added")
    }

    pub fn append(&mut self, other: Diagnostics) {
        self.0.extend(other.0);
    }

    /// Moves every message, as from a translation to its original.
    pub fn map_spans(&mut self, map: impl Fn(Span) -> Span) {
        for label in self.0.iter_mut().flat_map(|diagnostic| &mut diagnostic.0.labels) {
            label.range = map(Span::new(label.range.start, label.range.end)).range();
        }
    }

    /// Fails if there has been an error.
    pub fn check(&self) -> Result<(), Reported> {
        match self.0.iter().find(|diagnostic| diagnostic.0.severity == Severity::Error) {
            Some(error) => Err(error.reported()),
            None => Ok(()),
        }
    }

    /// Those of at least `least` severity with their snippets: the errors last, where the eye
    /// lands, and otherwise in the order of the file.
    pub fn render(&self, source: &Source, least: Severity, color: bool) -> String {
        let mut shown: Vec<_> = self.0.iter().map(|diagnostic| &diagnostic.0).collect();
        shown.retain(|diagnostic| diagnostic.severity >= least);
        shown.sort_by_key(|diagnostic| {
            (std::cmp::Reverse(diagnostic.severity), diagnostic.labels[0].range.start)
        });
        shown.dedup();
        let hidden = shown.len().saturating_sub(Self::MOST_SHOWN);
        shown.truncate(Self::MOST_SHOWN);
        shown.sort_by_key(|diagnostic| diagnostic.severity);

        let mut buffer = if color { Buffer::ansi() } else { Buffer::no_color() };
        let (config, files) = (term::Config::default(), Printable::new(source));
        for diagnostic in shown {
            term::emit_to_write_style(&mut buffer, &config, &files, &files.locate(diagnostic))
                .expect("spans lie in the source");
        }
        let mut text = String::from_utf8_lossy(buffer.as_slice()).into_owned();
        if hidden > 0 {
            text += &format!("{hidden} more messages are not shown\n");
        }
        text
    }
}

/// Without the control characters that would act on a terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_control() && c != '\n' && c != '\t', " ")
}

/// The source as it is shown.
struct Printable<'a> {
    source: &'a Source,
    text: String,
}

impl<'a> Printable<'a> {
    fn new(source: &'a Source) -> Self {
        Printable { source, text: printable(&source.text) }
    }

    /// With each label in its own file.
    fn locate(&self, diagnostic: &diagnostic::Diagnostic<usize>) -> diagnostic::Diagnostic<usize> {
        let mut located = diagnostic.clone();
        located.message = printable(&located.message);
        located.notes.iter_mut().for_each(|note| *note = printable(note));
        for label in &mut located.labels {
            label.message = printable(&label.message);
            let span = self.source.clamp(Span::new(label.range.start, label.range.end));
            label.file_id = self.source.file_of(span.start);
            label.range = self.within(label.file_id, span);
        }
        located
    }

    fn within(&self, file: usize, span: Span) -> Range<usize> {
        let whole = self.source.files[file].span;
        span.start.min(whole.end) - whole.start..span.end.min(whole.end) - whole.start
    }
}

impl<'a> Files<'a> for Printable<'a> {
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

/// The candidate that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_WORD: usize = 80;
    let tolerance = word.len() / 3;
    let near = |candidate: &&str| {
        word.len() <= LONGEST_WORD && candidate.len().abs_diff(word.len()) <= tolerance
    };
    let distances =
        candidates.into_iter().filter(near).map(|candidate| (edits(word, candidate), candidate));
    distances.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, candidate)| candidate)
}

/// Insertions, deletions, changes and swaps of neighbours, whatever the case.
fn edits(from: &str, to: &str) -> usize {
    let (from, to) = (from.to_lowercase().into_bytes(), to.to_lowercase().into_bytes());
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).collect()];
    for i in 1..=from.len() {
        let mut row = vec![i];
        for j in 1..=to.len() {
            let changed = rows[i - 1][j - 1] + usize::from(from[i - 1] != to[j - 1]);
            let is_swap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            let swapped = if is_swap { rows[i - 2][j - 2] + 1 } else { changed };
            row.push(changed.min(swapped).min(rows[i - 1][j] + 1).min(row[j - 1] + 1));
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

/// "1 rule", "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
