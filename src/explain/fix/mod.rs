//! Proposes fixes for a cause of conflicts, and returns the first that passes its trial.

mod grouping;
mod operators;
mod ranking;
mod rules;
mod steps;
mod trial;

use std::cell::OnceCell;

use super::cause::{Cause, CauseKind};
use super::example::{Example, Finding};
use super::search::StateGraph;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Settings};
use crate::ll;
use crate::lr::conflicts::Conflict;
use crate::lr::{Construction, Table};
use crate::syntax::Associativity;
use ranking::{Line, Placement, Ranking};
pub use steps::Fix;
use trial::Trials;

pub struct Fixer<'a> {
    grammar: &'a Grammar,
    settings: &'a Settings,
    table: &'a Table,
    trials: Trials<'a>,
    can_backtrack: OnceCell<bool>,
}

impl<'a> Fixer<'a> {
    pub fn new(
        graph: &'a StateGraph<'a>,
        settings: &'a Settings,
        table: &'a Table,
        unexpected: &[Conflict],
    ) -> Fixer<'a> {
        let trials = Trials::new(graph, table, unexpected);
        Fixer { grammar: graph.grammar, settings, table, trials, can_backtrack: OnceCell::new() }
    }

    /// The first fix that passes its trial.
    pub fn fix(&mut self, cause: &Cause, example: &Example) -> Option<Fix> {
        let found = match (example.finding, cause.kind) {
            (Finding::Ambiguity(_), CauseKind::Operators) => {
                self.by_inlining(cause, true).or_else(|| self.by_precedence(cause))
            }
            (Finding::Ambiguity(_), CauseKind::ReduceOrShift) => self.by_precedence(cause),
            // A GLR parser does not take the earlier rule.
            (Finding::Ambiguity(_), CauseKind::TwoReductions) if self.settings.is_glr => None,
            (Finding::Ambiguity(_), CauseKind::TwoReductions) => self.by_choosing_a_rule(cause),
            // If the grammar is not ambiguous, precedence would only hide that valid sentences are
            // rejected.
            (Finding::SharedPrefix, _) => self.by_inlining(cause, false),
            (Finding::SharedState | Finding::WrongLookahead, _) => self.by_construction(cause),
        };
        found.or_else(|| Some(self.by_following_both(example)))
    }

    fn by_precedence(&mut self, cause: &Cause) -> Option<Fix> {
        let grammar = self.grammar;
        let (advice, rankings) = match cause.kind {
            CauseKind::Operators => (
                "rank the operators, the loosest first; see that this is the order you mean",
                vec![operators::rank(grammar, cause)],
            ),
            CauseKind::ReduceOrShift => {
                ("if the shift is what you mean, say so", ways_to_shift(grammar, cause))
            }
            CauseKind::TwoReductions => return None,
        };
        rankings.into_iter().find_map(|ranking| {
            let decisions = self.trials.try_precedence(&ranking.applied(grammar)?, cause)?;
            Some(Fix { advice: advice.to_owned(), steps: ranking.steps(grammar), decisions })
        })
    }

    fn by_construction(&self, cause: &Cause) -> Option<Fix> {
        let construction = self.trials.construction_for(cause)?;
        let directive = if construction == Construction::Ielr { "ielr" } else { "lalr" };
        let flag = construction.flag();
        Some(Fix::advice_only(format!(
            "`{flag}`, or `%define lr.type {directive}`, has no such conflict"
        )))
    }

    /// GLR takes any grammar that has an automaton, so it needs no trial.
    fn by_following_both(&self, example: &Example) -> Fix {
        let (backtracking, glr, in_glr) = match example.is_ambiguity() {
            true => (
                "`--backtrack` keeps both ways, and takes the longer match or the earlier rule",
                "`--glr` follows both ways, and leaves the choice to `%dprec` and `%merge`\n\
                 it is better to change the rules so that one derivation goes",
                "give the rules where the parses meet a `%dprec` or a `%merge`\n\
                 then say with `%expect` or `%expect-rr` that the conflict is meant",
            ),
            false => (
                "`--backtrack` reads on until it can tell",
                "`--glr` follows both ways until one is left",
                "say with `%expect` or `%expect-rr` that the conflict is meant",
            ),
        };
        Fix::advice_only(match self.settings.is_glr {
            true => in_glr.to_owned(),
            false if self.can_backtrack() => format!("{backtracking}\nor: {glr}"),
            false => glr.to_owned(),
        })
    }

    fn can_backtrack(&self) -> bool {
        let rewrite = || {
            ll::rewrite(
                self.grammar,
                self.settings,
                &self.table.table_options.limits,
                true,
                &mut Diagnostics::default(),
            )
        };
        *self.can_backtrack.get_or_init(|| rewrite().is_ok())
    }
}

/// The rankings that give the rules lower precedence than the tokens, as for a dangling `else`.
fn ways_to_shift(grammar: &Grammar, cause: &Cause) -> Vec<Ranking> {
    let line = |place, tokens, new_token| Line {
        place,
        associativity: Associativity::Unspecified,
        tokens,
        new_token,
    };
    let (mut tokens, rules) = (cause.tokens(), cause.losers());
    let preferred_name = match (&tokens[..], &grammar.symbols[tokens[0]].identifier) {
        ([_], Some(name)) => format!("BELOW_{name}"),
        _ => {
            let words = grammar.name(grammar.rules[rules[0]].lhs).to_ascii_uppercase();
            format!("END_OF_{}", words.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
        }
    };
    let name = ranking::new_name(grammar, &preferred_name);
    tokens.retain(|&token| grammar.symbols[token].precedence.is_none());

    // The rules either keep the precedence that they have, or all get a new one.
    let level = |&rule: &_| grammar.rule_precedence(rule).map(|own| own.level);
    let highest = rules.iter().filter(|rule| level(rule).is_some()).max_by_key(|rule| level(rule));
    let above =
        highest.and_then(|&rule| grammar.rules[rule].precedence_token).map(Placement::After);
    let unranked = rules.iter().copied().filter(|rule| level(rule).is_none()).collect();
    let mut choices: Vec<(Vec<_>, Placement)> =
        above.map(|place| (unranked, place)).into_iter().collect();
    choices.push((rules.clone(), Placement::First));
    if !tokens.is_empty() && Placement::last(grammar) != Placement::First {
        choices.push((rules, Placement::last(grammar)));
    }
    let ranking = |(rules, place): (Vec<_>, Placement)| {
        let of_rules =
            (!rules.is_empty()).then(|| line(Placement::First, Vec::new(), Some(name.clone())));
        let of_tokens = (!tokens.is_empty()).then(|| line(place, tokens.clone(), None));
        let prec_rules = rules.into_iter().map(|rule| (rule, name.clone())).collect();
        Ranking { lines: of_rules.into_iter().chain(of_tokens).collect(), prec_rules }
    };
    choices.into_iter().map(ranking).collect()
}
