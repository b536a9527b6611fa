//! For states as code: what each state does, and in which order the code lies. A parser's time
//! goes into branches and bookkeeping, and each pass here removes some.
//!
//! In `sequences`:
//! - *Goto resolution* knows a reduction's target where every state that it can uncover agrees.
//! - *Fusion* goes on with the reductions that need no lookahead.
//! - *Token threading* goes on with the same token, where every state that the parser can be in
//!   decides alike on it.
//! - *Push elision* does not store a state that the next move takes off.
//! - *Merging* shifts straight past idle rules, so that tokens which differ in nothing else share
//!   an arm.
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
pub use sequences::{Planner, Witnesses};

use super::StateId;
use crate::grammar::{RuleId, SymbolId};

/// All that the code must know of the parser.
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
    /// Of this token, or one that the actions treat alike.
    Shift(SymbolId, StateId),
    /// A shift without its push.
    Take(SymbolId),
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
    /// To one of these.
    Go(BTreeSet<Point>),
    /// The last move is a reduction, and the state that it uncovers decides.
    Uncover(BTreeMap<Point, Vec<StateId>>),
    Accept,
    /// The runtime makes the next move by the tables. Errors go this way.
    Yield,
}

impl Choice {
    /// Where the parser can be afterwards.
    pub fn exits(&self) -> Vec<Point> {
        let exits = |sequence: &Sequence| match &sequence.then {
            Then::Go(points) => points.iter().copied().collect(),
            Then::Uncover(points) => points.keys().copied().collect(),
            Then::Accept | Then::Yield => Vec::new(),
        };
        self.on_tokens.keys().chain([&self.otherwise]).flat_map(exits).collect()
    }
}
