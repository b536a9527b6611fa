//! Two derivations that grow outwards from a conflict, one for each action, over the same symbols.
//!
//! Only what the two have not yet matched is kept. They show an ambiguity when nothing is left,
//! and they have the same root.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::atlas::Atlas;
use super::depths::{DepthId, Depths};
use crate::explain::derivation::Move;
use crate::grammar::{RuleId, SymbolId};
use crate::lr::ItemId;

#[derive(Clone, Hash)]
pub struct Pair {
    pub sides: [Side; 2],
    /// Whether the conflict's token has yet to be matched.
    pub is_owed: bool,
}

#[derive(Clone, Hash)]
pub struct Side {
    pub root: SymbolId,
    /// The states in which the root can begin.
    pub depth: DepthId,
    /// The symbols on the stack that only this side covers, from the top down.
    pub left: Vec<SymbolId>,
    /// The symbols that are still to come, the next one last.
    pub right: Vec<SymbolId>,
}

/// A step of the search. A number is that of a side.
#[derive(Clone, Copy)]
pub enum Edit {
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
    /// Before any edit.
    pub fn new(depth: DepthId) -> Pair {
        let side = Side { root: SymbolId::END, depth, left: Vec::new(), right: Vec::new() };
        Pair { sides: [side.clone(), side], is_owed: true }
    }

    /// `None` if no stack fits it.
    pub fn edited(mut self, edit: Edit, atlas: &Atlas<'_>, depths: &mut Depths) -> Option<Pair> {
        match edit {
            Edit::Begin(items) => {
                for (side, item) in items.into_iter().enumerate() {
                    self.wrap(side, item, atlas.halves(item).1, atlas, depths)?;
                }
            }
            Edit::Climb(side, item) => {
                self.wrap(side, item, &atlas.halves(item).1[1..], atlas, depths)?
            }
            Edit::Expand(side, rule) => {
                self.sides[side].right.pop();
                self.sides[side].right.extend(atlas.grammar.rules[rule].rhs.iter().rev());
            }
            Edit::Erase(side) => drop(self.sides[side].right.pop()),
            Edit::Match => {
                self.is_owed = false;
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
        atlas: &Atlas<'_>,
        depths: &mut Depths,
    ) -> Option<()> {
        let [one, other] = &mut self.sides;
        let (own, other) = if side == 0 { (one, other) } else { (other, one) };
        let before = atlas.halves(item).0;
        for &symbol in before.iter().rev() {
            own.depth = depths.below(atlas, own.depth, symbol)?;
        }
        let shared = before.len().min(other.left.len());
        other.left.drain(..shared);
        own.left.extend(before.iter().rev().skip(shared));
        own.root = atlas.lhs(item);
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

    /// Two pairs with one fingerprint could only make the search miss an example.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }
}

/// The symbols on the stack that the edits cover, and the moves of one side.
pub fn replay(atlas: &Atlas<'_>, edits: &[Edit], side: usize) -> (Vec<SymbolId>, Vec<Move>) {
    let (mut stack, mut moves, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
    for &edit in edits {
        let mut wrap = |item: ItemId, skipped: usize| {
            stack.extend(atlas.halves(item).0.iter().rev());
            Some((atlas.rule(item), &atlas.halves(item).1[skipped..]))
        };
        let opened = match edit {
            Edit::Begin(items) => wrap(items[side], 0),
            Edit::Climb(own, item) if own == side => wrap(item, 1),
            Edit::Expand(own, rule) if own == side => {
                waiting.pop();
                Some((rule, &atlas.grammar.rules[rule].rhs[..]))
            }
            Edit::Erase(own) if own == side => {
                if let Some(Move::Shift(symbol)) = waiting.pop() {
                    moves.push(Move::Skip(symbol));
                }
                None
            }
            Edit::Match => {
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
