//! An error as a person reads it: the file, line and column, the line itself, and a caret.

use crate::internal::*;

/// How many characters of a long line are shown before the error, and how many from it on.
const SHOWN_BEFORE: usize = 60;
const SHOWN_AFTER: usize = 60;
const TAB: &str = "    ";

/// An error with its place in a text. It prints as:
///
/// ```text
/// sum.txt:1:5: error: unexpected `*`, expected an expression
///   1 | 1 + * 2
///     |     ^ help: delete `*`
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseReport {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    /// In bytes. It lies inside the text and splits no character.
    pub span: Range<usize>,
    /// What is wrong, in one line.
    pub message: String,
    /// A suggested fix.
    pub help: Option<String>,
    /// What was too long for the message.
    pub note: Option<String>,
    /// Boxed, to keep a `Result` that may hold the report small.
    excerpt: Box<Excerpt>,
}

/// What is shown of the text.
#[derive(Clone, PartialEq, Eq)]
struct Excerpt {
    file: String,
    line: String,
    carets: String,
}

impl ParseReport {
    /// A report of your own, such as one of a name that is not defined.
    pub fn new(
        file: &str,
        text: &str,
        span: &impl TextLocation,
        message: impl fmt::Display,
    ) -> ParseReport {
        let report = ParseReport::at(file, &mut TextCursor::new(text), span);
        ParseReport { message: message.to_string(), ..report }
    }

    /// A report with a position and no message yet.
    #[doc(hidden)]
    pub fn at(file: &str, cursor: &mut TextCursor<'_>, span: &dyn TextLocation) -> ParseReport {
        let end = span.seek_start(cursor);
        let TextCursor { text, offset: start, line, column } = *cursor;
        let mut end = end.clamp(start, text.len());
        while !text.is_char_boundary(end) {
            end += 1;
        }
        let excerpt = Box::new(excerpt_of(file, text, start..end, column));
        let (span, message) = (start..end, String::new());
        ParseReport { line, column, span, message, help: None, note: None, excerpt }
    }
}

/// The span's first line, cut short where it is long, and carets that underline the span.
fn excerpt_of(file: &str, text: &str, span: Range<usize>, column: usize) -> Excerpt {
    let (mut excerpt, mut carets) = (String::new(), String::new());
    let before = text[..span.start].char_indices().rev().take(SHOWN_BEFORE.min(column - 1));
    let first = before.last().map_or(span.start, |(offset, _)| offset);
    if column - 1 > SHOWN_BEFORE {
        excerpt += "...";
        carets += "   ";
    }
    let mut shown_after = 0;
    for (distance, character) in text[first..].char_indices() {
        let offset = first + distance;
        if character == '\n' || character == '\r' {
            break;
        } else if shown_after == SHOWN_AFTER {
            excerpt += "...";
            break;
        }
        let shown = if character == '\t' { TAB.to_owned() } else { printable(character) };
        excerpt += &shown;
        let width = shown.chars().map(cell_width).sum();
        if offset < span.end {
            carets += &if offset < span.start { " " } else { "^" }.repeat(width);
        }
        shown_after += usize::from(offset >= span.start);
    }
    if !carets.ends_with('^') {
        carets.push('^');
    }
    Excerpt { file: file.to_owned(), line: excerpt, carets }
}

/// The character, or an escape for one that would be invisible or would steer the terminal.
pub fn printable(character: char) -> String {
    let is_direction_mark = matches!(character as u32, 0x202a..=0x202e | 0x2066..=0x2069);
    if character.is_control() || is_direction_mark || character == '\u{feff}' {
        character.escape_default().to_string()
    } else {
        character.to_string()
    }
}

impl fmt::Display for ParseReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Excerpt { file, line, carets } = &*self.excerpt;
        let margin = " ".repeat(self.line.to_string().len());
        writeln!(f, "{}:{}:{}: error: {}", file, self.line, self.column, self.message)?;
        writeln!(f, "{}", format!("  {} | {}", self.line, line).trim_end())?;
        write!(f, "  {} | {}", margin, carets)?;
        if let Some(help) = &self.help {
            write!(f, " help: {}", help)?;
        }
        if let Some(note) = &self.note {
            write!(f, "\n  {} = {}", margin, note)?;
        }
        Ok(())
    }
}

/// As `Display`, since this is what `unwrap` and a failing `main` show.
impl fmt::Debug for ParseReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Error for ParseReport {}
