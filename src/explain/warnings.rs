//! Reports conflicts as warnings that point at the user's rules.

use super::cause::CauseKind;
use super::derivation::Derivation;
use super::fix::Fix;
use super::{Explanation, explanations, title, useless};
use crate::diagnostics::{Category, Diagnostics, Warnings, counted};
use crate::grammar::{Grammar, Origin, RuleId, Settings, SymbolId};
use crate::lr::Table;
use crate::lr::conflicts::Conflict;
use crate::source::Span;
use crate::syntax::File;

/// One warning for each cause of `unexpected` conflicts, and for whatever has no effect.
pub fn warn(
    file: &File,
    grammar: &Grammar,
    settings: &Settings,
    table: &Table,
    unexpected: &[Conflict],
    warnings: &Warnings,
    diagnostics: &mut Diagnostics,
) {
    const MOST_OTHER_RULES: usize = 4;

    useless::warn(grammar, table, diagnostics);
    let shown: Vec<Conflict> =
        unexpected.iter().filter(|one| warnings.shows(category(one))).cloned().collect();
    if !warnings.shows(Category::Counterexamples) || shown.is_empty() {
        return warn_without_examples(grammar, &shown, diagnostics);
    }
    let (explanations, not_shown) = explanations(grammar, settings, table, unexpected);
    for explanation in explanations {
        let Explanation { cause, winner, state, example, fix } = &explanation;
        let (span, loser) =
            (|rule: RuleId| grammar.rules[rule].symbols_span, cause.conflicts[0].loser);
        let [of_winner, of_loser] = [(*winner, 0), (loser, 1)].map(|(rule, side)| {
            span_to_label(file, grammar, rule, &example.readings[side].derivation)
        });
        let warning = diagnostics
            .warning(of_loser, explanation.title(grammar))
            .category(category(&cause.conflicts[0]));
        match cause.kind {
            _ if settings.is_glr && of_winner != of_loser && !grammar.is_accept(*winner) => warning
                .label("the parser splits, to reduce this")
                .also(of_winner, "and to try this"),
            _ if settings.is_glr => warning.label("the parser splits, to reduce this and to shift"),
            CauseKind::TwoReductions => warning
                .label("the parser could reduce this")
                .also(of_winner, "but this comes first"),
            CauseKind::ReduceOrShift if of_winner != of_loser && !grammar.is_accept(*winner) => {
                warning.label("the parser could reduce this").also(of_winner, "but shifts for this")
            }
            _ => warning.label("the parser could reduce this, but shifts"),
        };
        let others: Vec<RuleId> =
            cause.losers().into_iter().filter(|&rule| rule != loser).collect();
        for (place, &rule) in others.iter().enumerate().take(MOST_OTHER_RULES) {
            match others.len() - 1 - place {
                more @ 1.. if place + 1 == MOST_OTHER_RULES => {
                    warning.also(span(rule), format!("and so for this, and {more} more"))
                }
                _ => warning.also(span(rule), "and so for this"),
            };
        }
        warning.help(example.lines(grammar, example.trees(grammar)).join("\n"));
        if grammar.rules[loser].host.is_some() {
            warning.help("an action inside a rule forces the choice of that rule: move it later");
        }
        for paragraph in fix.iter().flat_map(Fix::paragraphs) {
            warning.help(paragraph);
        }
        if let Some(quick_fix) = fix.as_ref().and_then(|fix| fix.as_edits(file)) {
            warning.fix(quick_fix);
        }
        warning.help(format!("`-v` shows it in state {state}"));
    }
    if not_shown > 0 {
        let message = format!("{} of other causes", counted(not_shown, "more conflict"));
        let warning = diagnostics.warning(grammar.rules[RuleId(0)].span, message);
        warning.help("`-v` shows them all");
        // The conflicts that are not shown may be the only ones that `-Werror` applies to.
        let fatal = shown.iter().map(category).find(|&one| warnings.is_fatal(one));
        warning.category(fatal.unwrap_or(category(&shown[0])));
    }
}

/// The span at which to label a rule. Identical shorthands share their rules, so for a shorthand
/// this is the use that the example goes through.
fn span_to_label(file: &File, grammar: &Grammar, rule: RuleId, derivation: &Derivation) -> Span {
    let is_shorthand =
        |rule: RuleId| grammar.symbols[grammar.rules[rule].lhs].origin == Origin::Shorthand;
    let own = grammar.rules[rule].symbols_span;
    let user = || derivation.ancestors(grammar).into_iter().find(|&(user, _)| !is_shorthand(user));
    let Some((user, position)) = is_shorthand(rule).then(user).flatten() else { return own };
    let (whole, is_written) = (grammar.rules[user].span, grammar.as_written(user) == user);
    let mut alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let item = alternatives
        .find(|one| one.span == whole && is_written)
        .map(|one| one.items[position].span);
    let usage = item.unwrap_or(grammar.rules[user].symbols_span);
    if usage.start <= own.start && own.end <= usage.end { own } else { usage }
}

/// One warning for each rule that loses, with no search for examples or fixes.
fn warn_without_examples(grammar: &Grammar, conflicts: &[Conflict], diagnostics: &mut Diagnostics) {
    let mut conflicts: Vec<&Conflict> = conflicts.iter().collect();
    conflicts.sort_by_key(|one| (one.loser, category(one), one.token));
    for group in conflicts.chunk_by(|a, b| (a.loser, a.kind()) == (b.loser, b.kind())) {
        let mut tokens: Vec<SymbolId> = group.iter().map(|one| one.token).collect();
        tokens.dedup();
        let message = title(grammar, group[0], group.len(), &tokens);
        let warning = diagnostics.warning(grammar.rules[group[0].loser].symbols_span, message);
        warning.category(category(group[0])).label("the parser could reduce this");
    }
}

fn category(conflict: &Conflict) -> Category {
    if conflict.winner.is_some() { Category::ReduceReduce } else { Category::ShiftReduce }
}
