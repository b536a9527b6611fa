//! Translates an lrlex pattern to a lalrgen pattern. Both use the syntax of the `regex` crate, but
//! lrlex has other flags and escapes, and takes the match that `regex` prefers, which may not be
//! the longest.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::lrlex::Flags;

pub struct Regex {
    /// The pattern with its flags, as it is written between slashes.
    pub text: String,
    pub hir: Hir,
    /// Whether a `\b` at one of its ends was left out.
    pub lacks_boundary: bool,
}

/// Fails with what is wrong with the pattern.
pub fn read(pattern: &str, flags: Flags, most_depth: usize) -> Result<Regex, String> {
    let unescaped = translate_escapes(pattern, flags);
    // lrlex matches in the rest of the text, so every match is at the start of one.
    let anchored = ["^", r"\A"].iter().find_map(|anchor| unescaped.strip_prefix(anchor));
    let whole = anchored.unwrap_or(&unescaped);
    let inner = whole.strip_prefix(r"\b").unwrap_or(whole);
    let inner = without_ending(inner, r"\b").unwrap_or(inner);
    let body = without_line_end(inner, flags).unwrap_or_else(|| inner.to_owned());

    let parse = |has_dot_flag: bool| {
        let letters = [
            (flags.ignores_case, "i"),
            (has_dot_flag, "s"),
            (flags.swaps_greed, "U"),
            (flags.ignores_blanks, "x"),
            (!flags.is_unicode, "-u"),
        ];
        let letters: String = letters.iter().filter(|one| one.0).map(|one| one.1).collect();
        let text = if letters.is_empty() { body.clone() } else { format!("(?{letters}){body}") };
        let depth = u32::try_from(most_depth).unwrap_or(u32::MAX);
        match regex_syntax::ParserBuilder::new().nest_limit(depth).build().parse(&text) {
            Ok(hir) => Ok(Regex { text, hir, lacks_boundary: inner.len() < whole.len() }),
            Err(regex_syntax::Error::Parse(error)) => Err(error.kind().to_string()),
            Err(regex_syntax::Error::Translate(error)) => Err(error.kind().to_string()),
            Err(error) => Err(error.to_string()),
        }
    };
    let plain = parse(false)?;
    if !flags.dot_matches_line_end || !body.contains('.') {
        return Ok(plain);
    }
    parse(true).map(|flagged| if flagged.hir == plain.hir { plain } else { flagged })
}

/// In lrlex, `\` before a character that has no escape is that character.
fn translate_escapes(pattern: &str, flags: Flags) -> String {
    let (mut text, mut characters) = (String::new(), pattern.chars());
    while let Some(first) = characters.next() {
        let rest = characters.as_str();
        let escaped = if first == '\\' { characters.next() } else { None };
        let has_digits =
            characters.as_str().starts_with(|c: char| c.is_ascii_hexdigit() || c == '{');
        match escaped {
            Some('0'..='7') if flags.has_octal => {
                let count = rest.bytes().take(3).take_while(|b| matches!(b, b'0'..=b'7')).count();
                let code = u32::from_str_radix(&rest[..count], 8).expect("they are octal digits");
                text += &format!("\\x{{{code:x}}}");
                characters = rest[count..].chars();
            }
            Some('b') if flags.has_posix_escapes => text += r"\x08",
            Some(letter)
                if regex_syntax::is_meta_character(letter)
                    || letter.is_ascii_digit()
                    || "abfnrtvpPdDsSwWAz".contains(letter)
                    || ("xuU".contains(letter) && has_digits) =>
            {
                text.extend(['\\', letter])
            }
            _ if escaped.unwrap_or(first) == '/' => text += r"\/",
            _ => text.push(escaped.unwrap_or(first)),
        }
    }
    text
}

/// The pattern without the `ending`, unless a backslash before it makes it part of an escape.
fn without_ending<'p>(pattern: &'p str, ending: &str) -> Option<&'p str> {
    let before = pattern.strip_suffix(ending)?;
    ((before.len() - before.trim_end_matches('\\').len()) % 2 == 0).then_some(before)
}

/// The usual ways to match the rest of a line, without their `$`, which our patterns cannot have.
fn without_line_end(pattern: &str, flags: Flags) -> Option<String> {
    const ENDINGS: [(&str, &str); 4] =
        [(".*$", ".*"), (".*?$", r"[^\n]*"), (r"[^\n]*$", r"[^\n]*"), (r"[^\n]*?$", r"[^\n]*")];

    let endings = ENDINGS.iter().filter(|_| flags.is_multi_line && !flags.swaps_greed);
    endings
        .into_iter()
        .find_map(|(old, new)| Some(format!("{}{new}", without_ending(pattern, old)?)))
}

impl Regex {
    /// The one text that it matches.
    pub fn literal(&self) -> Option<&str> {
        let HirKind::Literal(literal) = self.hir.kind() else { return None };
        str::from_utf8(&literal.0).ok()
    }

    /// Whether it has `$`, `^` or the like.
    pub fn has_assertion(&self) -> bool {
        !self.hir.properties().look_set().is_empty()
    }
}

pub fn has_lazy_part(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_part)
}

/// Whether a pattern is *deterministic* (Brüggemann-Klein and Wood), which means that the next
/// character always leaves a single path through it. If it is also greedy, the match that `regex`
/// prefers is the longest.
pub struct Determinism {
    /// The characters that a match can begin with.
    pub first: ClassUnicode,
    /// The characters that can extend a complete match.
    further: ClassUnicode,
    may_be_empty: bool,
    pub prefers_longest: bool,
}

impl Determinism {
    pub fn of(hir: &Hir) -> Determinism {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Determinism::beginning_with(None),
            HirKind::Literal(literal) => {
                let first = String::from_utf8_lossy(&literal.0).chars().next();
                Determinism::beginning_with(first.map(only))
            }
            HirKind::Class(class) => Determinism::beginning_with(Some(characters(class))),
            HirKind::Capture(group) => Determinism::of(&group.sub),
            HirKind::Repetition(repetition) => {
                let mut item = Determinism::of(&repetition.sub);
                let repeats = repetition.max != Some(1);
                item.prefers_longest &= repetition.greedy
                    && !item.may_be_empty
                    && !(repeats && overlap(&item.further, &item.first));
                if repetition.max != Some(repetition.min) {
                    item.further.union(&item.first);
                }
                Determinism { may_be_empty: item.may_be_empty || repetition.min == 0, ..item }
            }
            HirKind::Concat(parts) => parts
                .iter()
                .map(Determinism::of)
                .fold(Determinism::beginning_with(None), Determinism::then),
            HirKind::Alternation(parts) => {
                let never = Determinism::beginning_with(Some(ClassUnicode::empty()));
                parts.iter().map(Determinism::of).fold(never, Determinism::or)
            }
        }
    }

    /// One character of the set, or with none the empty text.
    fn beginning_with(set: Option<ClassUnicode>) -> Determinism {
        Determinism {
            may_be_empty: set.is_none(),
            first: set.unwrap_or_else(ClassUnicode::empty),
            further: ClassUnicode::empty(),
            prefers_longest: true,
        }
    }

    fn then(mut self, mut next: Determinism) -> Determinism {
        next.prefers_longest &= self.prefers_longest && !overlap(&self.further, &next.first);
        if next.may_be_empty {
            next.further.union(&self.further);
        }
        if self.may_be_empty {
            self.first.union(&next.first);
        }
        Determinism {
            first: self.first,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            ..next
        }
    }

    fn or(mut self, other: Determinism) -> Determinism {
        self.prefers_longest &=
            other.prefers_longest && !self.may_be_empty && !overlap(&self.first, &other.first);
        self.first.union(&other.first);
        self.further.union(&other.further);
        self.may_be_empty |= other.may_be_empty;
        if self.may_be_empty {
            self.further.union(&self.first);
        }
        self
    }
}

pub fn only(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

pub fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(set) => set.clone(),
        Class::Bytes(set) => set.to_unicode_class().expect("the parser allows only UTF-8"),
    }
}

pub fn overlap(one: &ClassUnicode, other: &ClassUnicode) -> bool {
    other.iter().any(|range| {
        let next = one.ranges().partition_point(|own| own.end() < range.start());
        one.ranges().get(next).is_some_and(|own| own.start() <= range.end())
    })
}
