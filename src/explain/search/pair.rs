//! Two derivations that grow outwards from a conflict, one for each action, over the same symbols.
//!
//! Only the symbols that the two have not yet matched are kept. The pair proves an ambiguity when
//! none are left and both have the same root.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::state_graph::StateGraph;
use super::state_sets::{StateSetId, StateSets};
use crate::explain::derivation::Move;
use crate::grammar::{RuleId, SymbolId};
use crate::lr::ItemId;

#[derive(Clone, Hash)]
pub struct Pair {
    pub sides: [Side; 2],
    /// Whether the conflict's token has yet to be matched.
    pub needs_token: bool,
}

#[derive(Clone, Hash)]
pub struct Side {
    pub root: SymbolId,
    /// The states in which the root can begin.
    pub depth: StateSetId,
    /// The symbols on the stack that only this side covers, from the top down.
    pub left: Vec<SymbolId>,
    /// The symbols that are still to come, the next one last.
    pub right: Vec<SymbolId>,
}

/// One way to extend a pair. A `usize` is the index of a side.
#[derive(Clone, Copy)]
pub enum Extension {
    /// Each side is the rule of its item.
    Begin([ItemId; 2]),
    /// The root becomes the symbol after the dot in a rule.
    Climb(usize, ItemId),
    /// The next symbol is replaced by a rule, or by nothing.
    Expand(usize, RuleId),
    Erase(usize),
    /// Both take their next symbol, which is the same.
    Match,
}

impl Pair {
    /// An empty pair.
    pub fn new(depth: StateSetId) -> Pair {
        let side = Side { root: SymbolId::END, depth, left: Vec::new(), right: Vec::new() };
        Pair { sides: [side.clone(), side], needs_token: true }
    }

    /// Applies the extension. Returns `None` if no stack of the parser fits the result.
    pub fn extended(
        mut self,
        edit: Extension,
        graph: &StateGraph<'_>,
        state_sets: &mut StateSets,
    ) -> Option<Pair> {
        match edit {
            Extension::Begin(items) => {
                for (side, item) in items.into_iter().enumerate() {
                    self.wrap(side, item, graph.split_at_dot(item).1, graph, state_sets)?;
                }
            }
            Extension::Climb(side, item) => {
                self.wrap(side, item, &graph.split_at_dot(item).1[1..], graph, state_sets)?
            }
            Extension::Expand(side, rule) => {
                self.sides[side].right.pop();
                self.sides[side].right.extend(graph.grammar.rules[rule].rhs.iter().rev());
            }
            Extension::Erase(side) => drop(self.sides[side].right.pop()),
            Extension::Match => {
                self.needs_token = false;
                self.sides.iter_mut().for_each(|side| _ = side.right.pop());
            }
        }
        Some(self)
    }

    fn wrap(
        &mut self,
        side: usize,
        item: ItemId,
        rest: &[SymbolId],
        graph: &StateGraph<'_>,
        state_sets: &mut StateSets,
    ) -> Option<()> {
        let [one, other] = &mut self.sides;
        let (own, other) = if side == 0 { (one, other) } else { (other, one) };
        let before = graph.split_at_dot(item).0;
        for &symbol in before.iter().rev() {
            own.depth = state_sets.below(graph, own.depth, symbol)?;
        }
        let shared = before.len().min(other.left.len());
        other.left.drain(..shared);
        own.left.extend(before.iter().rev().skip(shared));
        own.root = graph.lhs(item);
        own.right.extend(rest.iter().rev());
        Some(())
    }

    /// Whether `before` agrees with what the other side knows of the stack.
    pub fn fits(&self, side: usize, before: &[SymbolId]) -> bool {
        before.iter().rev().zip(&self.sides[1 - side].left).all(|(own, other)| own == other)
    }

    pub fn unmatched(&self) -> usize {
        self.sides.iter().map(|side| side.left.len() + side.right.len()).sum()
    }

    pub fn is_unified(&self) -> bool {
        self.unmatched() == 0 && self.sides[0].root == self.sides[1].root
    }

    /// A hash that identifies the pair. A collision can only make the search miss an example.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }
}

/// Replays the extensions for one side. Returns the stack symbols that they cover, and that side's
/// moves.
pub fn replay(
    graph: &StateGraph<'_>,
    edits: &[Extension],
    side: usize,
) -> (Vec<SymbolId>, Vec<Move>) {
    let (mut stack, mut moves, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
    for &edit in edits {
        let mut wrap = |item: ItemId, skipped: usize| {
            stack.extend(graph.split_at_dot(item).0.iter().rev());
            Some((graph.rule(item), &graph.split_at_dot(item).1[skipped..]))
        };
        let opened = match edit {
            Extension::Begin(items) => wrap(items[side], 0),
            Extension::Climb(own, item) if own == side => wrap(item, 1),
            Extension::Expand(own, rule) if own == side => {
                waiting.pop();
                Some((rule, &graph.grammar.rules[rule].rhs[..]))
            }
            Extension::Erase(own) if own == side => {
                if let Some(Move::Shift(symbol)) = waiting.pop() {
                    moves.push(Move::Skip(symbol));
                }
                None
            }
            Extension::Match => {
                moves.extend(waiting.pop());
                None
            }
            _ => None,
        };
        if let Some((rule, symbols)) = opened {
            waiting.push(Move::Reduce(rule));
            waiting.extend(symbols.iter().rev().copied().map(Move::Shift));
        }
        while let Some(reduction) = waiting.pop_if(|step| matches!(step, Move::Reduce(_))) {
            moves.push(reduction);
        }
    }
    stack.reverse();
    (stack, moves)
}
