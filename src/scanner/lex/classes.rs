//! Parses the sets of symbols in Lex's patterns: classes, escapes and single symbols.

use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};

use super::expansion::PatternError;
use super::pattern::{Flags, Reader};
use crate::scanner::Unit;
use crate::scanner::regex::{SymbolSet, range};
use crate::source::Span;
use crate::syntax::SIZE_OF_A_PROPERTY;

impl Reader<'_> {
    /// After the first `[` of `[a-z]{-}[aeiou]{+}[_]`.
    pub(super) fn class_expression(&mut self, flags: Flags) -> Result<SymbolSet, PatternError> {
        let mut set = self.class(flags)?;
        loop {
            match () {
                () if self.input.eat("{-}[") => set.difference(&self.class(flags)?),
                () if self.input.eat("{+}[") => set.union(&self.class(flags)?),
                () => return Ok(set),
            };
        }
    }

    fn class(&mut self, flags: Flags) -> Result<SymbolSet, PatternError> {
        const UNCLOSED: &str = "this `[` has no `]`";
        let opener = self.input.span;
        let is_negated = self.input.eat("^");
        let (mut ranges, mut is_first) = (Vec::new(), true);
        while std::mem::take(&mut is_first) || !self.input.eat("]") {
            let named = match self.named_class()? {
                None => self.property()?,
                named => named,
            };
            if let Some(named) = named {
                ranges.extend(named.iter());
                continue;
            }
            let low = self.member(opener, UNCLOSED)?;
            let start = self.input.span;
            self.note_split_character("this class holds each byte of");
            let is_range = self.input.peek_at(1) != Some(b']') && self.input.eat("-");
            let high = if is_range { self.member(opener, UNCLOSED)? } else { low };
            if high < low {
                let fault =
                    PatternError::new(start.to(self.input.span), "this range runs backwards");
                return Err(fault.help("to match a `-`, put it first or last in the class"));
            }
            ranges.push(ClassUnicodeRange::new(low, high));
        }
        let mut set = self.fold_case(SymbolSet::new(ranges), flags);
        if is_negated {
            set.negate();
        }
        Ok(set)
    }

    /// The set, with its letters in both cases if case is ignored.
    pub(super) fn fold_case(&self, mut set: SymbolSet, flags: Flags) -> SymbolSet {
        if flags.ignores_case && self.unit == Unit::Character {
            set.case_fold_simple();
        } else if flags.ignores_case {
            let mut letters = range('A', 'z');
            letters.intersect(&set);
            letters.case_fold_simple();
            letters.intersect(&range('A', 'z'));
            set.union(&letters);
        }
        set
    }

    /// `[:alpha:]`, `[:^alpha:]`
    fn named_class(&mut self) -> Result<Option<SymbolSet>, PatternError> {
        if self.input.peek() != Some(b'[') {
            return Ok(None);
        }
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
        let unknown = || {
            PatternError::new(start.to(self.input.span), format!("there is no class `[:{name}:]`"))
        };
        let mut set = posix_class(&name.to_ascii_lowercase()).ok_or_else(unknown)?;
        if is_negated {
            set.negate();
        }
        Ok(Some(set))
    }

    /// `\p{Greek}`, `\P{Greek}`, `\pL`, if one comes next in a scanner of characters.
    pub(super) fn property(&mut self) -> Result<Option<SymbolSet>, PatternError> {
        let is_property = matches!(self.input.peek_at(1), Some(b'p' | b'P'));
        if self.unit == Unit::Byte || !is_property || !self.input.eat("\\") {
            return Ok(None);
        }
        let start = self.input.span;
        let mut text = self.input.take_while(2, |byte| byte.is_ascii());
        if text.ends_with('{') {
            text += &self.input.take_while(usize::MAX, |byte| byte != b'}');
            text.extend(self.input.next().map(char::from));
        }
        self.grow(SIZE_OF_A_PROPERTY)?;
        match regex_syntax::parse(&format!("\\{text}")).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(set))) => Ok(Some(set)),
            Ok(HirKind::Literal(only)) => {
                let characters = String::from_utf8_lossy(&only.0);
                Ok(characters.chars().next().map(|one| range(one, one)))
            }
            _ => {
                let message = format!("Unicode has no property `\\{text}`");
                let fault = PatternError::new(start.to(self.input.span), message);
                Err(fault.help(
                    "there are `\\p{Letter}`, `\\p{Greek}` and `\\p{XID_Start}`, for example",
                ))
            }
        }
    }

    /// A symbol of the string or the class that opened at `opener`.
    pub(super) fn member(&mut self, opener: Span, if_unclosed: &str) -> Result<char, PatternError> {
        match self.input.next_symbol().ok_or_else(|| PatternError::new(opener, if_unclosed))? {
            '\\' => self.escape(),
            symbol => Ok(symbol),
        }
    }

    /// After a `\`.
    pub(super) fn escape(&mut self) -> Result<char, PatternError> {
        let start = self.input.span;
        if self.unit == Unit::Character && self.input.eat("u{") {
            let digits = self.input.take_while(usize::MAX, |byte| byte.is_ascii_hexdigit());
            let character = u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32);
            return character.filter(|_| self.input.eat("}")).ok_or_else(|| {
                PatternError::new(
                    start.to(self.input.span),
                    "expected a character, as in `\\u{3b1}`",
                )
            });
        }
        let is_hex = self.input.peek_at(1).is_some_and(|byte| byte.is_ascii_hexdigit())
            && self.input.eat("x");
        let (radix, most_digits) = if is_hex { (16, 2) } else { (8, 3) };
        let digits = self.input.take_while(most_digits, |byte| char::from(byte).is_digit(radix));
        if !digits.is_empty() {
            let too_large =
                |_| PatternError::new(start.to(self.input.span), "this is too large for a byte");
            return u8::from_str_radix(&digits, radix).map(char::from).map_err(too_large);
        }
        let letter = self.input.next_symbol();
        let letter = letter.ok_or_else(|| PatternError::new(start, "nothing follows this `\\`"))?;
        let named = "abfnrtv".find(letter);
        Ok(named.map_or(letter, |index| char::from(b"\x07\x08\x0c\n\r\t\x0b"[index])))
    }
}

/// `alpha` for `[:alpha:]`, as the C locale has it.
fn posix_class(name: &str) -> Option<SymbolSet> {
    let belongs: fn(&u8) -> bool = match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| b" \t".contains(byte),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| (b' '..=b'~').contains(byte),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| b" \t\n\x0b\x0c\r".contains(byte),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    let members = (0..0x80).filter(belongs).map(char::from);
    Some(SymbolSet::new(members.map(|member| ClassUnicodeRange::new(member, member))))
}
