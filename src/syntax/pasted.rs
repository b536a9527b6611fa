//! Undoes what a PDF, a web page or a word processor has done to code: curly quotes, dashes,
//! no-break spaces and ligatures. Comments and the insides of strings stay as they are.
//!
//! Outside a literal such a character can mean nothing else, so it is replaced. As a character
//! token or in a pattern it may be meant, so there it is replaced only if the code shows that its
//! kind was pasted, and otherwise gets a warning.

use lalrgen_runtime::internal::{as_typed, named_character};

use super::host::{self, Dialect, Kind, Token};
use super::{Text, lex};
use crate::diagnostics::{Category, Diagnostics};
use crate::options::Options;
use crate::source::{FileRole, Source, Span};

struct Find {
    at: usize,
    character: char,
    typed: &'static str,
    certainty: Certainty,
}

#[derive(Clone, Copy, PartialEq)]
enum Certainty {
    Certain,
    /// It may be meant as it stands.
    Doubtful,
    /// A dash before a name, in C.
    MinusOrDecrement,
}

/// Rewrites the files of a call, and says so.
pub fn mend(source: &mut Source, options: &Options, diagnostics: &mut Diagnostics) {
    let is_suspect = |character| as_typed(character).is_some();
    if source.text.is_ascii() || !(source.text.contains(is_suspect) || source.has_guesses()) {
        return;
    }
    let program = super::read(source, options, &mut Diagnostics::default()).ok();
    let dialect = program.as_ref().map_or(Dialect::C, |program| program.dialect);
    let mut search = Search { source, dialect, finds: Vec::new(), guesses: Vec::new() };
    for file in source.files.iter().filter(|file| file.role != FileRole::Scanner) {
        search.code(file.span);
    }
    program.iter().flat_map(|program| &program.scanner).for_each(|file| search.scanner(file));
    let Search { finds, guesses, .. } = search;
    apply(source, finds, &guesses, diagnostics);
}

/// The same for a file of C that has just been added. No other file's spans move.
#[cfg(feature = "port")]
pub fn mend_included(source: &mut Source, diagnostics: &mut Diagnostics) -> Span {
    let last = |source: &Source| source.files[source.files.len() - 1].span;
    let mut search = Search { source, dialect: Dialect::C, finds: Vec::new(), guesses: Vec::new() };
    search.code(last(source));
    let finds = search.finds;
    if !finds.is_empty() {
        apply(source, finds, &[], diagnostics);
    }
    last(source)
}

/// Replaces what is to be replaced. `guesses` are the literals that depend on a code page.
fn apply(
    source: &mut Source,
    mut finds: Vec<Find>,
    guesses: &[Span],
    diagnostics: &mut Diagnostics,
) {
    let is_certain = |find: &&Find| find.certainty != Certainty::Doubtful;
    let is_quote = |typed: &str| matches!(typed, "'" | "\"");
    let mut pasted: Vec<&str> = finds.iter().filter(is_certain).map(|find| find.typed).collect();
    pasted.sort_unstable();
    pasted.dedup();
    let is_replaced = |find: &Find| {
        pasted.iter().any(|&typed| typed == find.typed || is_quote(typed) && is_quote(find.typed))
    };
    finds.sort_by_key(|find| find.at);

    let mut own = Diagnostics::default();
    for in_file in finds.chunk_by(|a, b| source.file_of(a.at) == source.file_of(b.at)) {
        let (replaced, kept): (Vec<_>, Vec<_>) = in_file.iter().partition(|find| is_replaced(find));
        tell_of_replaced(&replaced, &mut own);
        kept.iter().for_each(|find| warn_of_kept(find, &mut own));
    }
    if let Some(&span) = guesses.first() {
        let warning = own.warning(span, "this is not UTF-8, and is read as Windows-1252");
        warning.category(Category::Encoding).help("to be sure of it, save the file as UTF-8");
    }
    let edits: Vec<(Span, &str)> = finds
        .iter()
        .filter(|find| is_replaced(find))
        .map(|find| (find.span(), find.typed))
        .collect();
    own.map_spans(source.replace(&edits));
    diagnostics.append(own);
}

fn tell_of_replaced(finds: &[&Find], diagnostics: &mut Diagnostics) {
    let Some(first) = finds.first() else { return };
    let note = diagnostics.note(first.span(), "this file seems to be pasted from typeset text");
    note.category(Category::Encoding);
    let mut told = Vec::new();
    for find in finds {
        if !told.contains(&(find.character, find.typed)) {
            told.push((find.character, find.typed));
            note.help(find.reading());
        }
    }
    for find in finds.iter().filter(|find| find.certainty == Certainty::MinusOrDecrement) {
        let warning = diagnostics.warning(find.span(), find.reading());
        warning.category(Category::Encoding).label("it may have been `--`");
    }
}

fn warn_of_kept(find: &Find, diagnostics: &mut Diagnostics) {
    let name = named_character(find.character);
    let warning = diagnostics.warning(find.span(), format!("{name} stands for itself here"));
    warning.category(Category::Encoding).label(match find.typed {
        "" => "it cannot be seen".to_owned(),
        " " => "it is not a plain blank".to_owned(),
        typed => format!("it is not a plain `{typed}`"),
    });
    warning.help("if that is meant, write it as an escape, or say `-Wno-encoding`");
}

impl Find {
    fn span(&self) -> Span {
        Span::new(self.at, self.at + self.character.len_utf8())
    }

    fn reading(&self) -> String {
        let name = named_character(self.character);
        match self.typed {
            "" => format!("{name} is left out"),
            " " => format!("{name} is read as a blank"),
            typed => format!("{name} is read as `{typed}`"),
        }
    }
}

struct Search<'s> {
    source: &'s Source,
    dialect: Dialect,
    finds: Vec<Find>,
    guesses: Vec<Span>,
}

impl Search<'_> {
    fn scanner(&mut self, file: &lex::File) {
        file.blocks().for_each(|block| self.code(block.span));
        file.definitions.iter().for_each(|definition| self.pattern(&definition.pattern));
        file.rules.iter().for_each(|rule| self.pattern(&rule.pattern));
    }

    /// The words of a grammar are near enough to those of its code to be searched with them.
    fn code(&mut self, span: Span) {
        let text = &self.source.text[span.range()];
        let mut follows_operand = false;
        for token in host::tokens(text, self.dialect) {
            let at = span.start + token.start;
            match token.kind {
                _ if token.text.is_ascii() => {}
                Kind::Literal => {
                    self.literal(token, at);
                    let is_guessed = |(offset, c): (usize, char)| {
                        as_typed(c).is_none() && self.source.guessed_byte(at + offset).is_some()
                    };
                    if self.dialect == Dialect::Rust && token.text.char_indices().any(is_guessed) {
                        self.guesses.push(Span::new(at, at + token.text.len()));
                    }
                }
                _ if self.dialect == Dialect::C && matches!(token.text, "–" | "—") => {
                    self.dash(at, follows_operand, &text[token.end()..]);
                }
                _ => self.all(token.text, at, Certainty::Certain),
            }
            if !matches!(token.text.chars().next().and_then(as_typed), Some(" " | "")) {
                follows_operand = token.kind != Kind::Punctuation && token.text != "return"
                    || matches!(token.text, ")" | "]" | "$");
            }
        }
    }

    /// Word processors make one dash of `-`, and also of `--`.
    fn dash(&mut self, at: usize, follows_operand: bool, after: &str) {
        let is_before_name = after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
        let (typed, certainty) = match follows_operand {
            true if after.trim_start().starts_with([';', ')', ']', ',']) => {
                ("--", Certainty::Certain)
            }
            false if is_before_name => ("-", Certainty::MinusOrDecrement),
            _ => ("-", Certainty::Certain),
        };
        let character = self.source.text[at..].chars().next().unwrap_or_default();
        self.finds.push(Find { at, character, typed, certainty });
    }

    fn literal(&mut self, token: Token<'_>, start: usize) {
        let characters: Vec<(usize, char)> = token.text.char_indices().collect();
        let &[(_, opener), ref inside @ .., (last, closer)] = &characters[..] else { return };
        let is_curly = |quote| matches!(as_typed(quote), Some("'" | "\""));
        // A string that never closes may end in anything.
        let is_pasted = !opener.is_ascii() || opener == '\'' && is_curly(closer);
        let is_character = matches!(closer, '\'' | '„') || as_typed(closer) == Some("'");
        for (at, character) in [(start, opener), (start + last, closer)] {
            let (typed, certainty) = (if is_character { "'" } else { "\"" }, Certainty::Certain);
            let is_found = is_pasted && !character.is_ascii();
            self.finds.extend(is_found.then_some(Find { at, character, typed, certainty }));
        }
        for (index, &(at, character)) in inside.iter().enumerate() {
            let is_escaped = index > 0 && inside[index - 1].1 == '\\';
            if is_pasted && (inside.len() == 1 || is_escaped && is_curly(character)) {
                self.one(character, start + at, Certainty::Certain);
            } else if opener == '\'' && inside.len() == 1 && !is_curly(character) {
                self.one(character, start + at, Certainty::Doubtful);
            }
        }
    }

    fn pattern(&mut self, pattern: &Text) {
        let text = &pattern.text;
        for (at, character) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
            let is_range = as_typed(character) == Some("-")
                && before.ends_with(|c: char| c.is_ascii_alphanumeric())
                && after.starts_with(|c: char| c.is_ascii_alphanumeric())
                && before.rfind('[') > before.rfind(']');
            let certainty = if is_range { Certainty::Certain } else { Certainty::Doubtful };
            self.one(character, pattern.span.start + at, certainty);
        }
    }

    fn all(&mut self, text: &str, start: usize, certainty: Certainty) {
        text.char_indices().for_each(|(at, character)| self.one(character, start + at, certainty));
    }

    fn one(&mut self, character: char, at: usize, certainty: Certainty) {
        self.finds.extend(as_typed(character).map(|typed| Find {
            at,
            character,
            typed,
            certainty,
        }));
    }
}
