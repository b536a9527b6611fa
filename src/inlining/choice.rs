//! Which shorthands to write out: as few as remove the conflicts that they can remove.
//!
//! Each choice is tried on an LR automaton, whatever kind of parser is wanted, so that every mode
//! has the same rules. All trials together build no more states than one automaton may have.

use std::collections::{BTreeMap, BTreeSet};

use super::expand::{Expanded, expand};
use super::sites::{Site, Sites, is_short};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::limits::Limit;
use crate::lr::{Construction, Recipe, conflicts};
use crate::options::Options;

/// The conflicts that `%expect` does not cover, each with the shorthands that have a part in it.
/// They go by the written rule that loses and by the token, so copies of a rule count as one.
type Conflicts = BTreeMap<(RuleId, SymbolId), BTreeSet<SymbolId>>;

struct Search<'a> {
    grammar: &'a Grammar,
    sites: &'a Sites<'a>,
    settings: &'a Settings,
    recipe: Recipe,
    states_left: usize,
    /// The best choice so far, and what it leaves.
    chosen: BTreeSet<Site>,
    conflicts: Conflicts,
}

/// Gives the `declared` sites, and with them those of the shorthands that are better written out.
pub fn add_shorthands(
    grammar: &Grammar,
    sites: &Sites<'_>,
    declared: BTreeSet<Site>,
    settings: &Settings,
    options: &Options,
) -> BTreeSet<Site> {
    if !grammar.nonterminals().any(|symbol| is_short(grammar, symbol)) {
        return declared;
    }
    let recipe = Recipe::new(settings, options);
    let mut search = Search {
        grammar,
        sites,
        settings,
        // IELR decides as canonical LR does, and the constructions below LALR are for teaching.
        recipe: recipe.with(recipe.construction.clamp(Construction::Lalr, Construction::Ielr)),
        states_left: options.limits[Limit::States],
        chosen: declared.clone(),
        conflicts: Conflicts::new(),
    };
    search.conflicts = search.trial(&declared).unwrap_or_default();
    let mut tried = BTreeSet::new();
    while let Some(suspects) = search.conflicts.values().find(|one| !tried.contains(*one)).cloned()
    {
        search.try_writing_out(&suspects);
        tried.insert(suspects);
        if search.states_left == 0 {
            break;
        }
    }
    let added: Vec<Site> = search.chosen.difference(&declared).copied().collect();
    search.prune(&added);
    search.chosen
}

impl Search<'_> {
    /// Writing one shorthand out may only hand its conflict to the next, as in `a? b? c | c`, so this
    /// goes on with the shorthands of each conflict that is new.
    fn try_writing_out(&mut self, suspects: &BTreeSet<SymbolId>) {
        let (mut choice, mut suspects) = (self.chosen.clone(), suspects.clone());
        loop {
            let count = choice.len();
            choice.extend(suspects.iter().flat_map(|&symbol| self.sites.of_shorthand(symbol)));
            let left = if choice.len() > count { self.trial(&choice) } else { None };
            let Some(left) = left else { return };
            if left.len() < self.conflicts.len() {
                return (self.chosen, self.conflicts) = (choice, left);
            }
            let new = left.iter().filter(|(key, one)| self.conflicts.get(key) != Some(one));
            suspects = new.flat_map(|(_, suspects)| suspects).copied().collect();
        }
    }

    /// Leaves those of the sites as they were written that turn out to make no difference.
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

    /// `None` if the choice passes a limit.
    fn trial(&mut self, choice: &BTreeSet<Site>) -> Option<Conflicts> {
        // A trial that fails has worked up to a limit, so only a few such are allowed.
        const MOST_FAILURES: usize = 3;

        let limits = self.recipe.limits;
        let expanded =
            (self.states_left > 0).then(|| expand(self.grammar, choice, &limits).ok())?;
        let built = expanded.and_then(|one| Some((self.recipe.build(&one.grammar).ok()?, one)));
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
            let suspects = reduced.chain(grammar.rules[one.loser].rhs.iter().copied());
            let suspects = suspects.map(|symbol| old_symbols[symbol]);
            (found.entry((old_rules[one.loser], one.token)).or_default())
                .extend(suspects.filter(|&symbol| is_short(self.grammar, symbol)));
        }
        Some(found)
    }
}
