//! Thinks of fixes for a cause of conflicts, and offers the first that passes its trial.

mod grouping;
mod operators;
mod ranking;
mod rules;
mod steps;
mod trial;

use std::cell::OnceCell;

use super::cause::{Cause, Flaw};
use super::example::{Example, Finding};
use super::search::Atlas;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Settings};
use crate::ll;
use crate::lr::conflicts::Conflict;
use crate::lr::{Construction, Table};
use crate::syntax::Associativity;
use ranking::{Line, Place, Ranking};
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
        atlas: &'a Atlas<'a>,
        settings: &'a Settings,
        table: &'a Table,
        unexpected: &[Conflict],
    ) -> Fixer<'a> {
        let trials = Trials::new(atlas, table, unexpected);
        Fixer { grammar: atlas.grammar, settings, table, trials, can_backtrack: OnceCell::new() }
    }

    /// The first that passes its trial.
    pub fn fix(&mut self, cause: &Cause, example: &Example) -> Option<Fix> {
        let found = match (example.finding, cause.flaw) {
            (Finding::Ambiguity(_), Flaw::Operators) => {
                self.by_inlining(cause, true).or_else(|| self.by_precedence(cause))
            }
            (Finding::Ambiguity(_), Flaw::EndOrGoOn) => self.by_precedence(cause),
            // A GLR parser does not take the earlier rule.
            (Finding::Ambiguity(_), Flaw::TwoEnds) if self.settings.is_glr => None,
            (Finding::Ambiguity(_), Flaw::TwoEnds) => self.by_choosing_a_rule(cause),
            // Without an ambiguity, precedence would only hide that sentences are lost.
            (Finding::SharedPrefix, _) => self.by_inlining(cause, false),
            (Finding::SharedState | Finding::WrongLookahead, _) => self.by_construction(cause),
        };
        found.or_else(|| Some(self.by_following_both(example)))
    }

    fn by_precedence(&mut self, cause: &Cause) -> Option<Fix> {
        let grammar = self.grammar;
        let (advice, rankings) = match cause.flaw {
            Flaw::Operators => (
                "rank the operators, the loosest first; see that this is the order you mean",
                vec![operators::rank(grammar, cause)],
            ),
            Flaw::EndOrGoOn => {
                ("if the shift is what you mean, say so", ways_to_shift(grammar, cause))
            }
            Flaw::TwoEnds => return None,
        };
        rankings.into_iter().find_map(|ranking| {
            let decisions = self.trials.settles(&ranking.applied(grammar)?, cause)?;
            Some(Fix { advice: advice.to_owned(), steps: ranking.steps(grammar), decisions })
        })
    }

    fn by_construction(&self, cause: &Cause) -> Option<Fix> {
        let construction = self.trials.construction_for(cause)?;
        let directive = if construction == Construction::Ielr { "ielr" } else { "lalr" };
        let flag = construction.flag();
        Some(Fix::by_words(format!(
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
        Fix::by_words(match self.settings.is_glr {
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
                &self.table.recipe.limits,
                true,
                &mut Diagnostics::default(),
            )
        };
        *self.can_backtrack.get_or_init(|| rewrite().is_ok())
    }
}

/// Rankings that put the rules below the tokens, as for a dangling `else`.
fn ways_to_shift(grammar: &Grammar, cause: &Cause) -> Vec<Ranking> {
    let line = |place, tokens, made_up| Line {
        place,
        associativity: Associativity::Unspecified,
        tokens,
        made_up,
    };
    let (mut tokens, rules) = (cause.tokens(), cause.losers());
    let wish = match (&tokens[..], &grammar.symbols[tokens[0]].identifier) {
        ([_], Some(name)) => format!("BELOW_{name}"),
        _ => {
            let words = grammar.name(grammar.rules[rules[0]].lhs).to_ascii_uppercase();
            format!("END_OF_{}", words.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
        }
    };
    let name = ranking::new_name(grammar, &wish);
    tokens.retain(|&token| grammar.symbols[token].precedence.is_none());

    // The rules either keep the precedence that they have, or all get a new one.
    let level = |&rule: &_| grammar.rule_precedence(rule).map(|own| own.level);
    let highest = rules.iter().filter(|rule| level(rule).is_some()).max_by_key(|rule| level(rule));
    let above = highest.and_then(|&rule| grammar.rules[rule].precedence_token).map(Place::After);
    let unranked = rules.iter().copied().filter(|rule| level(rule).is_none()).collect();
    let mut choices: Vec<(Vec<_>, Place)> =
        above.map(|place| (unranked, place)).into_iter().collect();
    choices.push((rules.clone(), Place::First));
    if !tokens.is_empty() && Place::last(grammar) != Place::First {
        choices.push((rules, Place::last(grammar)));
    }
    let ranking = |(rules, place): (Vec<_>, Place)| {
        let of_rules =
            (!rules.is_empty()).then(|| line(Place::First, Vec::new(), Some(name.clone())));
        let of_tokens = (!tokens.is_empty()).then(|| line(place, tokens.clone(), None));
        let precs = rules.into_iter().map(|rule| (rule, name.clone())).collect();
        Ranking { lines: of_rules.into_iter().chain(of_tokens).collect(), precs }
    };
    choices.into_iter().map(ranking).collect()
}
