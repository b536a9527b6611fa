//! Finds an example for each conflict. Every search is bounded in steps, never in time.
//!
//! ```text
//! atlas       the ways through the states, and how nonterminals can begin
//! context     a stack that leads to the conflict, and a way from there to the end
//! ambiguity   one input with two derivations, which grow as a `pair` over `depths`
//! ```

mod ambiguity;
mod atlas;
mod context;
mod depths;
mod frontier;
mod pair;

pub use atlas::{Atlas, Cores};

use std::collections::BTreeMap;

use super::derivation::Derivation;
use super::example::{Example, Finding, Reading};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::conflicts::Conflict;
use crate::lr::{Construction, ItemId, Lookaheads, StateId, Table, lookaheads};
use ambiguity::Outcome;

/// The steps of all the searches for ambiguity in a grammar: so many for each item, up to a limit.
const STEPS_PER_ITEM: usize = 6_000;
const MOST_STEPS: usize = 4_000_000;
/// A conflict gets this many at first, and four times as many in each later round.
const FIRST_STEPS: usize = 2_000;
/// For a stack on which both actions are right.
const SHARED_STACK_STEPS: usize = 50_000;

/// A conflict in a core, which its copies share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clash {
    state: StateId,
    token: SymbolId,
    /// The winner's and the loser's. A shift has none.
    rules: [Option<RuleId>; 2],
}

impl Clash {
    pub fn new(cores: &Cores, conflict: &Conflict) -> Clash {
        let rules = [conflict.winner, Some(conflict.loser)];
        Clash { state: cores[conflict.state], token: conflict.token, rules }
    }
}

/// One for each conflict.
pub fn examples(atlas: &Atlas<'_>, table: &Table, conflicts: &[Conflict]) -> Vec<Example> {
    let exact = (table.recipe.construction < Construction::Lalr)
        .then(|| lookaheads(atlas.grammar, atlas.automaton, false));
    let clashes: Vec<Clash> = conflicts.iter().map(|one| Clash::new(&atlas.cores, one)).collect();
    let mut examples = BTreeMap::new();
    let mut open = Vec::new();
    for &clash in &clashes {
        examples.entry(clash).or_insert_with(|| {
            let example = two_inputs(atlas, clash, exact.as_ref());
            open.extend((example.finding == Finding::SharedPrefix).then_some(clash));
            example
        });
    }

    // Every conflict gets a short search before any gets a long one.
    let all = MOST_STEPS.min(STEPS_PER_ITEM * atlas.automaton.items.next.len());
    let (mut left, mut allowed) = (all, FIRST_STEPS);
    while allowed <= all / 3 && left > 0 {
        open.retain(|&clash| {
            let mut steps = allowed.min(left);
            left -= steps;
            let outcome = one_input(atlas, clash, &mut steps);
            left += steps;
            let Outcome::Found(found) = outcome else {
                return matches!(outcome, Outcome::OutOfSteps);
            };
            let finding = Finding::Ambiguity([found[0].1, found[1].1]);
            examples.insert(clash, example(atlas, clash, finding, found.map(|side| side.0)));
            false
        });
        allowed *= 4;
    }
    clashes.iter().map(|clash| examples[clash].clone()).collect()
}

fn example(atlas: &Atlas<'_>, clash: Clash, finding: Finding, both: [Derivation; 2]) -> Example {
    let [one, other] = both;
    let readings = [(clash.rules[0], one), (clash.rules[1], other)]
        .map(|(rule, derivation)| Reading::new(atlas.grammar, &atlas.shortest, rule, derivation));
    Example { finding, token: clash.token, readings }
}

fn one_input(atlas: &Atlas<'_>, clash: Clash, steps: &mut usize) -> Outcome {
    let [winners, losers] = clash.rules.map(|rule| items(atlas, clash, rule));
    let pairs: Vec<_> = winners.into_iter().map(|winner| [winner, losers[0]]).collect();
    ambiguity::find(atlas, clash.state, clash.token, &pairs, steps)
}

/// Those that call for the action.
fn items(atlas: &Atlas<'_>, clash: Clash, rule: Option<RuleId>) -> Vec<ItemId> {
    match rule {
        Some(rule) => vec![atlas.automaton.items.last(rule, atlas.grammar)],
        None => atlas.awaiting(clash.state, clash.token).collect(),
    }
}

/// `exact` has the LALR(1) lookaheads, if the conflict is from weaker ones.
fn two_inputs(atlas: &Atlas<'_>, clash: Clash, exact: Option<&Lookaheads>) -> Example {
    let Clash { state, token, rules } = clash;
    let can_precede_token = |rule: RuleId| {
        let place = atlas.automaton.states[state].reductions.partition_point(|&other| other < rule);
        exact.is_none_or(|exact| exact[state][place].contains(token))
    };
    let has_token = rules.map(|rule| rule.is_none_or(can_precede_token));
    let demands = rules.map(|rule| {
        let rule = rule.filter(|&rule| can_precede_token(rule));
        rule.map(|rule| atlas.automaton.items.last(rule, atlas.grammar))
    });
    let stack = |demands, mut steps| context::stack(atlas, [(state, demands)], token, &mut steps);
    let is_double = demands.iter().all(Option::is_some);
    let shared = stack(demands, if is_double { SHARED_STACK_STEPS } else { usize::MAX });

    let derivations = [0, 1].map(|side| {
        let stack = shared.clone().or_else(|| stack([demands[side], None], usize::MAX));
        let stack = stack.expect("a lookahead comes from somewhere");
        let items = items(atlas, clash, rules[side]);
        let moves = context::finish(atlas, &stack, items, has_token[side].then_some(token));
        Derivation {
            prefix: stack.iter().filter_map(|&state| atlas.symbol(state)).collect(),
            moves: moves.expect("the stack lets the token follow"),
        }
    });
    let finding = match shared {
        _ if has_token.contains(&false) => Finding::WrongLookahead,
        Some(_) => Finding::SharedPrefix,
        None => Finding::SharedState,
    };
    example(atlas, clash, finding, derivations)
}
