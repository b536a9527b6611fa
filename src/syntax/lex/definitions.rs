//! Parses the definitions section of a Lex file, which is before the first `%%`.

use super::cursor::{Cursor, is_blank};
use super::{Condition, Definition, File, Setting};
use crate::diagnostics::Reported;
use crate::source::Span;
use crate::syntax::host;

/// Fails if there is no `%%`.
pub fn read(cursor: &mut Cursor<'_>, file: &mut File) -> Result<(), Reported> {
    let first = cursor.at;
    loop {
        let start = cursor.at;
        let unindented = cursor.line().trim_start_matches(is_blank);
        if cursor.rest().is_empty() {
            return Err(report_missing_separator(cursor, first));
        } else if cursor.eat("%%") {
            file.separator = Span::new(start, cursor.at);
            cursor.skip_blanks_and_comments();
            cursor.next_line();
            return Ok(());
        } else if unindented.starts_with("%{") {
            cursor.skip_blanks();
            file.code.push(cursor.code_block());
        } else if cursor.rest().starts_with(is_blank) {
            file.code.extend(Some(cursor.indented_code()).filter(|code| !code.text.is_empty()));
            continue;
        } else if cursor.eat("%") {
            directive(cursor, file);
        } else {
            cursor.skip_blanks_and_comments();
            if !cursor.is_at_line_end() {
                definition(cursor, file);
            }
        }
        cursor.next_line();
    }
}

/// Reports that the file, which starts at `first`, has no `%%`. It may have an indented one, if the
/// file was pasted.
fn report_missing_separator(cursor: &mut Cursor<'_>, first: usize) -> Reported {
    let text = cursor.text;
    let is_indented = |&at: &usize| {
        let before = text[first..at].trim_end_matches(is_blank);
        before.is_empty() || before.ends_with('\n')
    };
    match text[first..].match_indices("%%").map(|(at, _)| first + at).find(is_indented) {
        Some(at) => {
            let error = cursor.diagnostics.error(Span::new(at, at + 2), "this `%%` is indented");
            error.help("an indented line is code; `%%` and each pattern begin their lines")
        }
        None => {
            let end = Span::new(cursor.at, cursor.at);
            let error = cursor.diagnostics.error(end, "this scanner has no `%%`");
            error.help("its rules come after a line that holds only `%%`")
        }
    }
    .reported()
}

/// `DIGIT [0-9]`
fn definition(cursor: &mut Cursor<'_>, file: &mut File) {
    let name = cursor.name();
    if name.text.is_empty() {
        cursor.reject_line("expected a definition, a directive, or code in `%{ %}`");
        return;
    }
    cursor.skip_blanks();
    let pattern = cursor.pattern(&mut file.definition_uses);
    if pattern.text.is_empty() {
        cursor.diagnostics.error(name.span, format!("`{}` needs a pattern", name.text));
    }
    cursor.skip_blanks_and_comments();
    let stray = (!cursor.is_at_line_end()).then(|| cursor.take(cursor.line().len()).span);
    file.definitions.push(Definition { name, pattern, stray });
}

fn directive(cursor: &mut Cursor<'_>, file: &mut File) {
    let word = cursor.take_while(|c| c.is_ascii_alphabetic());
    file.directives.push(Span::new(word.span.start - 1, word.span.end));
    match word.text.to_ascii_lowercase().as_str() {
        "top" => {
            cursor.skip_blanks();
            if !cursor.rest().starts_with('{') {
                cursor.reject_line("expected `{` after `%top`");
                return;
            }
            let length =
                host::block_end(&cursor.rest()[1..], cursor.dialect).unwrap_or_else(|| {
                    cursor.unclosed(1, "}", |line| line.starts_with('%')) - cursor.at - 1
                });
            cursor.at += 1;
            file.code.push(cursor.take(length));
        }
        "option" => each_word(cursor, "an option", |cursor, name| {
            cursor.skip_blanks();
            let value = cursor.eat("=").then(|| {
                cursor.skip_blanks();
                let is_quoted = cursor.eat("\"");
                let value =
                    cursor.take_while(|c| c != '\n' && c != '"' && (is_quoted || !is_blank(c)));
                cursor.eat("\"");
                value
            });
            file.options.push(Setting { name, value });
        }),
        "array" | "pointer" => {
            let name = crate::syntax::Text { text: word.text.to_ascii_lowercase(), ..word };
            file.options.push(Setting { name, value: None });
        }
        // The sizes of Lex's tables.
        "a" | "e" | "k" | "n" | "o" | "p" => {}
        kind if kind.starts_with(['s', 'x']) => each_word(cursor, "a name", |_, name| {
            file.conditions.push(Condition { name, is_exclusive: kind.starts_with('x') });
        }),
        _ => {
            let span = Span::new(word.span.start - 1, word.span.end);
            let error =
                cursor.diagnostics.error(span, format!("unknown directive `%{}`", word.text));
            error.suggest(&format!("%{}", word.text), ["%option", "%top", "%array", "%pointer"]);
        }
    }
}

/// Calls `take` after each word that is left on the line.
fn each_word(
    cursor: &mut Cursor<'_>,
    wanted: &str,
    mut take: impl FnMut(&mut Cursor<'_>, crate::syntax::Text),
) {
    loop {
        cursor.skip_blanks_and_comments();
        if cursor.is_at_line_end() {
            return;
        }
        let word = cursor.take_while(|c| c.is_ascii_alphanumeric() || "_-+".contains(c));
        if !word.text.is_empty() {
            take(cursor, word);
        } else if !cursor.eat(",") {
            cursor.reject_line(&format!("expected {wanted}"));
        }
    }
}
