//! A grammar that has been rewritten for top-down use, as numbers.
//!
//! The right sides of all its rules lie end to end, and a *position* is an index into them. The
//! parser's stack holds positions, each standing for the rest of a rule.

use crate::internal::*;

/// No position, or no place.
pub const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub ops: &'a [Op],
    /// The prediction table: a token, and where to go on it. Each row is sorted.
    pub cells: &'a [[u32; 2]],
    /// For each position, its place.
    pub place_at: &'a [u32],
    /// A place is the symbols that a procedure has parsed and not yet reduced. For each: the
    /// place without its last symbol, that symbol, and the position that takes `error` there.
    pub places: &'a [[u32; 3]],
    /// The position, symbol and part number of each nonterminal of the rewritten grammar.
    pub parts: &'a [[u32; 3]],
    /// For each of the user's rules: its left side and its length.
    pub rules: &'a [[u32; 2]],
    /// The tokens that cannot be made up, since an action reads their value.
    pub valued_tokens: &'a [u32],
    pub token_count: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// The first cell of a row, the end of the row, and where to go on other tokens.
    Choose(u32, u32, u32),
    /// Likewise, but even a single cell might lead round in a circle.
    Try(u32, u32),
    Match(u32),
    Call(u32),
    /// A call that only reductions follow, as in a right-recursive list.
    CallLast(u32),
    Reduce(u32),
    Goto(u32),
    Return,
    Accept,
    Fail,
}

/// Where a row of the table leads on one token.
pub enum Prediction<'a> {
    Nothing,
    One(u32),
    /// The second number of each.
    Several(&'a [[u32; 2]]),
}

impl<'a> Program<'a> {
    #[inline]
    pub fn predict(&self, position: u32, token: usize) -> Prediction<'a> {
        let (first, end, otherwise, is_sure) = match self.ops[position as usize] {
            Op::Choose(first, end, otherwise) => (first, end, otherwise, true),
            Op::Try(first, end) => (first, end, NOWHERE, false),
            _ => return Prediction::One(position),
        };
        let row = &self.cells[first as usize..end as usize];
        let row = &row[row.partition_point(|cell| (cell[0] as usize) < token)..];
        match &row[..row.iter().take_while(|cell| cell[0] as usize == token).count()] {
            [] if otherwise == NOWHERE => Prediction::Nothing,
            [] => Prediction::One(otherwise),
            [only] if is_sure => Prediction::One(only[1]),
            several => Prediction::Several(several),
        }
    }

    /// Whether a parser at `position`, with the calls `below`, would get to take `token`. On
    /// the way it may give up on `gaps` symbols that are missing.
    pub fn reaches(
        &self,
        mut below: &[u32],
        mut position: u32,
        token: usize,
        mut gaps: usize,
    ) -> bool {
        let mut calls = Vec::new();
        loop {
            let (next, is_gap) = match self.ops[position as usize] {
                Op::Accept => return token == END,
                Op::Match(wanted) if wanted as usize == token => return true,
                Op::Match(_) => (position + 1, true),
                Op::Reduce(_) => (position + 1, false),
                Op::Goto(target) => (target, false),
                Op::Call(target) | Op::CallLast(target) => {
                    calls.push(position);
                    (target, false)
                }
                Op::Return => (NOWHERE, false),
                Op::Fail => return false,
                Op::Choose(..) | Op::Try(..) => match self.predict(position, token) {
                    Prediction::One(target) => (target, false),
                    Prediction::Nothing => (NOWHERE, true),
                    // Only trying them can tell.
                    Prediction::Several(_) => return true,
                },
            };
            if is_gap && gaps == 0 {
                return false;
            }
            gaps -= usize::from(is_gap);
            position = match (next, calls.is_empty(), below.split_last()) {
                (NOWHERE, false, _) => calls.pop().map_or(NOWHERE, |call| call + 1),
                (NOWHERE, true, Some((&call, rest))) => {
                    below = rest;
                    call + 1
                }
                (NOWHERE, true, None) => return false,
                _ => next,
            };
        }
    }

    /// `place` and those that it grew from, down to where its procedure began.
    pub fn down_from(&self, place: u32) -> impl Iterator<Item = [u32; 3]> + 'a {
        let places = self.places;
        core::iter::successors(places.get(place as usize), move |place| {
            places.get(place[0] as usize)
        })
        .copied()
    }

    /// The symbols that are held in a place, the last first.
    pub fn held(&self, place: u32) -> impl Iterator<Item = usize> + 'a {
        self.down_from(place).filter(|place| place[0] != NOWHERE).map(|place| place[1] as usize)
    }

    /// What is left of the rule at `position`, as a trace shows it.
    pub fn rest(&self, position: u32) -> Vec<Entry> {
        let mut rest = Vec::new();
        for (op, at) in self.ops[position as usize..].iter().zip(position..) {
            rest.extend(match *op {
                Op::Choose(..) | Op::Try(..) => Some(self.part(at)),
                Op::Call(target) | Op::CallLast(target) | Op::Goto(target) => {
                    Some(self.part(target))
                }
                Op::Match(token) => Some(Entry::Symbol(token as usize)),
                Op::Accept => Some(Entry::Symbol(END)),
                Op::Reduce(rule) => Some(Entry::Rule(rule as usize)),
                Op::Return | Op::Fail => None,
            });
            if !matches!(op, Op::Call(_) | Op::CallLast(_) | Op::Match(_) | Op::Reduce(_)) {
                break;
            }
        }
        rest
    }

    /// The nonterminal whose rules hold `position`.
    pub fn part(&self, position: u32) -> Entry {
        let [_, symbol, number] =
            self.parts[self.parts.partition_point(|part| part[0] <= position) - 1];
        Entry::Part(symbol as usize, number)
    }
}
