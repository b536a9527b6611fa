//! Puts a conflict in a whole sentence: finds a stack on which the token can follow, and then
//! the rules that lead from the conflict out to the start symbol.

use std::collections::HashSet;

use super::atlas::{Atlas, Cost};
use super::frontier::Frontier;
use crate::explain::derivation::Move;
use crate::grammar::SymbolId;
use crate::index::Id;
use crate::lr::{ItemId, StateId};

/// A state, and up to two of its items whose rules the token must follow.
pub type Demand = (StateId, [Option<ItemId>; 2]);

/// The cheapest stack of states that meets one of the demands. Takes from `steps`, and gives up
/// when none is left.
pub fn stack(
    atlas: &Atlas<'_>,
    demands: impl IntoIterator<Item = Demand>,
    token: SymbolId,
    steps: &mut usize,
) -> Option<Vec<StateId>> {
    let (mut frontier, mut seen) = (Frontier::<(Demand, Cost)>::new(), HashSet::new());
    for demand in demands {
        frontier.push((demand, 0), None, atlas.distance(demand.0));
    }
    while let Some(id) = frontier.pop() {
        let ((state, items), cost) = *frontier.node(id);
        if !seen.insert((state, items)) {
            continue;
        }
        // What each asks of the state before this one.
        let [ones, others] =
            items.map(|item| match item.map(|item| atlas.flow.inflow(state, item)) {
                Some(inflow) if !inflow.always.contains(token) => {
                    let kernel = &atlas.automaton.states[state].kernel;
                    let items = inflow.kernel.iter().map(|group| kernel[group.index()]);
                    items
                        .filter(|_| state != StateId(0))
                        .map(|item| Some(item.retreated()))
                        .collect()
                }
                _ => vec![None],
            });
        if ones == [None] && others == [None] {
            let mut path = atlas.path_to(state);
            path.extend(frontier.trail(id).iter().skip(1).map(|((state, _), _)| state));
            return Some(path);
        }
        let ways = &atlas.ways_in[state];
        *steps = steps.checked_sub(ways.len() * ones.len() * others.len())?;
        for &way in ways {
            let cost = cost + atlas.way_cost(way, state);
            for (&one, &other) in ones.iter().flat_map(|one| others.iter().map(move |o| (one, o))) {
                let priority = cost + atlas.distance(way.from);
                frontier.push(((way.from, [one, other]), cost), Some(id), priority);
            }
        }
    }
    None
}

/// Where the parser is once it has finished the rule of `item`.
#[derive(Clone, Copy)]
struct Climb {
    /// What was left of the rule.
    rest: ItemId,
    /// The place on the stack at which the rule began.
    start: usize,
    /// Whether the token has yet to come.
    is_owed: bool,
    cost: Cost,
}

/// The moves from the top of `stack` to the end of a sentence. They finish one of `items`, and
/// shift `token` before any other.
pub fn finish(
    atlas: &Atlas<'_>,
    stack: &[StateId],
    items: impl IntoIterator<Item = ItemId>,
    token: Option<SymbolId>,
) -> Option<Vec<Move>> {
    let climbs = |rest: ItemId, start: usize, is_owed: bool, cost: Cost| {
        let symbols = atlas.halves(rest).1;
        let settled = match token.filter(|_| is_owed) {
            Some(token) => atlas.beginning(symbols, token).map(|(cost, _)| cost),
            None => Some(atlas.length(symbols)),
        };
        let passed_on = (is_owed && atlas.is_nullable(symbols)).then(|| atlas.length(symbols));
        [(false, settled), (true, passed_on)].into_iter().filter_map(move |(is_owed, more)| {
            Some(Climb { rest, start, is_owed, cost: cost + 1 + more? })
        })
    };
    let (mut frontier, mut seen) = (Frontier::new(), HashSet::new());
    for item in items {
        let start = stack.len() - 1 - atlas.halves(item).0.len();
        climbs(item, start, token.is_some(), 0).for_each(|one| frontier.push(one, None, one.cost));
    }
    while let Some(id) = frontier.pop() {
        let Climb { rest, start, is_owed, cost } = *frontier.node(id);
        if atlas.grammar.is_accept(atlas.rule(rest)) && !is_owed {
            return Some(moves(atlas, frontier.trail(id), token));
        }
        if seen.insert((atlas.lhs(rest), start, is_owed)) {
            for parent in atlas.awaiting(stack[start], atlas.lhs(rest)) {
                climbs(parent.advanced(), start - atlas.halves(parent).0.len(), is_owed, cost)
                    .for_each(|climb| frontier.push(climb, Some(id), climb.cost));
            }
        }
    }
    None
}

fn moves(atlas: &Atlas<'_>, trail: Vec<&Climb>, mut token: Option<SymbolId>) -> Vec<Move> {
    let mut moves = Vec::new();
    for climb in trail.into_iter().rev() {
        let symbols = atlas.halves(climb.rest).1;
        if climb.is_owed {
            moves.extend(symbols.iter().copied().map(Move::Skip));
        } else if let Some(token) = token.take() {
            atlas.begin_with(symbols, token, &mut moves);
        } else {
            moves.extend(symbols.iter().copied().map(Move::Shift));
        }
        moves.push(Move::Reduce(atlas.rule(climb.rest)));
    }
    moves
}
