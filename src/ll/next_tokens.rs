//! Finds the tokens that can come after a prefix, by following its reductions.

use std::rc::Rc;

use super::PrefixId;
use super::analysis::Analysis;
use super::obstacle::{Obstacle, ObstacleKind, diverging};
use super::prefixes::Prefixes;
use crate::grammar::{Grammar, RuleId, SymbolId, TokenSet};
use crate::limits::Limit;
use crate::lr::Verdict;

/// The tokens that can come after a prefix, before precedence is applied.
pub struct NextTokens {
    pub shifts: TokenSet,
    /// Each with the tokens that can come after it.
    pub reductions: Vec<(RuleId, TokenSet)>,
    /// Those that follow the procedure too, if it can end here.
    pub all: TokenSet,
}

/// The actions on one token that remain after precedence is applied.
pub struct Resolution {
    pub shifts: bool,
    pub rules: Vec<RuleId>,
    pub fails: bool,
}

impl NextTokens {
    /// The tokens that must be examined one by one: those that can be shifted, those that several
    /// reductions share, and those of an empty rule, which may lie inside a call.
    pub fn disputed(&self, grammar: &Grammar) -> TokenSet {
        let (mut disputed, mut seen) = (self.shifts.clone(), TokenSet::new(grammar));
        for (rule, tokens) in &self.reductions {
            let mut shared = tokens.clone();
            if !grammar.rules[*rule].rhs.is_empty() {
                shared.intersect_with(&seen);
            }
            disputed.add_all(&shared);
            seen.add_all(tokens);
        }
        disputed
    }

    /// Applies precedence to one token, as an LR state would.
    pub fn resolve_token(
        &self,
        analysis: &Analysis<'_>,
        token: SymbolId,
        mut shifts: bool,
    ) -> Resolution {
        let (mut rules, mut fails) = (Vec::new(), false);
        analysis.budget.read(self.reductions.len());
        for &(rule, _) in self.reductions.iter().filter(|reduction| reduction.1.contains(token)) {
            let verdict = analysis.verdict(rule, token).filter(|_| shifts);
            rules.extend(matches!(verdict, None | Some(Verdict::Reduce)).then_some(rule));
            shifts &= matches!(verdict, None | Some(Verdict::Shift));
            fails |= verdict == Some(Verdict::Error);
        }
        Resolution { shifts, rules, fails }
    }
}

/// The result is exact within the procedure, since each reduction is followed to where it leads.
pub fn next_tokens(
    prefixes: &mut Prefixes<'_>,
    prefix: PrefixId,
    depth: usize,
) -> Result<Rc<NextTokens>, Obstacle> {
    let Analysis { items: all, budget, .. } = prefixes.analysis;
    let circular = |prefixes: &Prefixes<'_>| {
        let rules = prefixes.list[prefix].kernel.iter().map(|&item| all.rule[item]).collect();
        prefixes.obstacle(ObstacleKind::Circular, prefix, rules, Vec::new())
    };
    budget.check().map_err(|exceeded| prefixes.too_large(prefix, exceeded))?;
    if let Some(known) = prefixes.next_tokens.get(&prefix) {
        return known.clone().ok_or_else(|| circular(prefixes));
    }
    if prefixes.repeats_itself(prefix) {
        let kernel = &prefixes.list[prefix].kernel;
        let mut since = prefixes
            .down_from(prefix)
            .skip(1)
            .take_while(|&under| prefixes.list[under].kernel != *kernel)
            .chain([prefix]);
        let takes_nothing = since.all(|prefix| {
            prefixes.list[prefix]
                .below
                .is_some_and(|below| prefixes.analysis.sets.nullable[below.1])
        });
        return Err(if takes_nothing {
            circular(prefixes)
        } else {
            diverging(prefixes, prefix, ObstacleKind::Unbounded)
        });
    } else if let Err(exceeded) = budget.limits.check(Limit::Nesting, depth) {
        return Err(diverging(prefixes, prefix, ObstacleKind::TooLarge(exceeded)));
    }
    prefixes.next_tokens.insert(prefix, None);

    let items = prefixes.closure(prefix, None);
    let shifts = prefixes.shifts(&items);
    let mut tokens = shifts.clone();
    if prefixes.is_complete(prefix) {
        tokens.add_all(&prefixes.follow());
    }
    let mut reductions = Vec::new();
    for rule in prefixes.complete_rules(&items) {
        let next = prefixes.after_reducing(prefix, rule);
        let after = next_tokens(prefixes, next, depth + 1)?;
        tokens.add_all(&after.all);
        reductions.push((rule, after.all.clone()));
    }
    budget.store_sets(2 + reductions.len());
    let lookaheads = Rc::new(NextTokens { shifts, reductions, all: tokens });
    prefixes.next_tokens.insert(prefix, Some(lookaheads.clone()));
    Ok(lookaheads)
}
