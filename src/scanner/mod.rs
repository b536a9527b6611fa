//! Builds a scanner from a Lex file or from a grammar's patterns.
//!
//! ```text
//! lex, text       each pattern as a `Regex`, a tree over sets of symbols
//! Nfa::add        Thompson's construction
//! Alphabet::of    the classes of symbols that no pattern tells apart
//! Dfa::build      the subset construction
//! minimise        Hopcroft's algorithm
//! Tables::of      the numbers that the runtime reads
//! ```
//!
//! Rules are numbered from 1. The last is the default rule, which takes any one symbol.

mod alphabet;
mod dfa;
mod lex;
mod minimise;
mod nfa;
mod regex;
mod tables;
mod text;

pub use alphabet::Unit;
pub use dfa::Dfa;
#[cfg(feature = "port")]
pub use lex::lex_patterns;
pub use lex::{ScannerOptions, build, warn_about_hidden_tokens};
pub use regex::Regex;
pub use tables::Tables;
pub use text::{Conditions, Outcome, RuleAction, TextScanner, of_lex_file, of_patterns};

use std::collections::BTreeSet;

use nfa::{Direction, Nfa, NodeId};

use crate::limits::{Limit, Limits};

pub struct Scanner {
    pub switches: ScannerOptions,
    /// Each start condition has two start states: one within a line, and one at the start of a
    /// line.
    pub dfa: Dfa,
    /// The rules by number. Index 0 is a placeholder.
    pub rules: Vec<Rule>,
    /// For each condition, its `<<EOF>>` rule, or 0.
    pub end_rules: Vec<usize>,
}

#[derive(Default)]
pub struct Rule {
    /// Whether its action does nothing.
    pub is_silent: bool,
    pub may_hold_newline: bool,
    pub trail: Trail,
    /// Whether there is a text for which it is chosen.
    pub can_win: bool,
    /// The other rules that match a text for which it is chosen.
    pub beats: BTreeSet<usize>,
}

/// How to tell a match from the trailing context that was matched with it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Trail {
    #[default]
    None,
    /// The context always has this many bytes.
    Fixed(usize),
    /// The automaton's start with this index reads the match, and the next one reads the
    /// context backwards.
    Variable(usize),
}

impl Scanner {
    /// The states in which a match can begin.
    pub fn first_states(&self) -> &[u32] {
        &self.dfa.starts[..2 * self.end_rules.len()]
    }

    pub fn default_rule(&self) -> usize {
        self.rules.len() - 1
    }
}

/// `^head/tail`
struct Pattern {
    is_anchored: bool,
    head: Regex,
    tail: Option<Regex>,
}

/// A scanner whose rules are being added.
struct Draft {
    switches: ScannerOptions,
    nfa: Nfa,
    starts: Vec<Vec<NodeId>>,
    rules: Vec<Rule>,
}

impl Draft {
    fn new(switches: ScannerOptions, condition_count: usize) -> Draft {
        let starts = vec![Vec::new(); 2 * condition_count];
        Draft { switches, nfa: Nfa::default(), starts, rules: vec![Rule::default()] }
    }

    /// Adds the next rule, which applies in these start conditions.
    fn add(&mut self, pattern: &Pattern, conditions: impl IntoIterator<Item = usize>) {
        let Draft { nfa, starts, .. } = self;
        let number = self.rules.len();
        let parts: Vec<&Regex> = [&pattern.head].into_iter().chain(&pattern.tail).collect();
        let entry = nfa.add(&parts, Direction::Forward, number);
        for first in conditions.into_iter().map(|condition| 2 * condition) {
            starts[first].extend((!pattern.is_anchored).then_some(entry));
            starts[first + 1].push(entry);
        }
        let unit = self.switches.unit;
        let trail = match pattern.tail.as_ref().map(|tail| (tail, tail.fixed_length(unit))) {
            None => Trail::None,
            Some((_, Some(length))) => Trail::Fixed(length),
            Some((tail, None)) => {
                starts.push(vec![nfa.add(&[&pattern.head], Direction::Forward, number)]);
                starts.push(vec![nfa.add(&[tail], Direction::Backward, number)]);
                Trail::Variable(starts.len() - 2)
            }
        };
        let may_hold_newline = pattern.head.may_contain('\n');
        self.rules.push(Rule { may_hold_newline, trail, ..Rule::default() });
    }

    /// Gives a number to a rule that has no pattern.
    fn add_unmatched(&mut self) {
        self.rules.push(Rule::default());
    }

    /// If the automaton grows too large, returns the rule that contributes most to its size.
    fn finish(mut self, end_rules: Vec<usize>, limits: &Limits) -> Result<Scanner, usize> {
        let anything = Regex::symbol(regex::range('\0', char::MAX));
        self.add(&Pattern { is_anchored: false, head: anything, tail: None }, 0..end_rules.len());
        let Draft { switches, nfa, starts, mut rules } = self;

        let mut dfa = Dfa::build(&nfa, switches.unit, &starts, limits[Limit::ScannerStates])?;
        let winner_count = if switches.rejects { usize::MAX } else { 1 };
        for state in dfa.reached_from(2 * end_rules.len()) {
            let matched = &dfa.accepts[state];
            let (winners, losers) = matched.split_at(matched.len().min(winner_count));
            winners.iter().for_each(|&rule| rules[rule].can_win = true);
            winners.iter().take(1).for_each(|&rule| rules[rule].beats.extend(losers));
        }
        dfa.accepts.iter_mut().for_each(|matched| matched.truncate(winner_count));
        Ok(Scanner { switches, dfa: minimise::minimise(dfa), rules, end_rules })
    }
}
