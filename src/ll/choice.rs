//! The moves that a parser can make at a place, and the tokens that choose among them.

use super::analysis::Analysis;
use super::{Context, PlaceId, Selection};
use crate::grammar::{RuleId, SymbolId, TokenSet};

#[derive(Clone, PartialEq)]
pub enum Move {
    Match(SymbolId, PlaceId),
    Call(SymbolId, Context, PlaceId),
    Reduce(RuleId, PlaceId),
    Return,
    Fail,
}

impl Move {
    pub fn next_place(&self) -> Option<PlaceId> {
        match self {
            Move::Match(_, next) | Move::Call(_, _, next) | Move::Reduce(_, next) => Some(*next),
            Move::Return | Move::Fail => None,
        }
    }
}

/// What can happen at a place.
pub struct Choice {
    /// In the order that they are preferred in.
    pub moves: Vec<(Move, TokenSet)>,
    pub selection: Selection,
    /// The move that leads to `error`.
    pub catch: Option<Move>,
}

/// Adds `token` to the tokens of a move, and gives the move's index.
pub fn add_move(
    moves: &mut Vec<(Move, TokenSet)>,
    analysis: &Analysis<'_>,
    chosen: Move,
    token: Option<SymbolId>,
) -> usize {
    analysis.effort.glance(moves.len());
    let index = moves.iter().position(|known| known.0 == chosen).unwrap_or_else(|| {
        analysis.effort.keep_sets(2);
        moves.push((chosen, TokenSet::new(analysis.grammar)));
        moves.len() - 1
    });
    moves[index].1.extend(token);
    index
}
