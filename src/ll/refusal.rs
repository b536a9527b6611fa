//! Says why a grammar cannot be made LL(1), with the user's own rules.

use std::collections::BTreeSet;

use super::obstacle::{Obstacle, ObstacleKind};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};

pub struct Refusal {
    /// Symbols that lead to the procedure with the obstacle.
    pub(super) way_in: Vec<SymbolId>,
    pub(super) obstacle: Obstacle,
}

const MOST_RULES_SHOWN: usize = 6;
const MOST_TOKENS_SHOWN: usize = 30;

pub fn report(
    grammar: &Grammar,
    refusals: &[Refusal],
    may_backtrack: bool,
    is_lalr: bool,
    diagnostics: &mut Diagnostics,
) -> Reported {
    let shortest = Shortest::new(grammar);
    let (mut told, mut reported) = (BTreeSet::new(), None);
    for Refusal { way_in, obstacle } in
        refusals.iter().filter(|refusal| told.insert(&refusal.obstacle.rules))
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
            ObstacleKind::Circular => diagnostics
                .error(span, not_ll1("a rule can come back to itself without taking a token")),
            ObstacleKind::TooLarge(exceeded) => {
                exceeded.report("rewriting for top-down use", span, diagnostics)
            }
        };
        for (place, &rule) in rules.iter().enumerate() {
            match place {
                0 => error.label(grammar.show_rule(rule)),
                _ => error.also(grammar.rules[rule].span, grammar.show_rule(rule)),
            };
        }
        if !tokens.is_empty() {
            error.help(format!("they share: {tokens}"));
        }
        let input = shortest.input(&[&way_in[..], &obstacle.prefix].concat(), MOST_TOKENS_SHOWN);
        let next = obstacle.tokens.first().map_or("", |&token| grammar.name(token));
        error.help(format!(
            "an input that gets there: {}",
            format!("{} • {next}", grammar.spell(&input)).trim()
        ));
        match (may_backtrack, is_lalr) {
            (true, true) => error.help("the grammar is LALR(1), so the default mode works"),
            (true, false) => error,
            (false, true) => error.help("the grammar is LALR(1), so the default mode works; so do `--backtrack` and `--fallback`"),
            (false, false) => error.help("`--backtrack` and `--fallback` work; the default mode, LALR(1), has conflicts too"),
        };
        reported = Some(error.reported());
    }
    reported.expect("there is a refusal")
}
