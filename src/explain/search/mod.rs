//! Finds an example for each conflict. Every search is bounded in steps, never in time.
//!
//! ```text
//! state_graph   shortest paths through the states, and how nonterminals can begin
//! context       a stack that leads to the conflict, and the moves from there to the end
//! ambiguity     one input with two derivations, which grow as a `pair` over `state_sets`
//! ```

mod ambiguity;
mod context;
mod frontier;
mod pair;
mod state_graph;
mod state_sets;

pub use state_graph::{Cores, StateGraph};

use std::collections::BTreeMap;

use super::derivation::Derivation;
use super::example::{Example, Finding, Reading};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::conflicts::Conflict;
use crate::lr::{Construction, ItemId, Lookaheads, StateId, Table, lookaheads};
use ambiguity::Outcome;

/// The budget for all the ambiguity searches of a grammar is this many steps for each item, up to
/// `MOST_STEPS`.
const STEPS_PER_ITEM: usize = 6_000;
const MOST_STEPS: usize = 4_000_000;
/// A conflict gets this many at first, and four times as many in each later round.
const FIRST_STEPS: usize = 2_000;
/// The budget for finding one stack on which both actions are valid.
const SHARED_STACK_STEPS: usize = 50_000;

/// A conflict in terms of the LR(0) core of its state, so that all copies of the state share it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CoreConflict {
    state: StateId,
    token: SymbolId,
    /// The winning rule and the losing rule. A shift is `None`.
    rules: [Option<RuleId>; 2],
}

impl CoreConflict {
    pub fn new(cores: &Cores, conflict: &Conflict) -> CoreConflict {
        let rules = [conflict.winner, Some(conflict.loser)];
        CoreConflict { state: cores[conflict.state], token: conflict.token, rules }
    }
}

/// An example for each conflict.
pub fn examples(graph: &StateGraph<'_>, table: &Table, conflicts: &[Conflict]) -> Vec<Example> {
    let exact = (table.table_options.construction < Construction::Lalr)
        .then(|| lookaheads(graph.grammar, graph.automaton, false));
    let core_conflicts: Vec<CoreConflict> =
        conflicts.iter().map(|one| CoreConflict::new(&graph.cores, one)).collect();
    let mut examples = BTreeMap::new();
    let mut open = Vec::new();
    for &core_conflict in &core_conflicts {
        examples.entry(core_conflict).or_insert_with(|| {
            let example = two_inputs(graph, core_conflict, exact.as_ref());
            open.extend((example.finding == Finding::SharedPrefix).then_some(core_conflict));
            example
        });
    }

    // Every conflict gets a short search before any gets a long one.
    let all = MOST_STEPS.min(STEPS_PER_ITEM * graph.automaton.items.next.len());
    let (mut left, mut allowed) = (all, FIRST_STEPS);
    while allowed <= all / 3 && left > 0 {
        open.retain(|&core_conflict| {
            let mut steps = allowed.min(left);
            left -= steps;
            let outcome = one_input(graph, core_conflict, &mut steps);
            left += steps;
            let Outcome::Found(found) = outcome else {
                return matches!(outcome, Outcome::OutOfSteps);
            };
            let finding = Finding::Ambiguity([found[0].1, found[1].1]);
            examples.insert(
                core_conflict,
                example(graph, core_conflict, finding, found.map(|side| side.0)),
            );
            false
        });
        allowed *= 4;
    }
    core_conflicts.iter().map(|core_conflict| examples[core_conflict].clone()).collect()
}

fn example(
    graph: &StateGraph<'_>,
    core_conflict: CoreConflict,
    finding: Finding,
    both: [Derivation; 2],
) -> Example {
    let [one, other] = both;
    let readings = [(core_conflict.rules[0], one), (core_conflict.rules[1], other)]
        .map(|(rule, derivation)| Reading::new(graph.grammar, &graph.shortest, rule, derivation));
    Example { finding, token: core_conflict.token, readings }
}

fn one_input(graph: &StateGraph<'_>, core_conflict: CoreConflict, steps: &mut usize) -> Outcome {
    let [winners, losers] = core_conflict.rules.map(|rule| items(graph, core_conflict, rule));
    let pairs: Vec<_> = winners.into_iter().map(|winner| [winner, losers[0]]).collect();
    ambiguity::find(graph, core_conflict.state, core_conflict.token, &pairs, steps)
}

/// The items that call for the action: the reduction of `rule`, or else the shift.
fn items(graph: &StateGraph<'_>, core_conflict: CoreConflict, rule: Option<RuleId>) -> Vec<ItemId> {
    match rule {
        Some(rule) => vec![graph.automaton.items.last(rule, graph.grammar)],
        None => graph.items_before(core_conflict.state, core_conflict.token).collect(),
    }
}

/// Finds an input for each action. `exact` has the LALR(1) lookaheads, if the table uses weaker
/// ones.
fn two_inputs(
    graph: &StateGraph<'_>,
    core_conflict: CoreConflict,
    exact: Option<&Lookaheads>,
) -> Example {
    let CoreConflict { state, token, rules } = core_conflict;
    let can_precede_token = |rule: RuleId| {
        let place = graph.automaton.states[state].reductions.partition_point(|&other| other < rule);
        exact.is_none_or(|exact| exact[state][place].contains(token))
    };
    let has_token = rules.map(|rule| rule.is_none_or(can_precede_token));
    let demands = rules.map(|rule| {
        let rule = rule.filter(|&rule| can_precede_token(rule));
        rule.map(|rule| graph.automaton.items.last(rule, graph.grammar))
    });
    let stack = |demands, mut steps| context::stack(graph, [(state, demands)], token, &mut steps);
    let is_double = demands.iter().all(Option::is_some);
    let shared = stack(demands, if is_double { SHARED_STACK_STEPS } else { usize::MAX });

    let derivations = [0, 1].map(|side| {
        let stack = shared.clone().or_else(|| stack([demands[side], None], usize::MAX));
        let stack = stack.expect("a lookahead comes from somewhere");
        let items = items(graph, core_conflict, rules[side]);
        let moves = context::finish(graph, &stack, items, has_token[side].then_some(token));
        Derivation {
            prefix: stack.iter().filter_map(|&state| graph.symbol(state)).collect(),
            moves: moves.expect("the stack lets the token follow"),
        }
    });
    let finding = match shared {
        _ if has_token.contains(&false) => Finding::WrongLookahead,
        Some(_) => Finding::SharedPrefix,
        None => Finding::SharedState,
    };
    example(graph, core_conflict, finding, derivations)
}
