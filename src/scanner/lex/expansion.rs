//! The input of the pattern parser: the bytes of a pattern, with definitions spliced in as they are
//! met. As in Lex, the splicing is textual, so a definition may contain an anchor.

use std::collections::HashMap;

use crate::scanner::Unit;
use crate::source::{Source, Span};
use crate::syntax::{Text, lex};

/// What is wrong with a pattern.
pub struct PatternError {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl PatternError {
    pub fn new(span: Span, message: impl Into<String>) -> PatternError {
        PatternError { span, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> PatternError {
        PatternError { help: Some(help.into()), ..self }
    }
}

pub struct Expansion<'f> {
    source: &'f Source,
    unit: Unit,
    definitions: HashMap<&'f str, &'f lex::Definition>,
    /// What is still to be read, backwards, each byte with its offset in the source.
    ahead: Vec<(u8, usize)>,
    /// The definitions that are being expanded, each with the length that `ahead` will have at its
    /// end.
    open: Vec<(&'f str, usize)>,
    /// The span of the byte that was read last.
    pub span: Span,
}

impl<'f> Expansion<'f> {
    pub fn new(source: &'f Source, file: &'f lex::File, unit: Unit) -> Self {
        let named = file.definitions.iter().map(|one| (one.name.text.as_str(), one));
        Expansion {
            source,
            unit,
            definitions: named.collect(),
            ahead: Vec::new(),
            open: Vec::new(),
            span: Span::default(),
        }
    }

    pub fn begin(&mut self, pattern: &Text) {
        self.ahead.clear();
        self.open.clear();
        self.span = pattern.span;
        self.splice(pattern);
    }

    fn splice(&mut self, text: &Text) {
        for (at, character) in text.text.char_indices().rev() {
            let offset = text.span.start + at;
            let bytes = match self.unit {
                Unit::Byte => self.source.bytes_of(offset, character),
                Unit::Character => character.to_string().into_bytes(),
            };
            self.ahead.extend(bytes.into_iter().rev().map(|byte| (byte, offset)));
        }
    }

    pub fn peek_at(&self, skipped: usize) -> Option<u8> {
        self.ahead.iter().rev().nth(skipped).map(|&(byte, _)| byte)
    }

    pub fn peek(&self) -> Option<u8> {
        self.peek_at(0)
    }

    pub fn next(&mut self) -> Option<u8> {
        let (byte, offset) = self.ahead.pop()?;
        self.span = Span::new(offset, offset + 1);
        Some(byte)
    }

    pub fn next_symbol(&mut self) -> Option<char> {
        let byte = self.next()?;
        if self.unit == Unit::Byte || byte.is_ascii() {
            return Some(char::from(byte));
        }
        while self.ahead.pop_if(|rest| rest.0 & 0xc0 == 0x80).is_some() {}
        self.source.text[self.span.start..].chars().next()
    }

    /// If the last byte was part of a multi-byte character in a scanner of bytes, that character.
    pub fn split_character(&self) -> Option<(char, Span)> {
        let start = self.span.start;
        let character = self.source.text.get(start..)?.chars().next()?;
        let is_split = self.unit == Unit::Byte && self.source.bytes_of(start, character).len() > 1;
        is_split.then(|| (character, Span::new(start, start + character.len_utf8())))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = text.bytes().enumerate().all(|(at, byte)| self.peek_at(at) == Some(byte));
        (0..if is_there { text.len() } else { 0 }).for_each(|_| _ = self.next());
        is_there
    }

    pub fn take_while(&mut self, most: usize, belongs: impl Fn(u8) -> bool) -> String {
        let mut text = String::new();
        while text.len() < most && self.peek().is_some_and(&belongs) {
            text.extend(self.next().map(char::from));
        }
        text
    }

    /// Replaces the `{name}` that comes next, if one does. Gives the length of what it became.
    pub fn expand(&mut self) -> Result<Option<usize>, PatternError> {
        let begins_a_name = |byte: u8| byte.is_ascii_alphabetic() || byte == b'_';
        if !self.peek_at(1).is_some_and(begins_a_name) || !self.eat("{") {
            return Ok(None);
        }
        self.open.truncate(self.open.partition_point(|open| open.1 <= self.ahead.len()));
        let brace = self.span;
        let name = self
            .take_while(usize::MAX, |byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
        if !self.eat("}") {
            return Err(PatternError::new(brace, "this `{` has no `}`"));
        }
        let span = brace.to(self.span);
        let Some(definition) = self.definitions.get(name.as_str()).copied() else {
            let fault = PatternError::new(span, format!("`{name}` is not defined"));
            let closest = crate::diagnostics::closest(&name, self.definitions.keys().copied());
            let before = &self.source.text[..brace.start];
            let help = match before.ends_with("\\p") || before.ends_with("\\P") {
                true => Some("`\\p{...}` needs `%option unicode`".to_owned()),
                false => closest.map(|name| format!("did you mean `{name}`?")),
            };
            return Err(PatternError { help, ..fault });
        };
        if self.open.iter().any(|open| open.0 == name) {
            return Err(PatternError::new(span, format!("`{name}` is defined by itself")));
        } else if let Some(stray) = definition.stray {
            let fault =
                PatternError::new(stray, format!("this comes after the pattern of `{name}`"));
            return Err(fault.help("a blank ends a pattern; to match one, write `\" \"`"));
        }
        self.open.push((&definition.name.text, self.ahead.len()));
        let text = &definition.pattern.text;
        let is_grouped = !text.starts_with('^') && (!text.ends_with('$') || text.ends_with("\\$"));
        self.ahead.extend(is_grouped.then_some((b')', span.end - 1)));
        self.splice(&definition.pattern);
        self.ahead.extend(is_grouped.then_some((b'(', span.start)));
        Ok(Some(text.len()))
    }
}
