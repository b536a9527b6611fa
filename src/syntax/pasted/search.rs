//! Finds the typographic characters in code and patterns, and decides how certain it is that each
//! was not intended.

use lalrgen_runtime::internal::as_typed;

use super::{Certainty, TypesetCharacter};
use crate::source::{Source, Span};
use crate::syntax::host::{self, Dialect, Kind, Token};
use crate::syntax::{File, Text, lex};

pub struct Finder<'s> {
    source: &'s Source,
    dialect: Dialect,
    pub found: Vec<TypesetCharacter>,
    /// The literals that depend on a code page.
    pub guesses: Vec<Span>,
}

impl<'s> Finder<'s> {
    pub fn new(source: &'s Source, dialect: Dialect) -> Self {
        Finder { source, dialect, found: Vec::new(), guesses: Vec::new() }
    }

    pub fn scanner(&mut self, file: &lex::File) {
        file.blocks().for_each(|block| self.code(block.span));
        file.definitions.iter().for_each(|definition| self.pattern(&definition.pattern));
        file.rules.iter().for_each(|rule| self.pattern(&rule.pattern));
    }

    /// Searches a file except for the grammar's patterns, which match characters and so are taken
    /// as intended.
    pub fn around_patterns(&mut self, mut span: Span, grammar: Option<&File>) {
        let patterns = grammar.iter().flat_map(|file| &file.patterns);
        for pattern in patterns.filter(|pattern| pattern.regex.is_some()) {
            if span.range().contains(&pattern.span.start) {
                self.code(Span::new(span.start, pattern.span.start));
                span.start = pattern.span.end;
            }
        }
        self.code(span);
    }

    /// Searches code. A grammar's own tokens are similar enough to be searched in the same way.
    pub fn code(&mut self, span: Span) {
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

    /// Word processors turn both `-` and `--` into one dash, so the context must decide.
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
        self.found.push(TypesetCharacter { at, character, typed, certainty });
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
            self.found.extend(is_found.then_some(TypesetCharacter {
                at,
                character,
                typed,
                certainty,
            }));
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
        self.found.extend(as_typed(character).map(|typed| TypesetCharacter {
            at,
            character,
            typed,
            certainty,
        }));
    }
}
