//! Turns a parser's errors into messages that show the offending text.

use crate::internal::*;

/// A longer list of what was expected goes from the message to a note.
const MOST_IN_A_MESSAGE: usize = 5;
/// How many characters of a wrong token are quoted.
const MOST_QUOTED: usize = 30;

#[cfg(not(without = "error_details"))]
impl<T, E: fmt::Debug, L: TextLocation + PartialEq> Outcome<T, E, L> {
    /// A report of each error, in order, with the one that ended the parse last. `file` is the
    /// name to show, and `text` is what was parsed.
    pub fn reports(&self, file: &str, text: &str) -> Vec<ParseReport> {
        let (mut reports, mut cursor) = (Vec::new(), TextCursor::new(text));
        for error in &self.recovered {
            reports.push(error.report_from(file, &mut cursor));
        }
        match &self.result {
            Ok(_) => {}
            // A repair that left the start symbol with no value is the result as well.
            Err(ParseError::Syntax(error)) if self.recovered.contains(error) => {}
            Err(error) => reports.push(error.report(file, text)),
        }
        reports
    }
}

#[cfg(not(without = "error_details"))]
impl<E: fmt::Debug, L: TextLocation> ParseError<E, L> {
    /// The error with its line and column, the line, and a caret. `file` is the name to show,
    /// and `text` is what was parsed.
    pub fn report(&self, file: &str, text: &str) -> ParseReport {
        let mut report = ParseReport::at(file, &mut TextCursor::new(text), self.span());
        report.message = match self {
            ParseError::Syntax(error) => return error.report(file, text),
            ParseError::Lexer { error, .. } => {
                let found = quoted_text(&text[report.span.clone()]);
                lexer_message(error)
                    .or_else(|| found.map(|found| format!("unexpected {}", found)))
                    .unwrap_or_else(|| "invalid token".to_owned())
            }
            ParseError::Action { error, .. } => error.to_string(),
            ParseError::Aborted { .. } => "parsing was stopped".to_owned(),
            ParseError::TooDeep { .. } => "nested too deeply".to_owned(),
            ParseError::Endless { .. } => "the grammar loops".to_owned(),
        };
        report
    }
}

#[cfg(not(without = "error_details"))]
impl<L: TextLocation> SyntaxError<L> {
    /// The error with its line and column, the line, and a caret. `file` is the name to show,
    /// and `text` is what was parsed.
    pub fn report(&self, file: &str, text: &str) -> ParseReport {
        self.report_from(file, &mut TextCursor::new(text))
    }

    fn report_from(&self, file: &str, cursor: &mut TextCursor<'_>) -> ParseReport {
        let mut report = ParseReport::at(file, cursor, &self.span);
        self.words().fill(&mut report, cursor.text);
        report
    }
}

/// The parts of a syntax error that a report shows. The fields are those of `SyntaxError`.
pub struct ErrorWords<'a> {
    pub found: Option<&'a str>,
    pub summary: &'a [&'a str],
    pub message: Option<&'a str>,
    pub repair: &'a [Edit<&'a str>],
    pub descriptive_aliases: &'a [&'a str],
}

impl ErrorWords<'_> {
    /// Sets the message, the help and the note of a report that has its place in `text`.
    pub fn fill(&self, report: &mut ParseReport, text: &str) {
        let found = match self.found {
            None => self.token("$end"),
            Some(name) => {
                quoted_text(&text[report.span.clone()]).unwrap_or_else(|| self.token(name))
            }
        };
        #[cfg(not(without = "repair"))]
        if !self.repair.is_empty() {
            report.help = Some(self.help(&found));
        }
        if let Some(message) = self.message {
            report.message = message.to_owned();
            return;
        }
        // The end has the lowest number, but reads best last.
        let mut summary = self.summary.to_vec();
        if let Some(end) = summary.iter().position(|&name| name == "$end") {
            summary[end..].rotate_left(1);
        }
        let choices: Vec<String> = summary.iter().map(|name| self.token(name)).collect();
        report.message = format!("unexpected {}", found);
        if choices.len() > MOST_IN_A_MESSAGE {
            report.note = Some(format!("expected {}", one_of(&choices)));
        } else if !choices.is_empty() {
            report.message += &format!(", expected {}", one_of(&choices));
        }
    }

    /// Describes the repair. Only the offending token's text is known, so other tokens are named.
    fn help(&self, found: &str) -> String {
        let mut found = Some(found.to_owned());
        let mut token_words = |edit: Edit<&str>| {
            let text = if matches!(edit, Edit::Insert(_)) { None } else { found.take() };
            text.unwrap_or_else(|| self.token(verb_and_token(edit).1))
        };
        match *self.repair {
            [new @ Edit::Insert(_), old @ Edit::Delete(_)] => {
                format!("replace {} with {}", token_words(old), token_words(new))
            }
            _ => list_edits(self.repair, &mut token_words),
        }
    }

    fn token(&self, name: &str) -> String {
        match (name, unquoted(name)) {
            ("'\\n'" | "\"\\n\"", _) => "end of line".to_owned(),
            (_, Some(words)) if self.descriptive_aliases.contains(&name) => words,
            (_, Some(spelling)) => format!("`{}`", spelling),
            (_, None) => token_in_words(name).to_owned(),
        }
    }
}

/// The start of a wrong token's text, unless there is nothing to see in it.
fn quoted_text(text: &str) -> Option<String> {
    let line = text.split(['\n', '\r']).next().filter(|line| !line.is_empty())?;
    let mut characters = line.chars();
    let shown: String = characters.by_ref().take(MOST_QUOTED).map(printable).collect();
    let is_cut = characters.next().is_some() || !text[line.len()..].trim().is_empty();
    Some(format!("`{}{}`", shown, if is_cut { "..." } else { "" }))
}
