//! Looks for one input with two derivations that part at a conflict. That is undecidable, so
//! the search is bounded.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two
//! parsers are followed outwards from the conflict, the simplest pair first.

use std::collections::HashSet;
use std::rc::Rc;

use super::atlas::{Atlas, Cost};
use super::context;
use super::depths::Depths;
use super::frontier::Frontier;
use super::pair::{Edit, Pair, Side, replay};
use crate::explain::derivation::{Derivation, Move};
use crate::grammar::{SymbolId, TokenSet};
use crate::lr::{ItemId, StateId};

/// What it costs to bring in a symbol that cannot be empty. A rule costs 1.
const SYMBOL: Cost = 4;
/// How much a symbol counts against a pair while it is not matched.
const UNMATCHED: Cost = 12;
/// What it costs to open up a nonterminal that both sides have next, which seldom helps.
const PRYING: Cost = 16;
/// A step is an edit that is considered. To carry one out takes as long as this many.
const STEPS_PER_PAIR: usize = 10;

pub enum Outcome {
    /// The derivations, and for each the node at which they meet.
    Found([(Derivation, usize); 2]),
    /// There is none, as far as the parser can get there.
    Exhausted,
    OutOfSteps,
}

/// An edit that may be made, with the cost of all up to it.
struct Candidate {
    pair: Rc<Pair>,
    edit: Edit,
    cost: Cost,
}

/// `items` are the ways in which the two sides can begin. Takes from `steps`.
pub fn find(
    atlas: &Atlas<'_>,
    state: StateId,
    token: SymbolId,
    items: &[[ItemId; 2]],
    steps: &mut usize,
) -> Outcome {
    let mut search = Search { atlas, token, depths: Depths::default(), edits: Vec::new(), work: 0 };
    let (mut frontier, mut seen) = (Frontier::new(), HashSet::new());
    let first = Rc::new(Pair::new(search.depths.of(vec![state])));
    for &items in items {
        let (before, after) = atlas.halves(items[0]);
        let cost = SYMBOL * (search.solid(before) + search.solid(after));
        frontier.push(Candidate { pair: first.clone(), edit: Edit::Begin(items), cost }, None, 0);
    }
    while let Some(id) = frontier.pop() {
        atlas.limits.stop_if_cancelled();
        let work = std::mem::take(&mut search.work) + std::mem::take(&mut search.depths.work) / 4;
        *steps = steps.saturating_sub(work);
        if *steps == 0 {
            return Outcome::OutOfSteps;
        }
        let Candidate { ref pair, edit, cost } = *frontier.node(id);
        search.work += STEPS_PER_PAIR + pair.unmatched();
        let edited = Pair::clone(pair).edited(edit, atlas, &mut search.depths);
        let Some(pair) = edited.filter(|pair| seen.insert(pair.fingerprint())) else { continue };
        if pair.is_unified() {
            let edits: Vec<Edit> = frontier.trail(id).iter().rev().map(|one| one.edit).collect();
            if let Some(found) = search.complete(&pair, &edits, steps) {
                return Outcome::Found(found);
            }
            continue;
        }
        search.propose(&pair);
        let [one, other] = &pair.sides;
        let unmatched = [&one.right, &other.right, &one.left, &other.left].map(|s| search.solid(s));
        let pair = Rc::new(pair);
        for Proposal { edit, cost: more, change } in search.edits.drain(..) {
            let [one, other] =
                [0, 1].map(|side| unmatched[side].saturating_add_signed(change[side]));
            let left = (unmatched[2] + unmatched[3]).saturating_add_signed(change[2]);
            // One side has yet to bring in what the other has more.
            let outlook =
                SYMBOL * (one.abs_diff(other) + left) + UNMATCHED * (one.max(other) + left);
            let candidate = Candidate { pair: pair.clone(), edit, cost: cost + more };
            frontier.push(candidate, Some(id), cost + more + outlook);
        }
    }
    Outcome::Exhausted
}

struct Proposal {
    edit: Edit,
    cost: Cost,
    /// In the solid symbols that are unmatched: on the right of each side, and on the left.
    change: [i64; 3],
}

struct Search<'a> {
    atlas: &'a Atlas<'a>,
    token: SymbolId,
    depths: Depths,
    edits: Vec<Proposal>,
    work: usize,
}

impl Search<'_> {
    /// How many cannot be empty.
    fn solid(&self, symbols: &[SymbolId]) -> Cost {
        symbols.iter().filter(|&&symbol| !self.atlas.flow.sets.nullable[symbol]).count() as Cost
    }

    fn add(&mut self, edit: Edit, cost: Cost, change: [i64; 3]) {
        self.edits.push(Proposal { edit, cost, change });
    }

    fn propose(&mut self, pair: &Pair) {
        let atlas = self.atlas;
        let next = pair.sides.each_ref().map(|side| side.right.last().copied());
        for (side, symbol) in next.into_iter().enumerate() {
            if symbol.is_some_and(|symbol| atlas.is_nullable(&[symbol])) {
                self.add(Edit::Erase(side), 1, [0; 3]);
            }
        }
        match next {
            // The side that covers less of the stack has to climb in any case.
            [None, None] => (0..2)
                .filter(|&side| pair.sides[side].left.is_empty())
                .for_each(|side| self.climb(pair, side)),
            [None, _] => self.climb(pair, 0),
            [_, None] => self.climb(pair, 1),
            [Some(one), Some(other)] if one == other => {
                if pair.is_owed && one != self.token {
                    return self.expand(pair, 0, 0);
                }
                let change = -(self.solid(&[one]) as i64);
                self.add(Edit::Match, 0, [change, change, 0]);
                (0..2).for_each(|side| self.expand(pair, side, PRYING));
            }
            // A symbol need not be opened up only if the other can begin with it.
            [Some(one), Some(other)] => {
                let one_can_stay = atlas.grammar.is_token(one) || atlas.lead(other, one).is_some();
                if !one_can_stay || atlas.lead(one, other).is_some() {
                    self.expand(pair, 0, 0);
                }
                if one_can_stay {
                    self.expand(pair, 1, 0);
                }
            }
        }
    }

    /// The tokens with which the side has to be able to go on.
    fn wanted(&self, pair: &Pair, side: usize) -> TokenSet {
        let (sets, other) = (&self.atlas.flow.sets, &pair.sides[1 - side]);
        let mut wanted = TokenSet::new(self.atlas.grammar);
        if pair.is_owed {
            wanted.extend([self.token]);
            return wanted;
        }
        for &symbol in other.right.iter().rev() {
            wanted.add_all(&sets.first[symbol]);
            if !sets.nullable[symbol] {
                return wanted;
            }
        }
        wanted.add_all(&sets.follow[other.root]);
        wanted
    }

    /// Whether `symbols`, or what comes after `lhs`, can begin with a wanted token.
    fn can_go_on(&self, symbols: &[SymbolId], lhs: SymbolId, wanted: &TokenSet) -> bool {
        let sets = &self.atlas.flow.sets;
        for &symbol in symbols {
            if self.atlas.grammar.is_token(symbol) {
                return wanted.contains(symbol);
            }
            let meets = sets.first[symbol].intersects(wanted);
            if meets || !sets.nullable[symbol] {
                return meets;
            }
        }
        sets.follow[lhs].intersects(wanted)
    }

    fn climb(&mut self, pair: &Pair, side: usize) {
        let (atlas, own, wanted) = (self.atlas, &pair.sides[side], self.wanted(pair, side));
        for &item in self.depths.awaiting(atlas, own.depth, own.root).iter() {
            self.work += 1;
            let (before, after) = atlas.halves(item);
            if pair.fits(side, before) && self.can_go_on(&after[1..], atlas.lhs(item), &wanted) {
                let shared = before.len().min(pair.sides[1 - side].left.len());
                let (new, shared) = before.split_at(before.len() - shared);
                let [new, shared, right] = [new, shared, &after[1..]].map(|part| self.solid(part));
                let cost = (before.len() + after.len()) as Cost + SYMBOL * (new + shared + right);
                let mut change = [0, 0, new as i64 - shared as i64];
                change[side] = right as i64;
                self.add(Edit::Climb(side, item), cost, change);
            }
        }
    }

    fn expand(&mut self, pair: &Pair, side: usize, surcharge: Cost) {
        let (grammar, right) = (self.atlas.grammar, &pair.sides[side].right);
        let symbol = right[right.len() - 1];
        if grammar.is_token(symbol) {
            return;
        }
        let wanted = self.wanted(pair, side);
        for &rule in &grammar.rules_of[symbol] {
            self.work += 1;
            let rhs = &grammar.rules[rule].rhs;
            if !rhs.is_empty() && self.can_go_on(rhs, symbol, &wanted) {
                let added = self.solid(rhs) as i64 - self.solid(&[symbol]) as i64;
                let cost = surcharge + rhs.len() as Cost + SYMBOL * added.unsigned_abs();
                let mut change = [0; 3];
                change[side] = added;
                self.add(Edit::Expand(side, rule), cost, change);
            }
        }
    }

    /// Puts the two derivations of a unified pair in one sentence.
    fn complete(
        &self,
        pair: &Pair,
        edits: &[Edit],
        steps: &mut usize,
    ) -> Option<[(Derivation, usize); 2]> {
        let (atlas, Side { root, depth, .. }) = (self.atlas, &pair.sides[0]);
        let (mut below, mut outside) = (Vec::new(), Vec::new());
        if let Some(&rule) =
            atlas.grammar.rules_of[*root].iter().find(|&&rule| !atlas.grammar.is_accept(rule))
        {
            let owed = pair.is_owed.then_some(atlas.automaton.items.first[rule]);
            let states = self.depths.states(*depth).iter();
            let demands = states.filter(|&&state| atlas.step(state, *root).is_some());
            let demands = demands.map(|&state| (state, [owed, None]));
            let mut stack = context::stack(atlas, demands, self.token, steps)?;
            below = stack.iter().filter_map(|&state| atlas.symbol(state)).collect();
            let after = atlas.step(stack[stack.len() - 1], *root)?;
            stack.push(after);
            let items = atlas.automaton.states[after].kernel.iter().copied();
            outside = context::finish(atlas, &stack, items, owed.map(|_| self.token))?;
        }
        Some([0, 1].map(|side| {
            let (above, mut moves) = replay(atlas, edits, side);
            let nodes = moves.iter().filter(|step| !matches!(step, Move::Shift(_))).count();
            moves.extend(&outside);
            (Derivation { prefix: [&below[..], &above].concat(), moves }, nodes - 1)
        }))
    }
}
