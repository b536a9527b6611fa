//! Groups the conflicts that have the same cause, so that each cause is reported once.

use std::collections::BTreeMap;

use super::search::StateGraph;
use crate::grammar::relations::component_numbers;
use crate::grammar::{Rule, RuleId, SymbolId};
use crate::index::{Id, id_type};
use crate::lr::conflicts::Conflict;

id_type!(ConflictId);

pub struct Cause {
    pub kind: CauseKind,
    /// The first of these is the one that the example shows.
    pub conflicts: Vec<Conflict>,
}

#[derive(Clone, Copy)]
pub enum CauseKind {
    /// Operators lack precedence.
    Operators,
    /// One rule may end where another may continue, as with a dangling `else`.
    ReduceOrShift,
    /// Two rules may end at one place.
    TwoReductions,
}

/// Conflicts that share a key have the same cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum CauseKey {
    /// A nonterminal that has operators, or one of those operators.
    Operators(SymbolId),
    /// The rule that may be reduced, and the nonterminal whose rule shifts.
    Shifting(RuleId, SymbolId),
    /// A nonterminal, the one that its rule ends in, and the token.
    Ending(SymbolId, Option<SymbolId>, SymbolId),
    Rules(RuleId, RuleId),
}

/// The causes of the conflicts, in the order of their rules.
pub fn causes(graph: &StateGraph<'_>, conflicts: &[Conflict]) -> Vec<Cause> {
    let (mut kinds, mut same_cause_edges, mut first_with) =
        (Vec::new(), Vec::new(), BTreeMap::new());
    for (id, conflict) in (0..).map(ConflictId::new).zip(conflicts) {
        let (kind, keys) = diagnose(graph, conflict);
        kinds.push(kind);
        for mark in keys {
            let first = *first_with.entry(mark).or_insert(id);
            same_cause_edges.extend([(first, id), (id, first)]);
        }
    }
    let (groups, mut causes) = (component_numbers(conflicts.len(), &same_cause_edges), Vec::new());
    for ((&group, conflict), kind) in groups.iter().zip(conflicts).zip(kinds) {
        if group == causes.len() {
            causes.push(Cause { kind, conflicts: Vec::new() });
        }
        causes[group].conflicts.push(conflict.clone());
    }
    for cause in &mut causes {
        // Prefer to show a conflict on a real token, since no input contains `error`.
        cause.conflicts.sort_by_key(|one| (one.token == SymbolId::ERROR, one.loser, one.state));
    }
    causes.sort_by_key(|cause| cause.conflicts[0].loser);
    causes
}

fn diagnose(graph: &StateGraph<'_>, conflict: &Conflict) -> (CauseKind, Vec<CauseKey>) {
    let &Conflict { state, token, winner, loser } = conflict;
    if let Some(winner) = winner {
        return (CauseKind::TwoReductions, vec![CauseKey::Rules(loser, winner)]);
    }
    let Rule { lhs, ref rhs, .. } = graph.grammar.rules[loser];
    let kernel = graph.automaton.states[graph.cores[state]].kernel.iter().copied();
    let mut shifting_items = kernel.filter(|&item| {
        graph
            .split_at_dot(item)
            .1
            .first()
            .is_some_and(|&next| graph.first_cost(next, token).is_some())
    });
    let follows_operand = |item| graph.lhs(item) == lhs && graph.split_at_dot(item).0 == [lhs];
    if rhs.len() > 1 && rhs.last() == Some(&lhs) && shifting_items.clone().any(follows_operand) {
        let unranked = graph.grammar.symbols[token].precedence.is_none().then_some(token);
        return (
            CauseKind::Operators,
            unranked.into_iter().chain([lhs]).map(CauseKey::Operators).collect(),
        );
    }
    let other = graph.lhs(shifting_items.next().expect("the kernel leads to each shift"));
    let last = rhs.last().copied().filter(|&last| !graph.grammar.is_token(last));
    (
        CauseKind::ReduceOrShift,
        vec![CauseKey::Shifting(loser, other), CauseKey::Ending(lhs, last, token)],
    )
}

impl Cause {
    pub fn tokens(&self) -> Vec<SymbolId> {
        distinct(self.conflicts.iter().map(|conflict| conflict.token))
    }

    pub fn losers(&self) -> Vec<RuleId> {
        distinct(self.conflicts.iter().map(|conflict| conflict.loser))
    }
}

/// The values, sorted and without duplicates.
pub fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}
