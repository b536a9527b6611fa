//! Looks from a place through its reductions to the tokens that can come.

use std::rc::Rc;

use super::PlaceId;
use super::analysis::Analysis;
use super::obstacle::{Obstacle, ObstacleKind, diverging};
use super::places::Places;
use crate::grammar::{RuleId, SymbolId, TokenSet};
use crate::limits::Limit;
use crate::lr::Verdict;

/// The tokens that can come at a place, before precedence has its say.
pub struct Outlook {
    pub shifts: TokenSet,
    /// Each with the tokens that can come after it.
    pub reductions: Vec<(RuleId, TokenSet)>,
    /// Those that follow the procedure too, if it can end here.
    pub all: TokenSet,
}

/// What precedence leaves of the ways to go on with one token.
pub struct Survivors {
    pub shifts: bool,
    pub rules: Vec<RuleId>,
    pub fails: bool,
}

impl Outlook {
    /// As an LR state would settle it.
    pub fn survivors(
        &self,
        analysis: &Analysis<'_>,
        token: SymbolId,
        mut shifts: bool,
    ) -> Survivors {
        let (mut rules, mut fails) = (Vec::new(), false);
        analysis.effort.glance(self.reductions.len());
        for &(rule, _) in self.reductions.iter().filter(|reduction| reduction.1.contains(token)) {
            let verdict = analysis.verdict(rule, token).filter(|_| shifts);
            rules.extend(matches!(verdict, None | Some(Verdict::Reduce)).then_some(rule));
            shifts &= matches!(verdict, None | Some(Verdict::Shift));
            fails |= verdict == Some(Verdict::Error);
        }
        Survivors { shifts, rules, fails }
    }
}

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
    effort.check().map_err(|exceeded| places.too_large(place, exceeded))?;
    if let Some(known) = places.outlooks.get(&place) {
        return known.clone().ok_or_else(|| circular(places));
    }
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
