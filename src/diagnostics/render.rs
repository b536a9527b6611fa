//! Chooses and orders the messages to show, and writes their short and JSON forms.

use std::cmp::Reverse;

use lalrgen_runtime::internal::json_string;

use super::snippet::Snippets;
use super::{Category, Diagnostic, Diagnostics, Severity};
use crate::source::{Source, Span};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "a build script shows snippets"))]
pub enum Form {
    /// With the lines that they are about
    Human,
    /// One line each, as editors read them
    Short,
    /// One object to a line
    Json,
}

impl Diagnostics {
    /// The messages of at least this severity, in the order of the file but with the errors last,
    /// where the reader looks first. Also returns the number that are left out.
    pub fn shown(&self, least: Severity) -> (Vec<&Diagnostic>, usize) {
        let mut shown: Vec<_> = self.0.iter().filter(|one| one.severity >= least).collect();
        shown.sort_by_key(|one| (!one.is_first, Reverse(one.severity), one.labels[0].0.start));
        shown.dedup();
        let hidden = shown.split_off(shown.len().min(Self::MOST_SHOWN)).len();
        shown.sort_by_key(|one| (!one.is_first, one.severity));
        (shown, hidden)
    }

    pub fn render(&self, source: &Source, least: Severity, form: Form, color: bool) -> String {
        let (shown, hidden) = self.shown(least);
        let mut snippets = None;
        let render = |one: &Diagnostic| match form {
            Form::Human => snippets.get_or_insert_with(|| Snippets::new(source, color)).render(one),
            Form::Short => one.short(source),
            Form::Json => one.json(source),
        };
        let mut text: String = shown.into_iter().map(render).collect();
        if hidden > 0 {
            text +=
                &unlocated(Severity::Note, &format!("{hidden} more messages are not shown"), form);
        }
        text
    }
}

/// A message that has no place in a file.
pub fn unlocated(severity: Severity, message: &str, form: Form) -> String {
    let severity = severity.name();
    match form {
        Form::Human => format!("{severity}: {}\n", printable(message)),
        Form::Short => format!("lalrgen: {severity}: {}\n", one_line(message)),
        Form::Json => {
            format!("{{\"severity\":\"{severity}\",\"message\":{}}}\n", json_string(message))
        }
    }
}

impl Severity {
    fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

impl Diagnostic {
    /// ` [-Wuseless]`: the flag that turns it off, or that has made it an error.
    pub(super) fn flag(&self) -> String {
        match (self.category, self.severity) {
            (Some(category), Severity::Error) => format!(" [-Werror={}]", category.name()),
            (None | Some(Category::Other), _) | (_, Severity::Note) => String::new(),
            (Some(category), _) => format!(" [-W{}]", category.name()),
        }
    }

    /// `calc.y:4:17: error: message: label`
    pub(super) fn short(&self, source: &Source) -> String {
        let (span, label) = &self.labels[0];
        let (file, line, column) = source.place(source.clamp(*span).start);
        let (severity, colon) = (self.severity.name(), if label.is_empty() { "" } else { ": " });
        let (message, flag) = (&self.message, self.flag());
        one_line(&format!("{file}:{line}:{column}: {severity}: {message}{colon}{label}{flag}"))
            + "\n"
    }

    fn json(&self, source: &Source) -> String {
        let located = |key: &str, (span, text): &(Span, String)| {
            let span = source.clamp(*span);
            let ((file, line, column), (_, end_line, end_column)) =
                (source.place(span.start), source.place(span.end));
            format!(
                r#""file":{},"line":{line},"column":{column},"end_line":{end_line},"end_column":{end_column},"{key}":{}"#,
                json_string(file),
                json_string(text)
            )
        };
        let objects = |key: &str, all: &[(Span, String)]| {
            all.iter().map(|one| format!("{{{}}}", located(key, one))).collect::<Vec<_>>().join(",")
        };
        let helps: Vec<_> = self.helps.iter().map(|help| json_string(help)).collect();
        let fix = self.fix.as_ref().map_or(String::new(), |fix| {
            let (title, edits) = (json_string(&fix.title), objects("text", &fix.edits));
            format!(r#","fix":{{"title":{title},"edits":[{edits}]}}"#)
        });
        format!(
            r#"{{"severity":"{}","message":{},"category":{},{},"related":[{}],"help":[{}]{fix}}}"#,
            self.severity.name(),
            json_string(&self.message),
            self.category.map_or("null".to_owned(), |category| json_string(category.name())),
            located("label", &self.labels[0]),
            objects("label", &self.labels[1..]),
            helps.join(",")
        ) + "\n"
    }
}

/// Replaces the control characters that would affect a terminal, without changing any offset.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_control() && c != '\n' && c != '\t', " ")
        .replace(|c: char| matches!(c, '\u{80}'..='\u{9f}'), "¿")
}

fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}
