//! Fixes that change the rules: inlining a nonterminal, and resolving a reduce/reduce conflict.

use std::collections::{BTreeMap, BTreeSet};

use super::ranking::{annotate, is_written};
use super::steps::{Anchor, Fix, Step};
use super::{Fixer, grouping};
use crate::diagnostics::Diagnostics;
use crate::explain::cause::{self, Cause, CauseKind, distinct};
use crate::explain::with_state_graph;
use crate::grammar::sets::derivable;
use crate::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::inlining::{self, Expanded};
use crate::lr::Table;
use crate::lr::conflicts::{self, Conflict};

/// The automaton of a changed grammar.
struct Changed {
    expanded: Expanded,
    table: Table,
    unexpected: Vec<Conflict>,
    /// The unexpected conflicts that the change has introduced, or that remain from the cause.
    open: Vec<Conflict>,
}

impl Fixer<'_> {
    /// Inlining postpones a reduction until the enclosing rule ends, and gives that rule the
    /// inlined token's precedence.
    pub(super) fn by_inlining(&mut self, cause: &Cause, is_ambiguous: bool) -> Option<Fix> {
        let grammar = self.grammar;
        let symbols = Some(to_inline(grammar, cause)).filter(|symbols| !symbols.is_empty())?;
        let changed = self.changed(grammar, &symbols, cause)?;
        let decisions = self.new_decisions(&changed, is_ambiguous)?;

        // A shorthand needs no `%inline`, because it is inlined automatically when that resolves
        // its conflicts.
        let names: Vec<&str> =
            symbols.iter().filter_map(|&id| grammar.symbols[id].identifier.as_deref()).collect();
        let line = format!("%inline {}", names.join(" "));
        let step =
            Step::new(format!("add before the first `%%`:\n    {line}"), Anchor::BeforeRules, line);
        let mut steps: Vec<Step> = (!names.is_empty()).then_some(step).into_iter().collect();
        if changed.open.is_empty() && !steps.is_empty() {
            let advice = match decisions.is_empty() {
                true => "inline what is reduced here, so that the parser can choose later",
                false => "inline the operator, so that its precedence counts for the rule",
            };
            return Some(Fix { advice: advice.to_owned(), steps, decisions });
        }
        let mut ranked =
            matches!(cause.kind, CauseKind::Operators).then(|| self.rank_after(&changed))??;
        steps.append(&mut ranked.steps);
        Some(Fix { steps, ..ranked })
    }

    /// For operators that are inlined, and still lack precedence.
    fn rank_after(&self, changed: &Changed) -> Option<Fix> {
        let Changed { expanded, table, unexpected, open } = changed;
        with_state_graph(&expanded.grammar, table, |graph| match &cause::causes(graph, open)[..] {
            [cause @ Cause { kind: CauseKind::Operators, .. }] => {
                Fixer::new(graph, self.settings, table, unexpected).by_precedence(cause)
            }
            _ => None,
        })
    }

    /// For two rules that derive the same text in one place.
    pub(super) fn by_choosing_a_rule(&mut self, cause: &Cause) -> Option<Fix> {
        let (grammar, &Conflict { winner, loser, .. }) = (self.grammar, &cause.conflicts[0]);
        let rule = &grammar.rules[loser];
        if grammar.symbols[rule.lhs].origin != Origin::Written || !is_written(grammar, loser) {
            return None;
        }
        let decisions =
            vec![format!("the text is read by `{}`, as it is now", grammar.show_rule(winner?))];
        if self.trials.never_reduced.contains(&loser) && self.can_delete(loser, cause) {
            let words = format!("delete the rule `{}`", grammar.show_rule(loser));
            let advice = "the parser never uses the later rule, so it can go".to_owned();
            return Some(Fix { advice, steps: vec![Step { words, insertion: None }], decisions });
        }
        let involves = |one: &&Conflict| {
            one.winner.is_some() && (one.loser == loser || one.winner == Some(loser))
        };
        let count = conflicts::find(grammar, self.table).iter().filter(involves).count();
        let advice =
            "if the earlier rule is what you mean, say so; if not, put the other one first"
                .to_owned();
        let steps = vec![annotate(grammar, loser, format!("%expect-rr {count}"))];
        (self.settings.expects.is_empty() && rule.expects.is_empty()).then_some(Fix {
            advice,
            steps,
            decisions,
        })
    }

    /// Whether deleting the rule removes its conflicts and leaves everything else useful.
    fn can_delete(&mut self, rule: RuleId, cause: &Cause) -> bool {
        let mut without = self.grammar.clone();
        without.rules_of[self.grammar.rules[rule].lhs].retain(|&other| other != rule);
        let others =
            without.useful_rules().filter(|&(id, _)| id != rule).map(|(_, rule)| rule.clone());
        let tokens = without.symbols.ids().map(|symbol| without.is_token(symbol)).collect();
        let is_productive = derivable(&others.collect::<Vec<_>>(), tokens);
        without.nonterminals().all(|symbol| is_productive[symbol])
            && self.changed(&without, &[], cause).is_some_and(|changed| {
                changed.open.is_empty()
                    && changed.expanded.grammar.useful_symbol_count == without.useful_symbol_count
            })
    }

    /// Builds the automaton with these symbols inlined. Returns `None` if that fails, or if
    /// `%expect` would no longer hold.
    fn changed(
        &mut self,
        grammar: &Grammar,
        inlined: &[SymbolId],
        cause: &Cause,
    ) -> Option<Changed> {
        self.trials.begin()?;
        let expanded = inlining::trial(grammar, inlined, &self.table.table_options.limits)?;
        let table = self.table.table_options.build(&expanded.grammar).ok()?;
        let mut faults = Diagnostics::default();
        let unexpected = conflicts::check(&expanded.grammar, &table, self.settings, &mut faults);
        faults.check().ok()?;

        let key = |one: &Conflict| (one.loser, one.token);
        let own: BTreeSet<_> = cause.conflicts.iter().map(key).collect();
        let all: BTreeSet<_> = conflicts::find(self.grammar, self.table).iter().map(key).collect();
        let others = &all - &own;
        let is_open =
            |one: &&Conflict| !others.contains(&(expanded.old_rules[one.loser], one.token));
        let open = unexpected.iter().filter(is_open).cloned().collect();
        Some(Changed { expanded, table, unexpected, open })
    }

    /// Describes the conflicts that precedence now resolves. Returns `None` if it changes an
    /// earlier decision, or if it would only hide that valid sentences are rejected.
    fn new_decisions(&self, changed: &Changed, is_ambiguous: bool) -> Option<Vec<String>> {
        let Changed { expanded, table, .. } = changed;
        let old =
            grouping::solutions(self.table).map(|(_, one)| ((one.rule, one.token), one.verdict));
        let old: BTreeMap<_, _> = old.collect();
        let mut new = Vec::new();
        for (state, one) in grouping::solutions(table) {
            match old.get(&(expanded.old_rules[one.rule], one.token)) {
                Some(&verdict) if verdict == one.verdict => {}
                None if is_ambiguous => new.push((state, one)),
                _ => return None,
            }
        }
        Some(grouping::examples(&expanded.grammar, table, new.into_iter()))
    }
}

/// The symbols to inline: those that stand for operators in the losing rules, or else those that
/// are reduced too early.
fn to_inline(grammar: &Grammar, cause: &Cause) -> Vec<SymbolId> {
    let is_named = |symbol: SymbolId| grammar.symbols[symbol].identifier.is_some();
    let mut symbols = if let CauseKind::Operators = cause.kind {
        let losers = cause.losers().into_iter().map(|id| &grammar.rules[id]);
        let others =
            losers.flat_map(|rule| rule.rhs.iter().copied().filter(|&one| one != rule.lhs));
        distinct(
            others.filter(|&one| is_named(one) || grammar.symbols[one].origin == Origin::Shorthand),
        )
    } else {
        let reduced =
            cause.conflicts.iter().flat_map(|one| one.winner.into_iter().chain([one.loser]));
        distinct(reduced.map(|id| grammar.rules[id].lhs).filter(|&lhs| is_named(lhs)))
    };
    let is_recursive = |symbol: SymbolId| {
        grammar.rules_of[symbol].iter().any(|&id| grammar.rules[id].rhs.contains(&symbol))
    };
    let is_start = |symbol: SymbolId| grammar.starts.iter().any(|start| start.symbol == symbol);
    symbols
        .retain(|&symbol| !grammar.is_token(symbol) && !is_start(symbol) && !is_recursive(symbol));
    symbols
}
