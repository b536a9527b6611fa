//! Searches for one input with two derivations that diverge at a conflict. Ambiguity is
//! undecidable, so the search is bounded.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two
//! parsers are followed outwards from the conflict, the simplest pair first.

use std::collections::HashSet;
use std::rc::Rc;

use super::context;
use super::frontier::Frontier;
use super::pair::{Extension, Pair, Side, replay};
use super::state_graph::{Cost, StateGraph};
use super::state_sets::StateSets;
use crate::explain::derivation::{Derivation, Move};
use crate::grammar::{SymbolId, TokenSet};
use crate::lr::{ItemId, StateId};

/// The cost of adding a symbol that is not nullable. A rule costs 1.
const SYMBOL: Cost = 4;
/// How much a symbol counts against a pair while it is not matched.
const UNMATCHED: Cost = 12;
/// The extra cost of expanding a nonterminal that both sides have next, which seldom helps.
const EXPAND_MATCHING: Cost = 16;
/// One step is the work of considering an extension. Applying one counts as this many steps.
const STEPS_PER_PAIR: usize = 10;

pub enum Outcome {
    /// The derivations, and for each the node at which they meet.
    Found([(Derivation, usize); 2]),
    /// There is no ambiguity among the inputs with which the parser can reach the conflict.
    Exhausted,
    OutOfSteps,
}

/// A possible extension of a pair, with the total cost so far.
struct Candidate {
    pair: Rc<Pair>,
    edit: Extension,
    cost: Cost,
}

/// `items` has the pairs of items with which the two sides can begin. The work done is subtracted
/// from `steps`.
pub fn find(
    graph: &StateGraph<'_>,
    state: StateId,
    token: SymbolId,
    items: &[[ItemId; 2]],
    steps: &mut usize,
) -> Outcome {
    let mut search =
        Search { graph, token, state_sets: StateSets::default(), edits: Vec::new(), work: 0 };
    let (mut frontier, mut seen) = (Frontier::new(), HashSet::new());
    let first = Rc::new(Pair::new(search.state_sets.of(vec![state])));
    for &items in items {
        let (before, after) = graph.split_at_dot(items[0]);
        let cost = SYMBOL * (search.count_non_nullable(before) + search.count_non_nullable(after));
        frontier.push(
            Candidate { pair: first.clone(), edit: Extension::Begin(items), cost },
            None,
            0,
        );
    }
    while let Some(id) = frontier.pop() {
        graph.limits.stop_if_cancelled();
        let work =
            std::mem::take(&mut search.work) + std::mem::take(&mut search.state_sets.work) / 4;
        *steps = steps.saturating_sub(work);
        if *steps == 0 {
            return Outcome::OutOfSteps;
        }
        let Candidate { ref pair, edit, cost } = *frontier.node(id);
        search.work += STEPS_PER_PAIR + pair.unmatched();
        let extended = Pair::clone(pair).extended(edit, graph, &mut search.state_sets);
        let Some(pair) = extended.filter(|pair| seen.insert(pair.fingerprint())) else { continue };
        if pair.is_unified() {
            let edits: Vec<Extension> =
                frontier.ancestors(id).iter().rev().map(|one| one.edit).collect();
            if let Some(found) = search.complete(&pair, &edits, steps) {
                return Outcome::Found(found);
            }
            continue;
        }
        search.propose(&pair);
        let [one, other] = &pair.sides;
        let unmatched = [&one.right, &other.right, &one.left, &other.left]
            .map(|s| search.count_non_nullable(s));
        let pair = Rc::new(pair);
        for Proposal { edit, cost: more, change } in search.edits.drain(..) {
            let [one, other] =
                [0, 1].map(|side| unmatched[side].saturating_add_signed(change[side]));
            let left = (unmatched[2] + unmatched[3]).saturating_add_signed(change[2]);
            // The side with fewer unmatched symbols must still add the difference.
            let estimate =
                SYMBOL * (one.abs_diff(other) + left) + UNMATCHED * (one.max(other) + left);
            let candidate = Candidate { pair: pair.clone(), edit, cost: cost + more };
            frontier.push(candidate, Some(id), cost + more + estimate);
        }
    }
    Outcome::Exhausted
}

struct Proposal {
    edit: Extension,
    cost: Cost,
    /// The change in the number of unmatched non-nullable symbols: on the right of each side, and
    /// on the left.
    change: [i64; 3],
}

struct Search<'a> {
    graph: &'a StateGraph<'a>,
    token: SymbolId,
    state_sets: StateSets,
    edits: Vec<Proposal>,
    work: usize,
}

impl Search<'_> {
    fn count_non_nullable(&self, symbols: &[SymbolId]) -> Cost {
        symbols.iter().filter(|&&symbol| !self.graph.flow.sets.nullable[symbol]).count() as Cost
    }

    fn add(&mut self, edit: Extension, cost: Cost, change: [i64; 3]) {
        self.edits.push(Proposal { edit, cost, change });
    }

    fn propose(&mut self, pair: &Pair) {
        let graph = self.graph;
        let next = pair.sides.each_ref().map(|side| side.right.last().copied());
        for (side, symbol) in next.into_iter().enumerate() {
            if symbol.is_some_and(|symbol| graph.is_nullable(&[symbol])) {
                self.add(Extension::Erase(side), 1, [0; 3]);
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
                if pair.needs_token && one != self.token {
                    return self.expand(pair, 0, 0);
                }
                let change = -(self.count_non_nullable(&[one]) as i64);
                self.add(Extension::Match, 0, [change, change, 0]);
                (0..2).for_each(|side| self.expand(pair, side, EXPAND_MATCHING));
            }
            // A symbol can stay unexpanded only if the other one can begin with it.
            [Some(one), Some(other)] => {
                let one_can_stay =
                    graph.grammar.is_token(one) || graph.first_cost(other, one).is_some();
                if !one_can_stay || graph.first_cost(one, other).is_some() {
                    self.expand(pair, 0, 0);
                }
                if one_can_stay {
                    self.expand(pair, 1, 0);
                }
            }
        }
    }

    /// The tokens with which this side must be able to continue in order to match the other.
    fn wanted(&self, pair: &Pair, side: usize) -> TokenSet {
        let (sets, other) = (&self.graph.flow.sets, &pair.sides[1 - side]);
        let mut wanted = TokenSet::new(self.graph.grammar);
        if pair.needs_token {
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
        let sets = &self.graph.flow.sets;
        for &symbol in symbols {
            if self.graph.grammar.is_token(symbol) {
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
        let (graph, own, wanted) = (self.graph, &pair.sides[side], self.wanted(pair, side));
        for &item in self.state_sets.items_before(graph, own.depth, own.root).iter() {
            self.work += 1;
            let (before, after) = graph.split_at_dot(item);
            if pair.fits(side, before) && self.can_go_on(&after[1..], graph.lhs(item), &wanted) {
                let shared = before.len().min(pair.sides[1 - side].left.len());
                let (new, shared) = before.split_at(before.len() - shared);
                let [new, shared, right] =
                    [new, shared, &after[1..]].map(|part| self.count_non_nullable(part));
                let cost = (before.len() + after.len()) as Cost + SYMBOL * (new + shared + right);
                let mut change = [0, 0, new as i64 - shared as i64];
                change[side] = right as i64;
                self.add(Extension::Climb(side, item), cost, change);
            }
        }
    }

    fn expand(&mut self, pair: &Pair, side: usize, surcharge: Cost) {
        let (grammar, right) = (self.graph.grammar, &pair.sides[side].right);
        let symbol = right[right.len() - 1];
        if grammar.is_token(symbol) {
            return;
        }
        let wanted = self.wanted(pair, side);
        for &rule in &grammar.rules_of[symbol] {
            self.work += 1;
            let rhs = &grammar.rules[rule].rhs;
            if !rhs.is_empty() && self.can_go_on(rhs, symbol, &wanted) {
                let added =
                    self.count_non_nullable(rhs) as i64 - self.count_non_nullable(&[symbol]) as i64;
                let cost = surcharge + rhs.len() as Cost + SYMBOL * added.unsigned_abs();
                let mut change = [0; 3];
                change[side] = added;
                self.add(Extension::Expand(side, rule), cost, change);
            }
        }
    }

    /// Puts the two derivations of a unified pair in one sentence.
    fn complete(
        &self,
        pair: &Pair,
        edits: &[Extension],
        steps: &mut usize,
    ) -> Option<[(Derivation, usize); 2]> {
        let (graph, Side { root, depth, .. }) = (self.graph, &pair.sides[0]);
        let (mut below, mut outside) = (Vec::new(), Vec::new());
        if let Some(&rule) =
            graph.grammar.rules_of[*root].iter().find(|&&rule| !graph.grammar.is_accept(rule))
        {
            let pending_item = pair.needs_token.then_some(graph.automaton.items.first[rule]);
            let states = self.state_sets.states(*depth).iter();
            let demands = states.filter(|&&state| graph.step(state, *root).is_some());
            let demands = demands.map(|&state| (state, [pending_item, None]));
            let mut stack = context::stack(graph, demands, self.token, steps)?;
            below = stack.iter().filter_map(|&state| graph.symbol(state)).collect();
            let after = graph.step(stack[stack.len() - 1], *root)?;
            stack.push(after);
            let items = graph.automaton.states[after].kernel.iter().copied();
            outside = context::finish(graph, &stack, items, pending_item.map(|_| self.token))?;
        }
        Some([0, 1].map(|side| {
            let (above, mut moves) = replay(graph, edits, side);
            let nodes = moves.iter().filter(|step| !matches!(step, Move::Shift(_))).count();
            moves.extend(&outside);
            (Derivation { prefix: [&below[..], &above].concat(), moves }, nodes - 1)
        }))
    }
}
