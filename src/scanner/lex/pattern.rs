//! Parses Lex's patterns, with Flex's extensions, into regular expressions.

use super::ScannerOptions;
use super::expansion::{Expansion, PatternError};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::limits::{Limit, Limits};
use crate::scanner::regex::{Regex, range};
use crate::scanner::{Pattern, Unit};
use crate::source::{Source, Span};
use crate::syntax::{Text, lex};

/// The flags of the enclosing `(?isx: )`, and the depth of nesting.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub ignores_case: bool,
    dot_takes_newline: bool,
    ignores_blanks: bool,
    depth: usize,
}

pub(super) struct Reader<'f> {
    pub input: Expansion<'f>,
    pub unit: Unit,
    flags: Flags,
    counts_sequences: bool,
    /// The size of all patterns so far, with their definitions and repetitions expanded.
    size: usize,
    limits: &'f Limits,
    /// The first place where the pattern that is being read takes a character apart.
    split_character: Option<(Span, String)>,
}

impl<'f> Reader<'f> {
    pub fn new(
        source: &'f Source,
        file: &'f lex::File,
        switches: &ScannerOptions,
        limits: &'f Limits,
    ) -> Self {
        Reader {
            input: Expansion::new(source, file, switches.unit),
            unit: switches.unit,
            flags: Flags {
                ignores_case: switches.ignores_case,
                dot_takes_newline: false,
                ignores_blanks: false,
                depth: 0,
            },
            counts_sequences: switches.counts_sequences,
            size: 0,
            limits,
            split_character: None,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.size > self.limits[Limit::PatternSize]
    }

    pub fn read(
        &mut self,
        text: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Result<Pattern, Reported> {
        self.input.begin(text);
        let pattern = self.pattern();
        if let Some((span, message)) = self.split_character.take() {
            let warning = diagnostics.warning(span, message).category(Category::Encoding);
            warning.help("patterns match bytes; with `%option unicode` they match characters");
        }
        pattern.map_err(|fault| {
            let error = diagnostics.error(fault.span, fault.message);
            if !text.span.range().contains(&fault.span.start) && fault.span != text.span {
                error.also(text.span, "used here");
            }
            fault.help.into_iter().for_each(|help| _ = error.help(help));
            error.reported()
        })
    }

    fn pattern(&mut self) -> Result<Pattern, PatternError> {
        self.prepare(self.flags)?;
        let is_anchored = self.input.eat("^");
        let head = self.choice(self.flags)?;
        let tail = match self.input.eat("/") {
            true => Some(self.choice(self.flags)?),
            false => self.input.eat("$").then(|| Regex::literal("\n")),
        };
        match self.input.next() {
            None => Ok(Pattern { is_anchored, head, tail }),
            Some(b')') => {
                Err(self.fault("this `)` has no `(`").help("to match one, write `\")\"`"))
            }
            Some(_) => Err(self.fault("a pattern can have only one trailing context")),
        }
    }

    /// `a|b`
    fn choice(&mut self, flags: Flags) -> Result<Regex, PatternError> {
        let mut items = vec![self.sequence(flags)?];
        while self.input.eat("|") {
            items.push(self.sequence(flags)?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Regex::Choice(items) })
    }

    /// `ab*c`
    fn sequence(&mut self, mut flags: Flags) -> Result<Regex, PatternError> {
        let (mut items, size_before) = (Vec::new(), self.size);
        loop {
            self.prepare(flags)?;
            match (self.input.peek(), self.input.peek_at(1)) {
                (None | Some(b'|' | b')' | b'/'), _) | (Some(b'$'), None) => break,
                // `repetition` has left this count for all that comes before it.
                (Some(b'{'), _) if !items.is_empty() => {
                    let (least, most) = self.bounds()?;
                    let more_copies = most.unwrap_or(least).saturating_sub(1);
                    self.grow((self.size - size_before).saturating_mul(more_copies))?;
                    flags = self.deeper(flags)?;
                    let item = Box::new(Regex::Sequence(items));
                    items = vec![Regex::Repeat { item, least, most, is_lazy: false }];
                }
                _ => items.push(self.repetition(flags)?),
            }
        }
        if items.is_empty() {
            let mark = self.input.next().map(char::from);
            let help = mark.map(|mark| format!("to match a `{mark}`, write `\"{mark}\"`"));
            return Err(PatternError { help, ..self.fault("a pattern is missing here") });
        }
        Ok(Regex::Sequence(items))
    }

    /// `a*`, `a{2,3}`
    fn repetition(&mut self, mut flags: Flags) -> Result<Regex, PatternError> {
        let size_before = self.size;
        let mut item = self.atom(flags)?;
        loop {
            self.prepare(flags)?;
            if matches!(self.input.peek(), Some(b'{' | b'*' | b'+' | b'?')) {
                self.note_split_character("this repeats only the last byte of");
            }
            let (least, most) = match self.input.peek() {
                Some(b'{') if !self.counts_sequences => self.bounds()?,
                _ if self.input.eat("*") => (0, None),
                _ if self.input.eat("+") => (1, None),
                _ if self.input.eat("?") => (0, Some(1)),
                _ => return Ok(item),
            };
            let more_copies = most.unwrap_or(least).saturating_sub(1);
            self.grow((self.size - size_before).saturating_mul(more_copies))?;
            item = match item {
                // `a**` and the like, which need not nest.
                Regex::Repeat { item, least: inner @ 0..=1, most: None, is_lazy }
                    if more_copies == 0 && most != Some(0) =>
                {
                    Regex::Repeat { item, least: inner * least, most: None, is_lazy }
                }
                item => {
                    flags = self.deeper(flags)?;
                    Regex::Repeat { item: Box::new(item), least, most, is_lazy: false }
                }
            };
        }
    }

    /// `{2}`, `{2,}`, `{2,3}`
    fn bounds(&mut self) -> Result<(usize, Option<usize>), PatternError> {
        self.input.next();
        let brace = self.input.span;
        let number = |input: &mut Expansion<'_>| {
            let digits = input.take_while(usize::MAX, |byte| byte.is_ascii_digit());
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
        };
        let least = number(&mut self.input);
        let most = if self.input.eat(",") { number(&mut self.input) } else { least };
        match (least, self.input.eat("}")) {
            (Some(least), true) if most.is_none_or(|most| least <= most) => Ok((least, most)),
            _ => Err(PatternError::new(
                brace.to(self.input.span),
                "expected `{name}`, `{2}`, `{2,}` or `{2,3}`",
            )
            .help("to match a `{`, write `\"{\"`")),
        }
    }

    fn atom(&mut self, flags: Flags) -> Result<Regex, PatternError> {
        if let Some(set) = self.property()? {
            return Ok(Regex::symbol(self.fold_case(set, flags)));
        }
        let literal = |reader: &Self, one| Regex::symbol(reader.fold_case(range(one, one), flags));
        let first = self.input.next_symbol().unwrap_or_default();
        let opener = self.input.span;
        self.grow(1)?;
        Ok(match first {
            '(' => self.group(flags)?,
            '[' => Regex::symbol(self.class_expression(flags)?),
            '.' => {
                let mut set = range('\0', char::MAX);
                if !flags.dot_takes_newline {
                    set.difference(&range('\n', '\n'));
                }
                Regex::symbol(set)
            }
            '"' => {
                let mut symbols = Vec::new();
                while !self.input.eat("\"") {
                    let symbol = self.member(opener, "this string has no closing `\"`")?;
                    symbols.push(literal(self, symbol));
                    self.grow(1)?;
                }
                Regex::Sequence(symbols)
            }
            '\\' => self.escape().map(|symbol| literal(self, symbol))?,
            '*' | '+' | '?' | '{' => {
                let fault = self.fault(format!("this `{first}` has nothing before it to repeat"));
                return Err(fault.help(format!("to match one, write `\"{first}\"`")));
            }
            symbol => literal(self, symbol),
        })
    }

    /// Warns if the last byte is a part of a character, which is then not treated as a whole.
    pub fn note_split_character(&mut self, what_happens: &str) {
        if let (None, Some((one, span))) = (&self.split_character, self.input.split_character()) {
            self.split_character = Some((span, format!("{what_happens} `{one}`")));
        }
    }

    /// After the `(` of `(a)` or `(?i-s:a)`.
    fn group(&mut self, flags: Flags) -> Result<Regex, PatternError> {
        let (opener, mut flags) = (self.input.span, self.deeper(flags)?);
        let mut is_on = self.input.eat("?").then_some(true);
        while let Some(value) = is_on {
            match self.input.next() {
                Some(b'i') => flags.ignores_case = value,
                Some(b's') => flags.dot_takes_newline = value,
                Some(b'x') => flags.ignores_blanks = value,
                Some(b'-') => is_on = Some(false),
                Some(b':') => is_on = None,
                _ => return Err(self.fault("expected `i`, `s`, `x`, `-` or `:` after `(?`")),
            }
        }
        let inside = self.choice(flags)?;
        match self.input.next() {
            Some(b')') => Ok(inside),
            Some(b'/') => Err(self.fault("trailing context cannot be in a group or a definition")),
            _ => {
                Err(PatternError::new(opener, "this `(` has no `)`").help("a blank ends a pattern"))
            }
        }
    }

    /// Skips comments and ignored blanks, and expands any definition that comes next.
    fn prepare(&mut self, flags: Flags) -> Result<(), PatternError> {
        loop {
            if flags.ignores_blanks {
                self.input.take_while(usize::MAX, |byte| byte.is_ascii_whitespace());
            }
            let closer = if self.input.eat("(?#") {
                ")"
            } else if flags.ignores_blanks && self.input.eat("/*") {
                "*/"
            } else if let Some(length) = self.input.expand()? {
                self.grow(length)?;
                continue;
            } else {
                return Ok(());
            };
            let opener = self.input.span;
            while !self.input.eat(closer) {
                self.input
                    .next()
                    .ok_or_else(|| PatternError::new(opener, "this comment never ends"))?;
            }
        }
    }

    fn deeper(&self, flags: Flags) -> Result<Flags, PatternError> {
        self.check_limit(Limit::Nesting, flags.depth + 1, "the nesting of this pattern")?;
        Ok(Flags { depth: flags.depth + 1, ..flags })
    }

    pub fn grow(&mut self, size: usize) -> Result<(), PatternError> {
        self.size = self.size.saturating_add(size);
        self.check_limit(Limit::PatternSize, self.size, "written out, the text of the patterns")
    }

    fn check_limit(&self, limit: Limit, amount: usize, subject: &str) -> Result<(), PatternError> {
        let checked = self.limits.check(limit, amount);
        checked.map_err(|exceeded| self.fault(exceeded.message(subject)).help(exceeded.help()))
    }

    /// An error at the byte that was read last.
    fn fault(&self, message: impl Into<String>) -> PatternError {
        PatternError::new(self.input.span, message)
    }
}
