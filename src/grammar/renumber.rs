//! Reorders symbols and rules, and updates everything that refers to them.

use super::{Action, Composition, Origin, Rule, RuleId, Start, Symbol, SymbolId};
use crate::index::{Id, IndexVec};

/// For each old id, the new one.
pub type NewIds<I> = IndexVec<I, I>;

/// The old ids in their new order, and the new id of each old one.
pub fn sorted<I: Id, K: Ord>(
    ids: impl Iterator<Item = I>,
    key: impl Fn(I) -> K,
) -> (Vec<I>, NewIds<I>) {
    let mut order: Vec<I> = ids.collect();
    order.sort_by_cached_key(|&id| key(id));
    let mut new_ids = IndexVec::filled(I::new(0), order.len());
    for (new, &old) in order.iter().enumerate() {
        new_ids[old] = I::new(new);
    }
    (order, new_ids)
}

/// For each symbol, which of these rules are its own.
pub fn rules_of<'r>(
    rules: impl Iterator<Item = &'r Rule>,
    symbol_count: usize,
) -> IndexVec<SymbolId, Vec<RuleId>> {
    let mut rules_of: IndexVec<SymbolId, Vec<RuleId>> = IndexVec::filled(Vec::new(), symbol_count);
    for (index, rule) in rules.enumerate() {
        rules_of[rule.lhs].push(RuleId::new(index));
    }
    rules_of
}

impl Symbol {
    pub fn renumber(&mut self, symbols: &NewIds<SymbolId>) {
        if let Origin::Instance(arguments) = &mut self.origin {
            arguments.iter_mut().for_each(|argument| argument.1 = symbols[argument.1]);
        }
    }
}

impl Rule {
    pub fn renumber(&mut self, symbols: &NewIds<SymbolId>, rules: &NewIds<RuleId>) {
        let mentioned =
            self.rhs.iter_mut().chain([&mut self.lhs]).chain(&mut self.precedence_token);
        mentioned.for_each(|symbol| *symbol = symbols[*symbol]);
        self.host = self.host.map(|(host, position)| (rules[host], position));
        if let Action::Composed(composition) = &mut self.action {
            composition.renumber(rules);
        }
    }
}

impl Composition {
    fn renumber(&mut self, rules: &NewIds<RuleId>) {
        self.rule = rules[self.rule];
        self.parts.iter_mut().flatten().for_each(|part| part.renumber(rules));
    }
}

impl Start {
    pub fn renumbered(self, symbols: &NewIds<SymbolId>) -> Start {
        Start { symbol: symbols[self.symbol], selector: self.selector.map(|id| symbols[id]) }
    }
}
