//! The moves that a parser can make at a prefix, and the tokens that choose among them.

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Analysis;
use super::{Context, PrefixId, Selection};
use crate::grammar::{RuleId, SymbolId, TokenSet};

#[derive(Clone, PartialEq)]
pub enum Move {
    Match(SymbolId, PrefixId),
    Call(SymbolId, Rc<Context>, PrefixId),
    Reduce(RuleId, PrefixId),
    Return,
    Fail,
}

impl Move {
    pub fn next_prefix(&self) -> Option<PrefixId> {
        match self {
            Move::Match(_, next) | Move::Call(_, _, next) | Move::Reduce(_, next) => Some(*next),
            Move::Return | Move::Fail => None,
        }
    }
}

/// What can happen at a prefix.
pub struct Choice {
    /// In the order that they are preferred in.
    pub moves: Vec<(Move, TokenSet)>,
    pub selection: Selection,
    /// The move that leads to `error`.
    pub catch: Option<Move>,
}

/// The moves of a choice while it is being made, each with its tokens so far.
pub struct Moves<'a> {
    analysis: &'a Analysis<'a>,
    pub list: Vec<(Move, TokenSet)>,
    /// The indices of the moves that lead to each prefix.
    by_next: HashMap<Option<PrefixId>, Vec<usize>>,
    last: usize,
}

impl<'a> Moves<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Moves { analysis, list: Vec::new(), by_next: HashMap::new(), last: 0 }
    }

    /// Adds the move if it is new.
    pub fn index_of(&mut self, chosen: Move) -> usize {
        self.analysis.budget.read(10);
        // One token after another tends to make the same move.
        if self.list.get(self.last).is_some_and(|last| last.0 == chosen) {
            return self.last;
        }
        let alike = self.by_next.entry(chosen.next_prefix()).or_default();
        self.last = match alike.iter().find(|&&index| self.list[index].0 == chosen) {
            Some(&index) => index,
            None => {
                self.analysis.budget.store_sets(2);
                alike.push(self.list.len());
                self.list.push((chosen, TokenSet::new(self.analysis.grammar)));
                self.list.len() - 1
            }
        };
        self.last
    }

    pub fn tokens_of(&mut self, chosen: Move) -> &mut TokenSet {
        let index = self.index_of(chosen);
        &mut self.list[index].1
    }
}
