//! Warns about what has no effect on the parser: precedence that resolves no conflict, and rules
//! that are never reduced.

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
    // Precedence in an unresolved conflict is not useless. It only lacks precedence on the other
    // side.
    let open = conflicts::find(grammar, table).into_iter().filter(|one| one.winner.is_none());
    let mut is_rule_used: IndexVec<RuleId, bool> = IndexVec::filled(false, grammar.rules.len());
    let mut is_token_used: IndexVec<SymbolId, bool> = IndexVec::filled(false, grammar.token_count);
    for (rule, token) in
        solutions.map(|one| (one.rule, one.token)).chain(open.map(|one| (one.loser, one.token)))
    {
        (is_rule_used[rule], is_token_used[token]) = (true, true);
        grammar.rules[rule].precedence_token.iter().for_each(|&own| is_token_used[own] = true);
    }

    // One warning for each declaration.
    let mut by_level: BTreeMap<u32, Vec<(Span, SymbolId)>> = BTreeMap::new();
    for token in grammar.tokens().filter(|&token| !is_token_used[token]) {
        if let Some(precedence) = grammar.symbols[token].precedence {
            by_level.entry(precedence.level).or_default().push((precedence.span, token));
        }
    }
    for mut unused in by_level.into_values() {
        unused.sort_unstable();
        let tokens: Vec<SymbolId> = unused.iter().map(|&(_, token)| token).collect();
        let message =
            format!("the precedence of {} decides nothing", super::listed(grammar, &tokens));
        let warning = diagnostics.warning(unused[0].0, message).category(Category::Precedence);
        warning.help("no conflict needs it: `%token` would do");
    }

    // The instances of a parameterised rule share one `%prec`.
    let with_prec = || grammar.own_rules().filter(|(_, rule)| rule.has_prec);
    let used_precs: BTreeSet<Span> =
        with_prec().filter(|&(id, _)| is_rule_used[id]).map(|(_, rule)| rule.span).collect();
    for (id, rule) in with_prec().filter(|(_, rule)| !used_precs.contains(&rule.span)) {
        let is_reported = rule.precedence_token.is_some_and(|token| !is_token_used[token]);
        if !is_reported && grammar.rule_precedence(id).is_some() {
            let warning = diagnostics
                .warning(rule.symbols_span, "the `%prec` of this rule decides nothing")
                .category(Category::Precedence);
            warning.label("no shift competes with this");
        }
    }
}
