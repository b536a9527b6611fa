//! Lex's patterns, with Flex's additions, as trees.

use super::bytes::ByteSet;
use super::expansion::{Expansion, Fault};
use super::regex::Regex;
use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::{Limit, Limits};
use crate::source::{Source, Span};
use crate::syntax::{Text, lex};

/// `^head/tail`
pub struct Pattern {
    pub is_anchored: bool,
    pub head: Regex,
    pub tail: Option<Regex>,
}

/// Those of `(?isx: )`, and how deep that lies.
#[derive(Clone, Copy)]
struct Flags {
    ignores_case: bool,
    dot_takes_newline: bool,
    ignores_blanks: bool,
    depth: usize,
}

pub struct Reader<'f> {
    input: Expansion<'f>,
    flags: Flags,
    /// Of all patterns so far, with their definitions and repetitions written out.
    size: usize,
    limits: &'f Limits,
}

impl<'f> Reader<'f> {
    pub fn new(
        source: &'f Source,
        file: &'f lex::File,
        ignores_case: bool,
        limits: &'f Limits,
    ) -> Self {
        Reader {
            input: Expansion::new(source, file),
            flags: Flags {
                ignores_case,
                dot_takes_newline: false,
                ignores_blanks: false,
                depth: 0,
            },
            size: 0,
            limits,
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
        self.pattern().map_err(|fault| {
            let error = diagnostics.error(fault.span, fault.message);
            if !text.span.range().contains(&fault.span.start) && fault.span != text.span {
                error.also(text.span, "used here");
            }
            fault.help.into_iter().for_each(|help| _ = error.help(help));
            error.reported()
        })
    }

    fn pattern(&mut self) -> Result<Pattern, Fault> {
        self.prepare(self.flags)?;
        let is_anchored = self.input.eat("^");
        let head = self.choice(self.flags)?;
        let tail = match self.input.eat("/") {
            true => Some(self.choice(self.flags)?),
            false => self.input.eat("$").then(|| Regex::Byte(ByteSet::of(*b"\n"))),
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
    fn choice(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let mut items = vec![self.sequence(flags)?];
        while self.input.eat("|") {
            items.push(self.sequence(flags)?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Regex::Choice(items) })
    }

    /// `ab*c`
    fn sequence(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let mut items = Vec::new();
        loop {
            self.prepare(flags)?;
            match (self.input.peek(), self.input.peek_at(1)) {
                (None | Some(b'|' | b')' | b'/'), _) | (Some(b'$'), None) => break,
                _ => items.push(self.repetition(flags)?),
            }
        }
        if items.is_empty() {
            let mark = self.input.next().map(char::from);
            let help = mark.map(|mark| format!("to match a `{mark}`, write `\"{mark}\"`"));
            return Err(Fault { help, ..self.fault("a pattern is missing here") });
        }
        Ok(Regex::Sequence(items))
    }

    /// `a*`, `a{2,3}`
    fn repetition(&mut self, mut flags: Flags) -> Result<Regex, Fault> {
        let size_before = self.size;
        let mut item = self.atom(flags)?;
        loop {
            self.prepare(flags)?;
            let (least, most) = match self.input.peek() {
                Some(b'{') => self.bounds()?,
                _ if self.input.eat("*") => (0, None),
                _ if self.input.eat("+") => (1, None),
                _ if self.input.eat("?") => (0, Some(1)),
                _ => return Ok(item),
            };
            let more_copies = most.unwrap_or(least).saturating_sub(1);
            self.grow((self.size - size_before).saturating_mul(more_copies))?;
            item = match item {
                // `a**` and the like, which need not nest.
                Regex::Repeat { item, least: inner @ 0..=1, most: None }
                    if more_copies == 0 && most != Some(0) =>
                {
                    Regex::Repeat { item, least: inner * least, most: None }
                }
                item => {
                    flags = self.deeper(flags)?;
                    Regex::Repeat { item: Box::new(item), least, most }
                }
            };
        }
    }

    /// `{2}`, `{2,}`, `{2,3}`
    fn bounds(&mut self) -> Result<(usize, Option<usize>), Fault> {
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
            _ => Err(Fault::new(
                brace.to(self.input.span),
                "expected `{name}`, `{2}`, `{2,}` or `{2,3}`",
            )
            .help("to match a `{`, write `\"{\"`")),
        }
    }

    fn atom(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let literal = |byte: u8| {
            let set = ByteSet::of([byte]);
            Regex::Byte(if flags.ignores_case { set.in_both_cases() } else { set })
        };
        let first = self.input.next().unwrap_or_default();
        let opener = self.input.span;
        self.grow(1)?;
        Ok(match first {
            b'(' => self.group(flags)?,
            b'[' => Regex::Byte(self.class_expression(flags)?),
            b'.' if flags.dot_takes_newline => Regex::Byte(ByteSet::ALL),
            b'.' => Regex::Byte(!ByteSet::of(*b"\n")),
            b'"' => {
                let mut bytes = Vec::new();
                while !self.input.eat("\"") {
                    bytes.push(literal(self.member(opener, "this string has no closing `\"`")?));
                }
                self.grow(bytes.len())?;
                Regex::Sequence(bytes)
            }
            b'\\' => literal(self.escape()?),
            b'*' | b'+' | b'?' | b'{' => {
                let mark = char::from(first);
                let fault = self.fault(format!("this `{mark}` has nothing before it to repeat"));
                return Err(fault.help(format!("to match one, write `\"{mark}\"`")));
            }
            byte => literal(byte),
        })
    }

    /// After the `(` of `(a)` or `(?i-s:a)`.
    fn group(&mut self, flags: Flags) -> Result<Regex, Fault> {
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
            _ => Err(Fault::new(opener, "this `(` has no `)`").help("a blank ends a pattern")),
        }
    }

    /// After the first `[` of `[a-z]{-}[aeiou]{+}[_]`.
    fn class_expression(&mut self, flags: Flags) -> Result<ByteSet, Fault> {
        let mut set = self.class(flags)?;
        loop {
            set = match () {
                () if self.input.eat("{-}[") => !(!set | self.class(flags)?),
                () if self.input.eat("{+}[") => set | self.class(flags)?,
                () => return Ok(set),
            };
        }
    }

    fn class(&mut self, flags: Flags) -> Result<ByteSet, Fault> {
        const UNCLOSED: &str = "this `[` has no `]`";
        let opener = self.input.span;
        let is_negated = self.input.eat("^");
        let (mut set, mut is_first) = (ByteSet::default(), true);
        while std::mem::take(&mut is_first) || !self.input.eat("]") {
            if let Some(named) = self.named_class()? {
                set = set | named;
                continue;
            }
            let low = self.member(opener, UNCLOSED)?;
            let start = self.input.span;
            let is_range = self.input.peek_at(1) != Some(b']') && self.input.eat("-");
            let high = if is_range { self.member(opener, UNCLOSED)? } else { low };
            if high < low {
                let fault = Fault::new(start.to(self.input.span), "this range runs backwards");
                return Err(fault.help("to match a `-`, put it first or last in the class"));
            }
            set = set | ByteSet::of(low..=high);
        }
        set = if flags.ignores_case { set.in_both_cases() } else { set };
        Ok(if is_negated { !set } else { set })
    }

    /// `[:alpha:]`, `[:^alpha:]`
    fn named_class(&mut self) -> Result<Option<ByteSet>, Fault> {
        let is_letter = |byte: u8| byte.is_ascii_alphabetic() || byte == b'^';
        let end = (2..).find(|&at| !self.input.peek_at(at).is_some_and(is_letter)).unwrap_or(2);
        let is_closed =
            [self.input.peek_at(end), self.input.peek_at(end + 1)] == [b':', b']'].map(Some);
        if !is_closed || !self.input.eat("[:") {
            return Ok(None);
        }
        let (start, is_negated) = (self.input.span, self.input.eat("^"));
        let name = self.input.take_while(usize::MAX, is_letter);
        self.input.eat(":]");
        match ByteSet::named(&name.to_ascii_lowercase()) {
            Some(set) => Ok(Some(if is_negated { !set } else { set })),
            None => Err(Fault::new(
                start.to(self.input.span),
                format!("there is no class `[:{name}:]`"),
            )),
        }
    }

    /// A byte of the string or the class that opened at `opener`.
    fn member(&mut self, opener: Span, if_unclosed: &str) -> Result<u8, Fault> {
        match self.input.next().ok_or_else(|| Fault::new(opener, if_unclosed))? {
            b'\\' => self.escape(),
            byte => Ok(byte),
        }
    }

    /// After a `\`.
    fn escape(&mut self) -> Result<u8, Fault> {
        let start = self.input.span;
        let is_hex = self.input.peek_at(1).is_some_and(|byte| byte.is_ascii_hexdigit())
            && self.input.eat("x");
        let (radix, most_digits) = if is_hex { (16, 2) } else { (8, 3) };
        let digits = self.input.take_while(most_digits, |byte| char::from(byte).is_digit(radix));
        if !digits.is_empty() {
            let too_large =
                |_| Fault::new(start.to(self.input.span), "this is too large for a byte");
            return u8::from_str_radix(&digits, radix).map_err(too_large);
        }
        let letter =
            self.input.next().ok_or_else(|| Fault::new(start, "nothing follows this `\\`"))?;
        let named = b"abfnrtv".iter().position(|&name| name == letter);
        Ok(named.map_or(letter, |index| b"\x07\x08\x0c\n\r\t\x0b"[index]))
    }

    /// Gets past comments, and blanks that do not count, and expands a definition.
    fn prepare(&mut self, flags: Flags) -> Result<(), Fault> {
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
                self.input.next().ok_or_else(|| Fault::new(opener, "this comment never ends"))?;
            }
        }
    }

    fn deeper(&self, flags: Flags) -> Result<Flags, Fault> {
        self.keep(Limit::Nesting, flags.depth + 1, "the nesting of this pattern")?;
        Ok(Flags { depth: flags.depth + 1, ..flags })
    }

    fn grow(&mut self, size: usize) -> Result<(), Fault> {
        self.size = self.size.saturating_add(size);
        self.keep(Limit::PatternSize, self.size, "written out, the text of the patterns")
    }

    fn keep(&self, limit: Limit, amount: usize, subject: &str) -> Result<(), Fault> {
        let checked = self.limits.check(limit, amount);
        checked.map_err(|exceeded| self.fault(exceeded.message(subject)).help(exceeded.help()))
    }

    /// At the byte that was read last.
    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.input.span, message)
    }
}
