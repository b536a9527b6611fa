//! Looks from a place through its reductions to the tokens that can come, and says what is to
//! blame when that has no end.

use std::rc::Rc;

use super::PlaceId;
use super::analysis::Analysis;
use super::places::{Obstacle, ObstacleKind, Outlook, Places};
use crate::grammar::TokenSet;
use crate::limits::Limit;
use crate::lr::ItemId;

/// Exact inside the procedure, since each reduction is followed to where it leads.
pub fn outlook(
    places: &mut Places<'_>,
    place: PlaceId,
    depth: usize,
) -> Result<Rc<Outlook>, Obstacle> {
    let Analysis { grammar, items: all, effort, .. } = places.analysis;
    let circular = |places: &Places<'_>| {
        let rules = places.list[place].kernel.iter().map(|&item| all.rule[item]).collect();
        places.obstacle(ObstacleKind::Circular, place, rules, Vec::new())
    };
    if let Some(known) = places.outlooks.get(&place) {
        return known.clone().ok_or_else(|| circular(places));
    }
    effort.check().map_err(|exceeded| places.too_large(place, exceeded))?;
    effort.glance(places.down_from(place).count() * 4);
    let kernel = &places.list[place].kernel;
    // A place that comes back on top of itself would go on doing so.
    if places.down_from(place).filter(|&under| places.list[under].kernel == *kernel).count() > 2 {
        let mut since = places
            .down_from(place)
            .skip(1)
            .take_while(|&under| places.list[under].kernel != *kernel)
            .chain([place]);
        let takes_nothing = since.all(|place| {
            places.list[place].below.is_some_and(|below| places.analysis.sets.nullable[below.1])
        });
        return Err(if takes_nothing {
            circular(places)
        } else {
            diverging(places, place, ObstacleKind::Unbounded)
        });
    } else if let Err(exceeded) = effort.limits.check(Limit::Nesting, depth) {
        return Err(diverging(places, place, ObstacleKind::TooLarge(exceeded)));
    }
    places.outlooks.insert(place, None);

    let items = places.closure(place, None);
    let mut shifts = TokenSet::new(grammar);
    shifts.extend(
        items.iter().filter_map(|&item| all.next[item]).filter(|&symbol| grammar.is_token(symbol)),
    );
    let mut tokens = shifts.clone();
    if places.is_complete(place) {
        tokens.add_all(&places.follow());
    }
    let mut reductions = Vec::new();
    for rule in places.complete_rules(&items) {
        let next = places.after_reducing(place, rule);
        let after = outlook(places, next, depth + 1)?;
        tokens.add_all(&after.all);
        reductions.push((rule, after.all.clone()));
    }
    effort.keep_sets(2 + reductions.len());
    let outlook = Rc::new(Outlook { shifts, reductions, all: tokens });
    places.outlooks.insert(place, Some(outlook.clone()));
    Ok(outlook)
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
