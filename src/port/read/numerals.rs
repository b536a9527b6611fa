//! What holds of every text that a pattern matches. The pattern is run on sets of states of a small
//! automaton for decimal numbers.

use std::collections::BTreeSet;

use crate::scanner::Regex;

#[derive(Clone, Copy)]
pub struct Matched {
    pub is_digits: bool,
    /// Whether C and Rust both read all of it as a decimal number.
    pub is_decimal: bool,
    pub is_ascii: bool,
    pub may_be_empty: bool,
}

/// What has been read so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Nothing,
    Sign,
    Digits,
    SignedDigits,
    LonePoint,
    Fraction,
    ExponentLetter,
    ExponentSign,
    Exponent,
    OtherAscii,
    NotAscii,
}

impl State {
    fn after(self, character: char) -> State {
        use State::*;
        match (self, character) {
            (NotAscii, _) | (_, '\u{80}'..) => NotAscii,
            (Nothing, '+' | '-') => Sign,
            (Nothing | Digits, '0'..='9') => Digits,
            (Sign | SignedDigits, '0'..='9') => SignedDigits,
            (Nothing | Sign, '.') => LonePoint,
            (Digits | SignedDigits, '.') | (LonePoint | Fraction, '0'..='9') => Fraction,
            (Digits | SignedDigits | Fraction, 'e' | 'E') => ExponentLetter,
            (ExponentLetter, '+' | '-') => ExponentSign,
            (ExponentLetter | ExponentSign | Exponent, '0'..='9') => Exponent,
            _ => OtherAscii,
        }
    }
}

impl Matched {
    /// None if a pattern could not be read.
    pub fn by_any(patterns: &[Option<&Regex>]) -> Option<Matched> {
        use State::*;
        let mut ends = BTreeSet::new();
        for pattern in patterns {
            ends.extend(run((*pattern)?, &BTreeSet::from([Nothing])));
        }
        Some(Matched {
            is_digits: ends.iter().all(|end| *end == Digits),
            is_decimal: ends
                .iter()
                .all(|end| matches!(end, Digits | SignedDigits | Fraction | Exponent)),
            is_ascii: !ends.contains(&NotAscii),
            may_be_empty: ends.contains(&Nothing),
        })
    }
}

/// The states in which a match can end, and perhaps more: a count is taken for "or more".
fn run(pattern: &Regex, starts: &BTreeSet<State>) -> BTreeSet<State> {
    match pattern {
        Regex::Symbol(set) => {
            // One character stands for all that are not ASCII.
            let characters = set
                .iter()
                .flat_map(|range| range.start().min('\u{80}')..=range.end().min('\u{80}'));
            characters
                .flat_map(|character| starts.iter().map(move |state| state.after(character)))
                .collect()
        }
        Regex::Sequence(items) => {
            items.iter().fold(starts.clone(), |states, item| run(item, &states))
        }
        Regex::Choice(items) => items.iter().flat_map(|item| run(item, starts)).collect(),
        Regex::Repeat { item, least, most, .. } => {
            let mut ends = run(item, starts);
            if *most != Some(1) {
                ends = closure(item, ends);
            }
            ends.extend(starts.iter().filter(|_| *least == 0));
            ends
        }
    }
}

fn closure(item: &Regex, mut states: BTreeSet<State>) -> BTreeSet<State> {
    // A repetition inside another would make the work exponential, so there any state is taken.
    if has_loop(item) {
        states.extend([State::OtherAscii, State::NotAscii]);
        return states;
    }
    loop {
        let count = states.len();
        states.extend(run(item, &states));
        if states.len() == count {
            return states;
        }
    }
}

fn has_loop(pattern: &Regex) -> bool {
    match pattern {
        Regex::Symbol(_) => false,
        Regex::Sequence(items) | Regex::Choice(items) => items.iter().any(has_loop),
        Regex::Repeat { item, most, .. } => *most != Some(1) || has_loop(item),
    }
}
