//! Explains why a grammar cannot be made LL(1), in terms of the user's own rules.

use std::collections::BTreeSet;

use super::obstacle::{Obstacle, ObstacleKind};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};

pub struct Refusal {
    /// Symbols that lead to the procedure with the obstacle.
    pub(super) path_from_start: Vec<SymbolId>,
    pub(super) obstacle: Obstacle,
}

/// How the default mode does on the grammar. `--classify` calls only the first of these LALR(1).
#[derive(Clone, Copy)]
pub enum Lalr {
    NoConflict,
    SettledByPrecedence,
    /// It has conflicts, and `%expect` covers them.
    Expected,
    Conflicts,
}

const MOST_RULES_SHOWN: usize = 6;
const MOST_TOKENS_SHOWN: usize = 30;

pub fn report(
    grammar: &Grammar,
    refusals: &[Refusal],
    may_backtrack: bool,
    lalr: Lalr,
    diagnostics: &mut Diagnostics,
) -> Reported {
    let shortest = Shortest::new(grammar);
    let (mut told, mut reported) = (BTreeSet::new(), None);
    // If a grammar has another obstacle, raising a limit would not help.
    let is_limit = |refusal: &Refusal| matches!(refusal.obstacle.kind, ObstacleKind::TooLarge(_));
    let has_only_limits = refusals.iter().all(is_limit);
    let causes = refusals.iter().filter(|refusal| has_only_limits || !is_limit(refusal));
    for Refusal { path_from_start, obstacle } in
        causes.filter(|one| told.insert(&one.obstacle.rules))
    {
        let rules: Vec<RuleId> = obstacle.rules.iter().copied().take(MOST_RULES_SHOWN).collect();
        let tokens =
            grammar.spell(&obstacle.tokens[..obstacle.tokens.len().min(MOST_TOKENS_SHOWN)]);
        let span = grammar.rules[rules.first().copied().unwrap_or(RuleId(0))].span;
        let not_ll1 = |why: &str| format!("the grammar is not LL(1): {why}");
        let error = match obstacle.kind {
            ObstacleKind::Clash => {
                diagnostics.error(span, not_ll1("one token cannot choose between these rules"))
            }
            ObstacleKind::Unbounded => diagnostics.error(
                span,
                not_ll1("these rules can look alike for any length, so rewriting gives up"),
            ),
            ObstacleKind::Multiplying => diagnostics.error(
                span,
                not_ll1("these rules look alike in too many ways, so rewriting gives up"),
            ),
            ObstacleKind::Circular => diagnostics
                .error(span, not_ll1("a rule can come back to itself without taking a token")),
            ObstacleKind::TooLarge(exceeded) => {
                exceeded.report("rewriting for top-down use", span, diagnostics)
            }
        };
        for (index, &rule) in rules.iter().enumerate() {
            match index {
                0 => error.label(grammar.show_rule(rule)),
                _ => error.also(grammar.rules[rule].span, grammar.show_rule(rule)),
            };
        }
        if !tokens.is_empty() {
            error.help(format!("they share: {tokens}"));
        }
        let input =
            shortest.input(&[&path_from_start[..], &obstacle.symbols].concat(), MOST_TOKENS_SHOWN);
        let next = obstacle.tokens.first().map_or("", |&token| grammar.name(token));
        error.help(format!(
            "an input that gets there: {}",
            format!("{} • {next}", grammar.spell(&input)).trim()
        ));
        if let Some(help) = modes_that_work(lalr, may_backtrack) {
            error.help(help);
        }
        reported = Some(error.reported());
    }
    reported.expect("there is a refusal")
}

fn modes_that_work(lalr: Lalr, may_backtrack: bool) -> Option<String> {
    let why = match lalr {
        Lalr::NoConflict => "the grammar is LALR(1)",
        Lalr::SettledByPrecedence => "precedence settles the grammar's LALR(1) conflicts",
        Lalr::Expected => "the grammar expects its LALR(1) conflicts",
        Lalr::Conflicts => {
            let help =
                "`--backtrack` and `--fallback` work; the default mode, LALR(1), has conflicts too";
            return (!may_backtrack).then(|| help.to_owned());
        }
    };
    let others = if may_backtrack { "" } else { "; so do `--backtrack` and `--fallback`" };
    Some(format!("{why}, so the default mode works{others}"))
}
