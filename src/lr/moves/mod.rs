//! Plans the code of a parser whose states are code: what each state does, and the order of the
//! code. A parser spends its time on branches and bookkeeping, and each optimisation here removes
//! some.
//!
//! In `sequences`:
//! - *Goto resolution* knows a reduction's target where every state that it can uncover agrees.
//! - *Fusion* goes on with the reductions that need no lookahead.
//! - *Token threading* goes on with the same token, where every state that the parser can be in
//!   decides alike on it.
//! - *Push elision* does not store a state that the next move takes off.
//! - *Merging* shifts straight past unit rules that have no effect, so that tokens which differ in
//!   nothing else share an arm.
//! - *Goto branching* ends in a jump for each target of a goto that has few.
//!
//! In `blocks`:
//! - *Pruning* leaves out the code that those have made unreachable.
//! - *Ordering* lays the rest out so that most jumps go forward, where Rust has a `goto`.

mod blocks;
mod sequences;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

pub use blocks::{Block, blocks};
pub use sequences::{Observers, Planner};

use super::StateId;
use crate::grammar::{RuleId, SymbolId};

/// A point in the generated code, which is everything that the code must know about the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub state: StateId,
    pub has_lookahead: bool,
}

/// What is done at one point.
pub struct Choice {
    pub on_tokens: BTreeMap<Sequence, Vec<SymbolId>>,
    pub otherwise: Sequence,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sequence {
    pub moves: Vec<Move>,
    pub then: Then,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    Read,
    /// Shifts this token, or one that the actions treat in the same way.
    Shift(SymbolId, StateId),
    /// A shift whose state is not pushed, because the next move would pop it.
    ShiftWithoutPush(SymbolId),
    Reduce(RuleId, Goto),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goto {
    Known(StateId),
    LookedUp,
    /// It is left to [`Then::Uncover`].
    Branched,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Then {
    /// Jumps to one of these points.
    Go(BTreeSet<Point>),
    /// The last move is a reduction, and the state that it uncovers decides.
    Uncover(BTreeMap<Point, Vec<StateId>>),
    Accept,
    /// The runtime makes the next move by the tables. Errors go this way.
    UseTables,
}

impl Choice {
    /// Where the parser can be afterwards.
    pub fn exits(&self) -> Vec<Point> {
        let exits = |sequence: &Sequence| match &sequence.then {
            Then::Go(points) => points.iter().copied().collect(),
            Then::Uncover(points) => points.keys().copied().collect(),
            Then::Accept | Then::UseTables => Vec::new(),
        };
        self.on_tokens.keys().chain([&self.otherwise]).flat_map(exits).collect()
    }
}
