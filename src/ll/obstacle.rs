//! Describes why one token cannot decide a choice, and which rules are responsible.

use super::PrefixId;
use super::analysis::Analysis;
use super::prefixes::{Goal, Prefixes};
use crate::grammar::{RuleId, SymbolId};
use crate::limits::Exceeded;
use crate::lr::ItemId;

/// Why one token cannot settle a choice.
#[derive(Clone)]
pub struct Obstacle {
    pub kind: ObstacleKind,
    /// The symbols of the prefix.
    pub symbols: Vec<SymbolId>,
    pub rules: Vec<RuleId>,
    pub tokens: Vec<SymbolId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ObstacleKind {
    /// The rules take the same token.
    Clash,
    /// They stay alike for any length.
    Unbounded,
    /// They stay alike in so many ways that the procedure would be huge.
    Multiplying,
    /// A rule can begin with itself, before it has taken anything.
    Circular,
    TooLarge(Exceeded),
}

impl Prefixes<'_> {
    /// For when the budget has run out.
    pub fn too_large(&self, prefix: PrefixId, exceeded: Exceeded) -> Obstacle {
        self.obstacle(ObstacleKind::TooLarge(exceeded), prefix, self.rules_at(prefix), Vec::new())
    }

    pub fn rules_at(&self, prefix: PrefixId) -> Vec<RuleId> {
        let Analysis { grammar, items, .. } = self.analysis;
        match (&self.list[prefix].kernel[..], self.goal) {
            ([], Goal::Symbol(goal)) => grammar.rules_of[goal].clone(),
            (kernel, _) => kernel.iter().map(|&item| items.rule[item]).collect(),
        }
    }

    pub fn obstacle(
        &self,
        kind: ObstacleKind,
        prefix: PrefixId,
        mut rules: Vec<RuleId>,
        tokens: Vec<SymbolId>,
    ) -> Obstacle {
        rules.sort_unstable();
        rules.dedup();
        Obstacle { kind, symbols: self.symbols(prefix), rules, tokens }
    }
}

/// The obstacle at the first prefix on the path to `prefix` where several rules wanted the same
/// token and differed from there on.
pub fn diverging(prefixes: &Prefixes<'_>, prefix: PrefixId, kind: ObstacleKind) -> Obstacle {
    const MOST_COMPARED: usize = 200;

    let Analysis { grammar, items, sets, .. } = prefixes.analysis;
    let mut path: Vec<PrefixId> = prefixes.down_from(prefix).collect();
    path.reverse();
    for pair in path.windows(2) {
        let (at, Some((_, symbol))) = (pair[0], prefixes.list[pair[1]].below) else { continue };
        let mut own = prefixes.list[at].kernel.clone();
        if own.len() < 2 {
            own = prefixes.closure(at, None);
            own.retain(|&item| {
                items.next[item].is_some_and(|next| next != grammar.rules[items.rule[item]].lhs)
            });
        }
        let shared = |item: ItemId| {
            prefixes.analysis.first_after(item).common(&sets.first[symbol]).collect::<Vec<_>>()
        };
        own.retain(|&item| prefixes.analysis.first_after(item).intersects(&sets.first[symbol]));
        own.truncate(MOST_COMPARED);
        prefixes.analysis.budget.read(own.len().pow(2));
        let differs = |&one: &ItemId, &other: &ItemId| {
            let are_rivals = (items.dot(one) > 0) == (items.dot(other) > 0)
                && (items.dot(one) > 0
                    || grammar.rules[items.rule[one]].lhs == grammar.rules[items.rule[other]].lhs);
            are_rivals && items.next[one] != items.next[other]
        };
        let rivals: Vec<ItemId> =
            own.iter().filter(|one| own.iter().any(|other| differs(one, other))).copied().collect();
        if let Some(&first) = rivals.first() {
            let tokens = shared(first)
                .into_iter()
                .filter(|token| rivals[1..].iter().any(|&other| shared(other).contains(token)))
                .collect();
            return prefixes.obstacle(
                kind,
                at,
                rivals.iter().map(|&item| items.rule[item]).collect(),
                tokens,
            );
        }
    }
    prefixes.obstacle(kind, prefix, prefixes.rules_at(prefix), Vec::new())
}
