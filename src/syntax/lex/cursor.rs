//! A position in a Lex file, with methods that read the pieces that occur in both of its sections.

use lalrgen_runtime::internal::{as_typed, named_character};

use crate::diagnostics::Diagnostics;
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{self, Dialect};
use crate::syntax::pasted::curly_quoted;
use crate::syntax::unclosed::GuessedEnds;

pub struct Cursor<'a> {
    /// The source text, up to the end of this file.
    pub text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
    pub diagnostics: &'a mut Diagnostics,
    pub guesses: GuessedEnds,
}

pub fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x0b' | '\x0c') || as_typed(c) == Some(" ")
}

pub fn begins_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// What is left of this line, without its end.
    pub fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    pub fn is_at_line_end(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with('\n')
    }

    pub fn next_line(&mut self) {
        self.at += self.line().len();
        self.eat("\n");
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub fn take(&mut self, length: usize) -> Text {
        self.at += length;
        self.between(self.at - length, self.at)
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> Text {
        self.take(self.rest().find(|c| !belongs(c)).unwrap_or(self.rest().len()))
    }

    pub fn between(&self, start: usize, end: usize) -> Text {
        Text { text: self.text[start..end].to_owned(), span: Span::new(start, end) }
    }

    /// Reads a name. The result is empty if there is none.
    pub fn name(&mut self) -> Text {
        let begins = self.rest().starts_with(begins_name);
        self.take_while(|c| begins && is_in_name(c))
    }

    pub fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches(is_blank).len();
    }

    /// Skips blanks and comments, up to a line end that is in no comment.
    pub fn skip_blanks_and_comments(&mut self) {
        loop {
            self.skip_blanks();
            if self.rest().starts_with("//") {
                self.at += self.line().len();
            } else if let Some(comment) = self.rest().strip_prefix("/*") {
                self.at = match comment.find("*/") {
                    Some(length) => self.at + length + 4,
                    None => self.unclosed(2, "*/", |_| true),
                };
            } else {
                return;
            }
        }
    }

    /// Reports that the opener in the next `length` bytes is never closed. Returns a guess at its
    /// end: just before the first line for which `resumes` is true.
    pub fn unclosed(&mut self, length: usize, closer: &str, resumes: fn(&str) -> bool) -> usize {
        let opener = self.between(self.at, self.at + length);
        let message = format!("this `{}` has no `{closer}`", opener.text);
        let reported = self.diagnostics.error(opener.span, message).reported();
        self.guesses.end_of(self.text, self.at, reported, resumes)
    }

    /// Reports what is left of the line, and skips it.
    pub fn reject_line(&mut self, message: &str) {
        let line = self.take(self.line().len());
        let error = self.diagnostics.error(line.span, message);
        if let Some(first) = line.text.chars().next().filter(|first| !first.is_ascii_graphic()) {
            error.label(format!("this begins with {}", named_character(first)));
        }
    }

    /// The inside of the `%{ %}` that opens here.
    pub fn code_block(&mut self) -> Text {
        let Some(length) = host::prologue_end(&self.rest()[2..], self.dialect) else {
            let start = self.at + 2;
            self.at = self.unclosed(2, "%}", |line| line.starts_with('%'));
            return self.between(start, self.at);
        };
        self.at += length + 4;
        host::check_prologue_end(self.text, self.at, self.diagnostics);
        self.between(self.at - 2 - length, self.at - 2)
    }

    /// This line, and the indented ones after it. A comment that opens in them belongs to them.
    pub fn indented_code(&mut self) -> Text {
        let (start, mut end) = (self.at, self.at);
        while self.rest().starts_with(|c| is_blank(c) || c == '\n')
            && !self.rest().trim_start_matches(is_blank).starts_with("%{")
        {
            let line_start = self.at;
            self.skip_blanks_and_comments();
            while !self.is_at_line_end() {
                self.host_token();
                self.skip_blanks_and_comments();
            }
            if !self.text[line_start..self.at].trim().is_empty() {
                end = self.at;
            }
            self.eat("\n");
        }
        self.between(start, end)
    }

    /// Moves past the next token of the host language.
    pub fn host_token(&mut self) -> Option<host::Token<'a>> {
        let mut tokens = host::tokens(self.rest(), self.dialect);
        let token = tokens.next();
        self.at += tokens.at;
        token
    }

    /// Reads a pattern, which ends at the first blank that is not quoted, in a class or in a
    /// `(?x: )`. The name in each `{NAME}` is added to `definition_uses`.
    pub fn pattern(&mut self, definition_uses: &mut Vec<Text>) -> Text {
        let rest = self.rest().as_bytes();
        let is_blank_at =
            |at| self.rest().get(at..).is_some_and(|ahead| ahead.starts_with(is_blank));
        let (mut at, mut closer, mut free_depth) = (0, None, 0usize);
        while at < rest.len() {
            at += match (closer, &rest[at..]) {
                (_, [b'\n', ..]) if free_depth == 0 || closer.is_some() => break,
                (_, [b'\\', escaped, ..]) if *escaped != b'\n' => 2,
                (Some(b']'), [b'[', b':', name @ ..]) => {
                    let letters =
                        name.iter().take_while(|b| b.is_ascii_alphabetic() || **b == b'^');
                    let length = letters.count();
                    if name[length..].starts_with(b":]") { length + 4 } else { 1 }
                }
                (Some(wanted), [byte, ..]) => {
                    closer = closer.filter(|_| *byte != wanted);
                    1
                }
                (None, _) if free_depth == 0 && is_blank_at(at) => break,
                (None, [0x80..=0xff, ..]) => {
                    self.rest().get(at..).and_then(pasted_string).unwrap_or(1)
                }
                (None, [b'{', name @ ..])
                    if name.first().is_some_and(|&one| begins_name(one.into())) =>
                {
                    let length = name.iter().take_while(|&&one| is_in_name(one.into())).count();
                    definition_uses.push(self.between(self.at + at + 1, self.at + at + 1 + length));
                    1
                }
                (None, [b'"', ..]) => {
                    closer = Some(b'"');
                    1
                }
                (None, [b'[', members @ ..]) => {
                    closer = Some(b']');
                    let caret = usize::from(members.starts_with(b"^"));
                    1 + caret + usize::from(members[caret..].starts_with(b"]"))
                }
                (None, [b'(', b'?', b'#', comment @ ..]) => {
                    3 + comment.iter().take_while(|&&byte| byte != b')').count()
                        + usize::from(comment.contains(&b')'))
                }
                (None, [b'(', inside @ ..]) => {
                    let mut flags = inside.iter().skip(1).take_while(|flag| b"isx".contains(flag));
                    let frees = inside.starts_with(b"?") && flags.any(|&flag| flag == b'x');
                    free_depth += usize::from(frees || free_depth > 0);
                    1
                }
                (None, [b')', ..]) => {
                    free_depth = free_depth.saturating_sub(1);
                    1
                }
                _ => 1,
            };
        }
        self.take(at)
    }
}

/// The length of a `“ ”` or a `“[”`, but not of the start of `“[^”]*”`.
fn pasted_string(text: &str) -> Option<usize> {
    const LONGEST: usize = 24;

    let string = &text[..curly_quoted(text)?];
    let is_short = string.len() <= LONGEST && !string.contains("[^");
    (is_short && string.ends_with(['“', '”'])).then_some(string.len())
}
