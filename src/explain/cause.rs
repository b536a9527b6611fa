//! Gathers the conflicts that one flaw of the grammar gives, so that it is told once.

use std::collections::BTreeMap;

use super::search::Atlas;
use crate::grammar::relations::component_numbers;
use crate::grammar::{Rule, RuleId, SymbolId};
use crate::index::{Id, id_type};
use crate::lr::conflicts::Conflict;

id_type!(ConflictId);

pub struct Cause {
    pub flaw: Flaw,
    /// The first is the one to show.
    pub conflicts: Vec<Conflict>,
}

#[derive(Clone, Copy)]
pub enum Flaw {
    /// Operators lack precedence.
    Operators,
    /// A rule may end where another may go on.
    EndOrGoOn,
    /// Two rules may end at one place.
    TwoEnds,
}

/// Conflicts that have a mark in common have one cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    /// A nonterminal with operators, or one of these.
    Operators(SymbolId),
    /// The rule that may end, and the nonterminal that may go on.
    GoingOn(RuleId, SymbolId),
    /// A nonterminal, the one that its rule ends in, and the token.
    Ending(SymbolId, Option<SymbolId>, SymbolId),
    Rules(RuleId, RuleId),
}

/// In the order of the rules.
pub fn causes(atlas: &Atlas<'_>, conflicts: &[Conflict]) -> Vec<Cause> {
    let (mut flaws, mut kinships, mut first_with) = (Vec::new(), Vec::new(), BTreeMap::new());
    for (id, conflict) in (0..).map(ConflictId::new).zip(conflicts) {
        let (flaw, marks) = diagnose(atlas, conflict);
        flaws.push(flaw);
        for mark in marks {
            let first = *first_with.entry(mark).or_insert(id);
            kinships.extend([(first, id), (id, first)]);
        }
    }
    let (groups, mut causes) = (component_numbers(conflicts.len(), &kinships), Vec::new());
    for ((&group, conflict), flaw) in groups.iter().zip(conflicts).zip(flaws) {
        if group == causes.len() {
            causes.push(Cause { flaw, conflicts: Vec::new() });
        }
        causes[group].conflicts.push(conflict.clone());
    }
    for cause in &mut causes {
        // No input holds `error`.
        cause.conflicts.sort_by_key(|one| (one.token == SymbolId::ERROR, one.loser, one.state));
    }
    causes.sort_by_key(|cause| cause.conflicts[0].loser);
    causes
}

fn diagnose(atlas: &Atlas<'_>, conflict: &Conflict) -> (Flaw, Vec<Mark>) {
    let &Conflict { state, token, winner, loser } = conflict;
    if let Some(winner) = winner {
        return (Flaw::TwoEnds, vec![Mark::Rules(loser, winner)]);
    }
    let Rule { lhs, ref rhs, .. } = atlas.grammar.rules[loser];
    let kernel = atlas.automaton.states[atlas.cores[state]].kernel.iter().copied();
    let mut going_on = kernel.filter(|&item| {
        atlas.halves(item).1.first().is_some_and(|&next| atlas.lead(next, token).is_some())
    });
    let follows_operand = |item| atlas.lhs(item) == lhs && atlas.halves(item).0 == [lhs];
    if rhs.len() > 1 && rhs.last() == Some(&lhs) && going_on.clone().any(follows_operand) {
        let unranked = atlas.grammar.symbols[token].precedence.is_none().then_some(token);
        return (Flaw::Operators, unranked.into_iter().chain([lhs]).map(Mark::Operators).collect());
    }
    let other = atlas.lhs(going_on.next().expect("the kernel leads to each shift"));
    let last = rhs.last().copied().filter(|&last| !atlas.grammar.is_token(last));
    (Flaw::EndOrGoOn, vec![Mark::GoingOn(loser, other), Mark::Ending(lhs, last, token)])
}

impl Cause {
    pub fn tokens(&self) -> Vec<SymbolId> {
        distinct(self.conflicts.iter().map(|conflict| conflict.token))
    }

    pub fn losers(&self) -> Vec<RuleId> {
        distinct(self.conflicts.iter().map(|conflict| conflict.loser))
    }
}

/// Sorted, and each once.
pub fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}
