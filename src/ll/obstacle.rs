//! What keeps one token from settling a choice, and the rules that are to blame.

use super::PlaceId;
use super::analysis::Analysis;
use super::places::{Goal, Places};
use crate::grammar::{RuleId, SymbolId};
use crate::limits::Exceeded;
use crate::lr::ItemId;

/// Why one token cannot settle a choice.
#[derive(Clone)]
pub struct Obstacle {
    pub kind: ObstacleKind,
    /// The symbols of the place.
    pub prefix: Vec<SymbolId>,
    pub rules: Vec<RuleId>,
    pub tokens: Vec<SymbolId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ObstacleKind {
    /// The rules take the same token.
    Clash,
    /// They stay alike for any length.
    Unbounded,
    /// A rule can begin with itself, before it has taken anything.
    Circular,
    TooLarge(Exceeded),
}

impl Places<'_> {
    /// For when the effort has run out.
    pub fn too_large(&self, place: PlaceId, exceeded: Exceeded) -> Obstacle {
        self.obstacle(ObstacleKind::TooLarge(exceeded), place, self.rules_at(place), Vec::new())
    }

    pub fn rules_at(&self, place: PlaceId) -> Vec<RuleId> {
        let Analysis { grammar, items, .. } = self.analysis;
        match (&self.list[place].kernel[..], self.goal) {
            ([], Goal::Symbol(goal)) => grammar.rules_of[goal].clone(),
            (kernel, _) => kernel.iter().map(|&item| items.rule[item]).collect(),
        }
    }

    pub fn obstacle(
        &self,
        kind: ObstacleKind,
        place: PlaceId,
        mut rules: Vec<RuleId>,
        tokens: Vec<SymbolId>,
    ) -> Obstacle {
        rules.sort_unstable();
        rules.dedup();
        Obstacle { kind, prefix: self.symbols(place), rules, tokens }
    }
}

/// Blames the first place on the way to `place` where several rules wanted the same token and
/// were not the same from there on.
pub fn diverging(places: &Places<'_>, place: PlaceId, kind: ObstacleKind) -> Obstacle {
    const MOST_COMPARED: usize = 200;

    let Analysis { grammar, items, sets, .. } = places.analysis;
    let mut path: Vec<PlaceId> = places.down_from(place).collect();
    path.reverse();
    for pair in path.windows(2) {
        let (at, Some((_, symbol))) = (pair[0], places.list[pair[1]].below) else { continue };
        let mut own = places.list[at].kernel.clone();
        if own.len() < 2 {
            own = places.closure(at, None);
            own.retain(|&item| {
                items.next[item].is_some_and(|next| next != grammar.rules[items.rule[item]].lhs)
            });
        }
        let shared = |item: ItemId| {
            places.analysis.first_after(item).common(&sets.first[symbol]).collect::<Vec<_>>()
        };
        own.retain(|&item| places.analysis.first_after(item).meets(&sets.first[symbol]));
        own.truncate(MOST_COMPARED);
        places.analysis.effort.glance(own.len().pow(2));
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
            return places.obstacle(
                kind,
                at,
                rivals.iter().map(|&item| items.rule[item]).collect(),
                tokens,
            );
        }
    }
    places.obstacle(kind, place, places.rules_at(place), Vec::new())
}
