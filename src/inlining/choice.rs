//! Chooses which shorthands to inline: as few as possible that remove the conflicts that inlining
//! can remove.
//!
//! Each choice is tried on an LR automaton, whatever kind of parser is wanted, so that every mode
//! has the same rules. All trials together build no more states than one automaton may have.

use std::collections::{BTreeMap, BTreeSet};

use super::expand::{Expanded, expand};
use super::sites::{Site, Sites, is_inlinable_shorthand};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::limits::Limit;
use crate::lr::{Construction, TableOptions, conflicts};
use crate::options::Options;

/// The conflicts that `%expect` does not cover, each with the shorthands that are involved. The key
/// is the losing rule as written and the token, so copies of a rule count once.
type Conflicts = BTreeMap<(RuleId, SymbolId), BTreeSet<SymbolId>>;

struct Search<'a> {
    grammar: &'a Grammar,
    sites: &'a Sites<'a>,
    settings: &'a Settings,
    table_options: TableOptions,
    states_left: usize,
    /// The best choice so far, and the conflicts that remain with it.
    chosen: BTreeSet<Site>,
    conflicts: Conflicts,
}

/// Returns the `declared` sites, plus the sites of the shorthands that should be inlined.
pub fn add_shorthands(
    grammar: &Grammar,
    sites: &Sites<'_>,
    declared: BTreeSet<Site>,
    settings: &Settings,
    options: &Options,
) -> BTreeSet<Site> {
    if !grammar.nonterminals().any(|symbol| is_inlinable_shorthand(grammar, symbol)) {
        return declared;
    }
    let table_options = TableOptions::new(settings, options);
    let mut search = Search {
        grammar,
        sites,
        settings,
        // IELR decides as canonical LR does, and the constructions below LALR are for teaching.
        table_options: table_options
            .with(table_options.construction.clamp(Construction::Lalr, Construction::Ielr)),
        states_left: options.limits[Limit::States],
        chosen: declared.clone(),
        conflicts: Conflicts::new(),
    };
    search.conflicts = search.trial(&declared).unwrap_or_default();
    let mut tried = BTreeSet::new();
    while let Some(candidates) =
        search.conflicts.values().find(|one| !tried.contains(*one)).cloned()
    {
        search.try_inlining(&candidates);
        tried.insert(candidates);
        if search.states_left == 0 {
            break;
        }
    }
    let added: Vec<Site> = search.chosen.difference(&declared).copied().collect();
    search.prune(&added);
    search.chosen
}

impl Search<'_> {
    /// Inlining one shorthand may only move its conflict to the next, as in `a? b? c | c`. So this
    /// also inlines the shorthands of each new conflict.
    fn try_inlining(&mut self, candidates: &BTreeSet<SymbolId>) {
        let (mut choice, mut candidates) = (self.chosen.clone(), candidates.clone());
        loop {
            let count = choice.len();
            choice.extend(candidates.iter().flat_map(|&symbol| self.sites.of_shorthand(symbol)));
            let left = if choice.len() > count { self.trial(&choice) } else { None };
            let Some(left) = left else { return };
            if left.len() < self.conflicts.len() {
                return (self.chosen, self.conflicts) = (choice, left);
            }
            let new = left.iter().filter(|(key, one)| self.conflicts.get(key) != Some(one));
            candidates = new.flat_map(|(_, candidates)| candidates).copied().collect();
        }
    }

    /// Removes from the choice those of the sites that make no difference.
    fn prune(&mut self, sites: &[Site]) {
        if sites.is_empty() || self.states_left == 0 {
            return;
        }
        let mut fewer = self.chosen.clone();
        fewer.retain(|site| sites.binary_search(site).is_err());
        match self.trial(&fewer) {
            Some(left) if left.len() <= self.conflicts.len() => {
                (self.chosen, self.conflicts) = (fewer, left)
            }
            _ if sites.len() > 1 => {
                let (first, second) = sites.split_at(sites.len() / 2);
                self.prune(first);
                self.prune(second);
            }
            _ => {}
        }
    }

    /// The conflicts that remain with this choice, or `None` if it exceeds a limit.
    fn trial(&mut self, choice: &BTreeSet<Site>) -> Option<Conflicts> {
        // A failed trial has worked all the way up to a limit, so only a few are allowed.
        const MOST_FAILURES: usize = 3;

        let limits = self.table_options.limits;
        let expanded =
            (self.states_left > 0).then(|| expand(self.grammar, choice, &limits).ok())?;
        let built =
            expanded.and_then(|one| Some((self.table_options.build(&one.grammar).ok()?, one)));
        let Some((table, Expanded { grammar, old_symbols, old_rules })) = built else {
            let cost = limits[Limit::States].div_ceil(MOST_FAILURES);
            self.states_left = self.states_left.saturating_sub(cost);
            return None;
        };
        self.states_left = self.states_left.saturating_sub(table.rows.len() + grammar.rules.len());

        let mut found = Conflicts::new();
        for one in conflicts::check(&grammar, &table, self.settings, &mut Diagnostics::default()) {
            // A shorthand may be reduced too early, or keep its token's precedence from a rule.
            let reduced = one.winner.into_iter().chain([one.loser]).map(|id| grammar.rules[id].lhs);
            let candidates = reduced.chain(grammar.rules[one.loser].rhs.iter().copied());
            let candidates = candidates.map(|symbol| old_symbols[symbol]);
            (found.entry((old_rules[one.loser], one.token)).or_default())
                .extend(candidates.filter(|&symbol| is_inlinable_shorthand(self.grammar, symbol)));
        }
        Some(found)
    }
}
