//! Distinguishes lists, whose nesting is flattened in the tree, from other recursive nonterminals.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, RuleId, SymbolId};

/// A list recurs only at the start of its rules, or only at their end. Either it can be empty, or
/// its non-recursive rules are single items and the recursive ones add one item, with at most one
/// form of separator.
pub fn is_list(grammar: &Grammar, symbol: SymbolId) -> bool {
    let right = |rule: &RuleId| &grammar.rules[*rule].rhs[..];
    let (recursive, shortest): (Vec<RuleId>, Vec<RuleId>) =
        grammar.rules_of[symbol].iter().partition(|rule| right(rule).contains(&symbol));
    let is_addition = |added: &&[SymbolId]| !added.is_empty() && !added.contains(&symbol);
    let after = |rule| right(rule).strip_prefix(&[symbol]).filter(is_addition);
    let before = |rule| right(rule).strip_suffix(&[symbol]).filter(is_addition);
    let grows_at_end = recursive.iter().all(|rule| after(rule).is_some());
    if recursive.is_empty() || !(grows_at_end || recursive.iter().all(|one| before(one).is_some()))
    {
        return false;
    }
    if shortest.iter().any(|rule| right(rule).is_empty()) {
        return true;
    }

    let is_sound = |rule: &&RuleId| !right(rule).contains(&SymbolId::ERROR);
    let items: BTreeSet<&[SymbolId]> = shortest.iter().filter(is_sound).map(right).collect();
    let sound = || recursive.iter().filter(is_sound);
    let additions: Vec<&[SymbolId]> =
        sound().filter_map(|one| after(one).or(before(one))).collect();
    let written: BTreeSet<RuleId> = sound().map(|&rule| grammar.as_written(rule)).collect();
    let is_added = |item: &&[SymbolId]| {
        let adds = |added: &&[SymbolId]| match grows_at_end {
            true => added.ends_with(item),
            false => added.starts_with(item),
        };
        additions.iter().any(adds)
    };
    (written.len() == 1 || additions.iter().all(|added| items.contains(added)))
        && items.iter().all(is_added)
}
