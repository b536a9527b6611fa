//! Settles conflicts by precedence, chooses default reductions, and drops the states that no
//! input can reach any more.

use std::cmp::{Ordering, Reverse};

use super::{
    Automaton, Lookaheads, Reduction, Row, Solution, State, StateId, Table, TableOptions, Verdict,
};
use crate::grammar::{DefaultReductions, Grammar, Precedence, RuleId, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::syntax::Associativity;

pub fn resolve(
    grammar: &Grammar,
    automaton: Automaton,
    lookaheads: Lookaheads,
    table_options: TableOptions,
) -> Table {
    let resolve_state = |(state, lookaheads): (State, Vec<TokenSet>)| {
        let is_consistent = !state.is_inconsistent();
        let State { kernel, shifts, gotos, reductions } = state;
        let reductions = reductions
            .into_iter()
            .zip(lookaheads)
            .map(|(rule, lookahead)| Reduction { rule, lookahead })
            .collect();
        let mut row = Row {
            kernel,
            shifts,
            gotos,
            reductions,
            errors: Vec::new(),
            forks: Vec::new(),
            default: None,
            solutions: Vec::new(),
        };
        if !is_consistent {
            apply_precedence(grammar, &mut row);
        }
        row.default =
            default_reduction(grammar, &row, is_consistent, table_options.default_reductions);
        row
    };
    let mut rows = automaton
        .states
        .into_vec()
        .into_iter()
        .zip(lookaheads.into_vec())
        .map(resolve_state)
        .collect();
    if !table_options.keep_unreachable_states {
        rows = reachable(rows);
    }
    Table { items: automaton.items, rows, table_options }
}

/// What precedence says of reducing a rule against shifting a token.
pub fn verdict(rule: Precedence, token: Precedence) -> Option<Verdict> {
    match (token.level.cmp(&rule.level), token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
        (Ordering::Equal, Associativity::NonAssociative) => Some(Verdict::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// Rule by rule: a shift that one rule has beaten is no longer there for the next.
fn apply_precedence(grammar: &Grammar, row: &mut Row) {
    for Reduction { rule, lookahead } in &mut row.reductions {
        let Some(of_rule) = grammar.rule_precedence(*rule) else { continue };
        row.shifts.retain(|shift| {
            let token = shift.symbol;
            let of_token = grammar.symbols[token].precedence.filter(|_| lookahead.contains(token));
            let Some(verdict) = of_token.and_then(|of_token| verdict(of_rule, of_token)) else {
                return true;
            };
            row.solutions.push(Solution { rule: *rule, token, verdict });
            if verdict != Verdict::Reduce {
                lookahead.remove(token);
            }
            if verdict == Verdict::Error {
                row.errors.push(token);
            }
            verdict == Verdict::Shift
        });
    }
    row.errors.sort_unstable();
}

fn default_reduction(
    grammar: &Grammar,
    row: &Row,
    is_consistent: bool,
    setting: DefaultReductions,
) -> Option<RuleId> {
    let first = row.reductions.first()?.rule;
    if grammar.is_accept(first) || (is_consistent && setting != DefaultReductions::Accepting) {
        return Some(first);
    }
    // A state that can recover must see the error itself.
    if setting != DefaultReductions::Most
        || row.shifts.iter().any(|shift| shift.symbol == SymbolId::ERROR)
    {
        return None;
    }
    let counts = row
        .winners(grammar)
        .into_iter()
        .map(|winner| (winner.lookahead.len(), Reverse(winner.rule)));
    counts.filter(|&(count, _)| count > 0).max().map(|(_, Reverse(rule))| rule)
}

fn reachable(rows: IndexVec<StateId, Row>) -> IndexVec<StateId, Row> {
    let mut is_reached: IndexVec<StateId, bool> = IndexVec::filled(false, rows.len());
    let mut waiting = vec![StateId(0)];
    is_reached[StateId(0)] = true;
    while let Some(state) = waiting.pop() {
        let targets =
            rows[state].shifts.iter().chain(&rows[state].gotos).map(|transition| transition.target);
        waiting.extend(targets.filter(|&target| !std::mem::replace(&mut is_reached[target], true)));
    }
    if is_reached.iter().all(|&is| is) {
        return rows;
    }
    let count_before = |count: &mut usize, &is: &bool| {
        Some(StateId::new(std::mem::replace(count, *count + usize::from(is))))
    };
    let new_ids: IndexVec<StateId, StateId> = is_reached.iter().scan(0, count_before).collect();
    let kept = rows.into_vec().into_iter().zip(is_reached.iter()).filter(|(_, is)| **is);
    kept.map(|(row, _)| row.with_targets(&new_ids)).collect()
}
