//! Embeds a conflict in a whole sentence. It finds a stack after which the token can follow, and
//! then the rules that lead from the conflict up to the start symbol.

use std::collections::HashSet;

use super::frontier::Frontier;
use super::state_graph::{Cost, StateGraph};
use crate::explain::derivation::Move;
use crate::grammar::SymbolId;
use crate::index::Id;
use crate::lr::{ItemId, StateId};

/// A state, and up to two of its items whose rules the token must follow.
pub type Demand = (StateId, [Option<ItemId>; 2]);

/// The cheapest stack of states that meets one of the demands. It subtracts its work from `steps`,
/// and gives up when they run out.
pub fn stack(
    graph: &StateGraph<'_>,
    demands: impl IntoIterator<Item = Demand>,
    token: SymbolId,
    steps: &mut usize,
) -> Option<Vec<StateId>> {
    let (mut frontier, mut seen) = (Frontier::<(Demand, Cost)>::new(), HashSet::new());
    for demand in demands {
        frontier.push((demand, 0), None, graph.distance(demand.0));
    }
    while let Some(id) = frontier.pop() {
        let ((state, items), cost) = *frontier.node(id);
        if !seen.insert((state, items)) {
            continue;
        }
        // What each item requires of the previous state.
        let [ones, others] =
            items.map(|item| match item.map(|item| graph.flow.inflow(state, item)) {
                Some(inflow) if !inflow.always.contains(token) => {
                    let kernel = &graph.automaton.states[state].kernel;
                    let items = inflow.kernel.iter().map(|group| kernel[group.index()]);
                    items
                        .filter(|_| state != StateId(0))
                        .map(|item| Some(item.retreated()))
                        .collect()
                }
                _ => vec![None],
            });
        if ones == [None] && others == [None] {
            let mut path = graph.path_to(state);
            path.extend(frontier.ancestors(id).iter().skip(1).map(|((state, _), _)| state));
            return Some(path);
        }
        let ways = &graph.predecessors[state];
        *steps = steps.checked_sub(ways.len() * ones.len() * others.len())?;
        for &way in ways {
            let cost = cost + graph.edge_cost(way, state);
            for (&one, &other) in ones.iter().flat_map(|one| others.iter().map(move |o| (one, o))) {
                let priority = cost + graph.distance(way.from);
                frontier.push(((way.from, [one, other]), cost), Some(id), priority);
            }
        }
    }
    None
}

/// A node of the search in `finish`: a rule that is being completed.
#[derive(Clone, Copy)]
struct Climb {
    /// The item whose symbols after the dot are still to be parsed.
    rest: ItemId,
    /// The place on the stack at which the rule began.
    start: usize,
    /// Whether the conflict's token has still to be shifted.
    needs_token: bool,
    cost: Cost,
}

/// The moves from the top of `stack` to the end of a sentence. They finish one of `items`, and
/// shift `token` before any other.
pub fn finish(
    graph: &StateGraph<'_>,
    stack: &[StateId],
    items: impl IntoIterator<Item = ItemId>,
    token: Option<SymbolId>,
) -> Option<Vec<Move>> {
    let climbs = |rest: ItemId, start: usize, needs_token: bool, cost: Cost| {
        let symbols = graph.split_at_dot(rest).1;
        let settled = match token.filter(|_| needs_token) {
            Some(token) => graph.beginning(symbols, token).map(|(cost, _)| cost),
            None => Some(graph.length(symbols)),
        };
        let passed_on = (needs_token && graph.is_nullable(symbols)).then(|| graph.length(symbols));
        [(false, settled), (true, passed_on)].into_iter().filter_map(move |(needs_token, more)| {
            Some(Climb { rest, start, needs_token, cost: cost + 1 + more? })
        })
    };
    let (mut frontier, mut seen) = (Frontier::new(), HashSet::new());
    for item in items {
        let start = stack.len() - 1 - graph.split_at_dot(item).0.len();
        climbs(item, start, token.is_some(), 0).for_each(|one| frontier.push(one, None, one.cost));
    }
    while let Some(id) = frontier.pop() {
        let Climb { rest, start, needs_token, cost } = *frontier.node(id);
        if graph.grammar.is_accept(graph.rule(rest)) && !needs_token {
            return Some(moves(graph, frontier.ancestors(id), token));
        }
        if seen.insert((graph.lhs(rest), start, needs_token)) {
            for parent in graph.items_before(stack[start], graph.lhs(rest)) {
                climbs(
                    parent.advanced(),
                    start - graph.split_at_dot(parent).0.len(),
                    needs_token,
                    cost,
                )
                .for_each(|climb| frontier.push(climb, Some(id), climb.cost));
            }
        }
    }
    None
}

fn moves(graph: &StateGraph<'_>, ancestors: Vec<&Climb>, mut token: Option<SymbolId>) -> Vec<Move> {
    let mut moves = Vec::new();
    for climb in ancestors.into_iter().rev() {
        let symbols = graph.split_at_dot(climb.rest).1;
        if climb.needs_token {
            moves.extend(symbols.iter().copied().map(Move::Skip));
        } else if let Some(token) = token.take() {
            graph.begin_with(symbols, token, &mut moves);
        } else {
            moves.extend(symbols.iter().copied().map(Move::Shift));
        }
        moves.push(Move::Reduce(graph.rule(climb.rest)));
    }
    moves
}
