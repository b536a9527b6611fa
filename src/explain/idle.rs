//! Warns of what has no effect on the parser: precedence that decides nothing, and rules that
//! are never reduced.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::lr::{Table, conflicts};
use crate::source::Span;

pub fn warn(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    for rule in table.never_reduced(grammar) {
        diagnostics
            .warning(
                grammar.rules[rule].symbols_span,
                "conflicts keep this rule from ever being reduced",
            )
            .category(Category::Useless);
    }
    if grammar.symbols.iter().any(|symbol| symbol.precedence.is_some()) {
        precedence(grammar, table, diagnostics);
    }
}

fn precedence(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let solutions = table.rows.iter().flat_map(|row| &row.solutions);
    // In an open conflict it waits only for the other side to have some.
    let open = conflicts::find(grammar, table).into_iter().filter(|one| one.winner.is_none());
    let mut rule_counts: IndexVec<RuleId, bool> = IndexVec::filled(false, grammar.rules.len());
    let mut token_counts: IndexVec<SymbolId, bool> = IndexVec::filled(false, grammar.token_count);
    for (rule, token) in
        solutions.map(|one| (one.rule, one.token)).chain(open.map(|one| (one.loser, one.token)))
    {
        (rule_counts[rule], token_counts[token]) = (true, true);
        grammar.rules[rule].precedence_token.iter().for_each(|&own| token_counts[own] = true);
    }

    // One warning for each declaration.
    let mut by_level: BTreeMap<u32, Vec<(Span, SymbolId)>> = BTreeMap::new();
    for token in grammar.tokens().filter(|&token| !token_counts[token]) {
        if let Some(precedence) = grammar.symbols[token].precedence {
            by_level.entry(precedence.level).or_default().push((precedence.span, token));
        }
    }
    for mut idle in by_level.into_values() {
        idle.sort_unstable();
        let tokens: Vec<SymbolId> = idle.iter().map(|&(_, token)| token).collect();
        let message =
            format!("the precedence of {} decides nothing", super::listed(grammar, &tokens));
        let warning = diagnostics.warning(idle[0].0, message).category(Category::Precedence);
        warning.help("no conflict needs it: `%token` would do");
    }

    // The instances of a parameterised rule share one `%prec`.
    let with_prec = || grammar.own_rules().filter(|(_, rule)| rule.has_prec);
    let counting: BTreeSet<Span> =
        with_prec().filter(|&(id, _)| rule_counts[id]).map(|(_, rule)| rule.span).collect();
    for (id, rule) in with_prec().filter(|(_, rule)| !counting.contains(&rule.span)) {
        let is_told = rule.precedence_token.is_some_and(|token| !token_counts[token]);
        if !is_told && grammar.rule_precedence(id).is_some() {
            let warning = diagnostics
                .warning(rule.symbols_span, "the `%prec` of this rule decides nothing")
                .category(Category::Precedence);
            warning.label("no shift competes with this");
        }
    }
}
