//! A regular expression over symbols. In a scanner of bytes, the symbols are the characters up to
//! U+00FF, and any others in a set do not count.

use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::Unit;

pub type SymbolSet = ClassUnicode;

pub fn range(first: char, last: char) -> SymbolSet {
    SymbolSet::new([ClassUnicodeRange::new(first, last)])
}

pub enum Regex {
    Symbol(Rc<SymbolSet>),
    Sequence(Vec<Regex>),
    /// A choice between two or more alternatives.
    Choice(Vec<Regex>),
    Repeat {
        item: Box<Regex>,
        least: usize,
        most: Option<usize>,
        /// Whether it takes as few as it can, as `*?` does.
        is_lazy: bool,
    },
}

impl Regex {
    pub fn symbol(set: SymbolSet) -> Regex {
        Regex::Symbol(Rc::new(set))
    }

    pub fn literal(text: &str) -> Regex {
        Regex::Sequence(text.chars().map(|one| Regex::symbol(range(one, one))).collect())
    }

    /// The length of its matches in bytes, if they all have the same length.
    pub fn fixed_length(&self, unit: Unit) -> Option<usize> {
        match self {
            Regex::Symbol(set) => (unit == Unit::Byte || set.is_ascii()).then_some(1),
            Regex::Sequence(items) => items.iter().map(|item| item.fixed_length(unit)).sum(),
            Regex::Choice(items) => {
                let lengths = items.iter().map(|item| item.fixed_length(unit));
                lengths.reduce(|a, b| a.filter(|_| a == b))?
            }
            Regex::Repeat { item, least, most, .. } => {
                Some(item.fixed_length(unit).filter(|_| *most == Some(*least))? * least)
            }
        }
    }

    pub fn may_contain(&self, symbol: char) -> bool {
        let holds = |range: &ClassUnicodeRange| (range.start()..=range.end()).contains(&symbol);
        self.has_part(&|part| matches!(part, Regex::Symbol(set) if set.iter().any(holds)))
    }

    pub fn is_lazy(&self) -> bool {
        self.has_part(&|part| matches!(part, Regex::Repeat { is_lazy: true, .. }))
    }

    fn has_part(&self, is_wanted: &dyn Fn(&Regex) -> bool) -> bool {
        is_wanted(self)
            || match self {
                Regex::Symbol(_) => false,
                Regex::Sequence(items) | Regex::Choice(items) => {
                    items.iter().any(|item| item.has_part(is_wanted))
                }
                Regex::Repeat { item, .. } => item.has_part(is_wanted),
            }
    }
}
