//! Finds the lookaheads that matter: each choice between actions is traced back through the
//! states before it, for as long as their kernels' lookaheads could change its outcome.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, RuleId, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lr::flow::{Flow, GroupId, Inflow};
use crate::lr::{Automaton, Budget, StateId, TooLarge, Transition, Verdict, lookaheads, verdict};

/// A choice in this state or a later one, in terms of this state's kernel.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Annotation {
    pub token: SymbolId,
    can_shift: bool,
    /// In the order of the grammar.
    rules: Vec<(RuleId, Contribution)>,
}

/// When a reduction takes part in a choice.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Contribution {
    Always,
    /// If one of these kernel items has the token as a lookahead.
    Through(Vec<GroupId>),
}

/// What is left of a choice after precedence and Yacc's defaults: the dominant contribution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce(RuleId),
    Error,
}

impl Annotation {
    /// `None` if the token has no action, and so is an error whatever is done on it.
    pub fn outcome(&self, grammar: &Grammar, of_kernel: &[TokenSet]) -> Option<Outcome> {
        self.resolve_token(grammar, |_, items| {
            items.iter().any(|item| of_kernel[item.index()].contains(self.token))
        })
    }

    pub fn kernel_items(&self) -> impl Iterator<Item = GroupId> {
        self.rules.iter().flat_map(|(_, contribution)| match contribution {
            Contribution::Always => [].iter().copied(),
            Contribution::Through(items) => items.iter().copied(),
        })
    }

    /// Resolves the conflict on this token, as `resolve` would.
    fn resolve_token(
        &self,
        grammar: &Grammar,
        takes_part: impl Fn(RuleId, &[GroupId]) -> bool,
    ) -> Option<Outcome> {
        let of_token = grammar.symbols[self.token].precedence.filter(|_| self.can_shift);
        let mut first = None;
        for &(rule, ref contribution) in &self.rules {
            if matches!(contribution, Contribution::Through(items) if !takes_part(rule, items)) {
                continue;
            }
            let both = grammar.rule_precedence(rule).zip(of_token);
            match both.and_then(|(of_rule, of_token)| verdict(of_rule, of_token)) {
                Some(Verdict::Error) => return Some(Outcome::Error),
                Some(Verdict::Reduce) => return Some(Outcome::Reduce(first.unwrap_or(rule))),
                Some(Verdict::Shift) => {}
                None => first = first.or(Some(rule)),
            }
        }
        if self.can_shift { Some(Outcome::Shift) } else { first.map(Outcome::Reduce) }
    }

    /// Two sets of actions with one outcome have it together too, so it is enough to try each
    /// reduction by itself.
    fn depends_on_lookaheads(&self, grammar: &Grammar) -> bool {
        let without_any = self.resolve_token(grammar, |_, _| false);
        self.rules
            .iter()
            .any(|one| self.resolve_token(grammar, |rule, _| rule == one.0) != without_any)
    }
}

/// `None` if the token can never come through any of these.
fn contribution<'a>(
    token: SymbolId,
    inflows: impl IntoIterator<Item = &'a Inflow>,
) -> Option<Contribution> {
    let mut items = Vec::new();
    for inflow in inflows {
        if inflow.always.contains(token) {
            return Some(Contribution::Always);
        }
        items.extend(&inflow.kernel);
    }
    items.sort_unstable();
    items.dedup();
    (!items.is_empty()).then_some(Contribution::Through(items))
}

pub fn annotate(
    grammar: &Grammar,
    automaton: &Automaton,
    flow: &Flow<'_>,
    budget: &mut Budget,
) -> Result<IndexVec<StateId, BTreeSet<Annotation>>, TooLarge> {
    let mut annotations = IndexVec::filled(BTreeSet::new(), automaton.states.len());
    let predecessors = automaton.predecessors();
    let mut waiting = Vec::new();
    for (state, of_rules) in lookaheads(grammar, automaton, false).enumerated() {
        waiting.extend(choices(grammar, automaton, flow, state, of_rules).map(|one| (state, one)));
        while let Some((state, annotation)) = waiting.pop() {
            let size = annotation.rules.len() + annotation.kernel_items().count();
            budget.spend(size + annotation.rules.len().pow(2), 0)?;
            if !annotation.depends_on_lookaheads(grammar)
                || annotations[state].contains(&annotation)
            {
                continue;
            }
            let kernel = &automaton.states[state].kernel;
            for &before in &predecessors[state] {
                let inflow = |item: &GroupId| flow.inflow(before, kernel[item.index()].retreated());
                let rules = annotation.rules.iter().filter_map(|(rule, old)| match old {
                    Contribution::Always => Some((*rule, Contribution::Always)),
                    Contribution::Through(items) => {
                        Some((*rule, contribution(annotation.token, items.iter().map(inflow))?))
                    }
                });
                waiting.push((before, Annotation { rules: rules.collect(), ..annotation }));
            }
            budget.spend(size * ROOM_OF_A_CONTRIBUTION, 0)?;
            annotations[state].insert(annotation);
        }
    }
    Ok(annotations)
}

/// The size of a contribution, in the budget's units.
const ROOM_OF_A_CONTRIBUTION: usize = 4;

/// The tokens on which the LALR(1) state has several actions: its inadequacies.
fn choices(
    grammar: &Grammar,
    automaton: &Automaton,
    flow: &Flow<'_>,
    id: StateId,
    of_rules: &[TokenSet],
) -> impl Iterator<Item = Annotation> {
    let state = &automaton.states[id];
    let (mut seen, mut contested) = (TokenSet::new(grammar), BTreeSet::new());
    if state.is_inconsistent() {
        seen.extend(state.shifts.iter().map(|shift| shift.symbol));
        for lookahead in of_rules {
            contested.extend(lookahead.common(&seen));
            seen.add_all(lookahead);
        }
    }
    contested.into_iter().map(move |token| {
        let rules = state.reductions.iter().zip(of_rules).filter(|(_, set)| set.contains(token));
        let rules = rules.filter_map(|(&rule, _)| {
            let inflow = flow.inflow(id, automaton.items.last(rule, grammar));
            Some((rule, contribution(token, [inflow])?))
        });
        let can_shift = Transition::find(&state.shifts, token).is_some();
        Annotation { token, can_shift, rules: rules.collect() }
    })
}
