//! A regular expression over bytes.

use super::bytes::ByteSet;

pub enum Regex {
    Byte(ByteSet),
    Sequence(Vec<Regex>),
    /// Of two or more.
    Choice(Vec<Regex>),
    Repeat {
        item: Box<Regex>,
        least: usize,
        most: Option<usize>,
    },
}

impl Regex {
    /// The length of its matches, if they all have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        match self {
            Regex::Byte(_) => Some(1),
            Regex::Sequence(items) => items.iter().map(Regex::fixed_length).sum(),
            Regex::Choice(items) => {
                items.iter().map(Regex::fixed_length).reduce(|a, b| a.filter(|_| a == b))?
            }
            Regex::Repeat { item, least, most } => {
                Some(item.fixed_length().filter(|_| *most == Some(*least))? * least)
            }
        }
    }

    pub fn may_hold(&self, byte: u8) -> bool {
        match self {
            Regex::Byte(set) => set.has(byte),
            Regex::Sequence(items) | Regex::Choice(items) => {
                items.iter().any(|item| item.may_hold(byte))
            }
            Regex::Repeat { item, .. } => item.may_hold(byte),
        }
    }
}
