//! Errors, warnings and notes about a grammar. Every pass adds to one list, so one run reports
//! everything that is wrong.

mod categories;
mod render;
mod snippet;
mod words;

pub use categories::{Category, Warnings};
pub use render::Form;
#[cfg(feature = "cli")]
pub use render::unlocated;
pub use words::{closest, counted};

use crate::source::Span;

/// Shows that an error has been added to the [`Diagnostics`].
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

#[derive(PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The category of a warning, which it keeps if `-Werror` makes it an error.
    pub category: Option<Category>,
    pub message: String,
    /// The spans to point at, each with its text. The first is the position of the message.
    pub labels: Vec<(Span, String)>,
    pub helps: Vec<String>,
    pub fix: Option<QuickFix>,
    is_first: bool,
}

/// A change to the files that was seen to remove the message.
#[derive(PartialEq)]
pub struct QuickFix {
    pub title: String,
    /// New text for each span. They are in order, and do not overlap.
    pub edits: Vec<(Span, String)>,
}

impl Diagnostic {
    pub fn fix(&mut self, fix: QuickFix) -> &mut Self {
        self.fix = Some(fix);
        self
    }

    /// Sets the text at the message's own position.
    pub fn label(&mut self, text: impl Into<String>) -> &mut Self {
        self.labels[0].1 = text.into();
        self
    }

    /// Points at another related span.
    pub fn also(&mut self, span: Span, text: impl Into<String>) -> &mut Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.helps.push(text.into());
        self
    }

    /// Sets the warning's category, which is `other` by default.
    pub fn category(&mut self, category: Category) -> &mut Self {
        self.category = Some(category);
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

    /// Shows this message before the others, because it is their likely cause.
    #[cfg(feature = "port")]
    pub fn show_first(&mut self) -> &mut Self {
        self.is_first = true;
        self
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
        let category = (severity == Severity::Warning).then_some(Category::Other);
        let (labels, helps, is_first) = (vec![(span, String::new())], Vec::new(), false);
        self.0.push(Diagnostic { severity, category, message, labels, helps, fix: None, is_first });
        self.0.last_mut().expect("one was just added")
    }

    pub fn append(&mut self, other: Diagnostics) {
        self.0.extend(other.0);
    }

    /// Keeps the messages whose places pass the test.
    pub fn retain(&mut self, is_kept: impl Fn(Span) -> bool) {
        self.0.retain(|one| is_kept(one.labels[0].0));
    }

    #[cfg(feature = "lsp")]
    pub fn has(&self, category: Category) -> bool {
        self.0.iter().any(|one| one.category == Some(category))
    }

    /// Moves every message, as from a translation to its original.
    pub fn map_spans(&mut self, map: impl Fn(Span) -> Span) {
        for (span, _) in self.0.iter_mut().flat_map(|diagnostic| &mut diagnostic.labels) {
            *span = map(*span);
        }
        let fixes = self.0.iter_mut().flat_map(|diagnostic| &mut diagnostic.fix);
        for (span, _) in fixes.flat_map(|fix| &mut fix.edits) {
            let moved = map(*span);
            *span =
                if span.start == span.end { Span::new(moved.start, moved.start) } else { moved };
        }
    }

    /// Drops the warnings that are turned off, and turns those that `-Werror` covers into errors.
    pub fn apply_warning_levels(&mut self, warnings: &Warnings) {
        self.0.retain(|one| one.category.is_none_or(|category| warnings.shows(category)));
        for one in self.0.iter_mut().filter(|one| one.severity == Severity::Warning) {
            if one.category.is_some_and(|category| warnings.is_fatal(category)) {
                one.severity = Severity::Error;
            }
        }
    }

    /// The error that stands first in the input.
    #[cfg(feature = "port")]
    pub fn first_error(&mut self) -> Option<&mut Diagnostic> {
        let errors = self.0.iter_mut().filter(|one| one.severity == Severity::Error);
        errors.min_by_key(|one| one.labels[0].0.start)
    }

    /// Fails if there has been an error.
    pub fn check(&self) -> Result<(), Reported> {
        let error = self.0.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
        error.map_or(Ok(()), |error| Err(error.reported()))
    }
}
