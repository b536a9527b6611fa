//! The syntax tree of a Lex file. Patterns are kept as text here, and `scanner` parses them.

mod cursor;
mod definitions;
mod rules;

use super::Text;
use super::host::Dialect;
use super::unclosed::{GuessedEnds, Unfinished};
use crate::diagnostics::Diagnostics;
use crate::source::Span;
use cursor::Cursor;

#[derive(Default)]
pub struct File {
    /// `%{ %}`, `%top` and indented lines, before the first `%%`.
    pub code: Vec<Text>,
    pub definitions: Vec<Definition>,
    /// The name in each `{NAME}` of a pattern.
    pub definition_uses: Vec<Text>,
    /// Each `%option`, `%x` and the like.
    pub directives: Vec<Span>,
    /// The first is `INITIAL`.
    pub conditions: Vec<Condition>,
    pub options: Vec<Setting>,
    /// The first `%%`.
    pub separator: Span,
    /// Code before the first rule, which runs at each call of the scanner.
    pub entry_code: Vec<Text>,
    pub rules: Vec<Rule>,
    /// The offset of the second `%%`, or of the end of the file.
    pub rules_end: usize,
    pub epilogue: Option<Text>,
}

/// `DIGIT [0-9]`
pub struct Definition {
    pub name: Text,
    pub pattern: Text,
    /// Any text after the pattern that is not a comment. It is an error only if the definition is
    /// used.
    pub stray: Option<Span>,
}

pub struct Condition {
    pub name: Text,
    pub is_exclusive: bool,
}

/// One word of an `%option` line.
pub struct Setting {
    pub name: Text,
    pub value: Option<Text>,
}

pub struct Rule {
    /// Its own start conditions, and those of the scopes that it is in. One may be `*`.
    pub conditions: Vec<Text>,
    pub pattern: Text,
    /// None for `|`, and empty if the rule has no action.
    pub action: Option<Text>,
}

impl Rule {
    pub const END_OF_INPUT: &str = "<<EOF>>";

    pub fn is_for_the_end(&self) -> bool {
        self.pattern.text == Self::END_OF_INPUT
    }
}

impl File {
    /// The code that stands outside the scanner's function.
    pub fn items(&self) -> impl Iterator<Item = &Text> {
        self.code.iter().chain(&self.epilogue)
    }

    /// Every block of the host language.
    pub fn blocks(&self) -> impl Iterator<Item = &Text> {
        let actions = self.rules.iter().filter_map(|rule| rule.action.as_ref());
        self.items().chain(&self.entry_code).chain(actions)
    }
}

/// Reads the file that lies at `span` in `text`.
pub fn parse(
    text: &str,
    span: Span,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> (File, Option<Unfinished>) {
    let (text, guesses) = (&text[..span.end], GuessedEnds::default());
    let mut cursor = Cursor { text, at: span.start, dialect, diagnostics, guesses };
    let mut file = File::default();
    let name = Text { text: "INITIAL".to_owned(), span: Span::new(span.start, span.start) };
    file.conditions.push(Condition { name, is_exclusive: false });
    if let Err(reported) = definitions::read(&mut cursor, &mut file) {
        file.separator = Span::new(span.end, span.end);
        cursor.guesses.first.get_or_insert(Unfinished { rest: file.separator, reported });
    }
    rules::read(&mut cursor, &mut file);
    (file, cursor.guesses.first)
}
