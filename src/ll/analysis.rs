//! What rewriting needs to know of the grammar as a whole.

use std::collections::BTreeSet;

use crate::grammar::sets::{self, Sets};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::lr::{self, Closure, ItemId, Items, Verdict};

pub struct Analysis<'g> {
    pub grammar: &'g Grammar,
    pub items: Items,
    pub sets: Sets,
    /// Nonterminals that can begin with one another have the same number.
    pub family: IndexVec<SymbolId, usize>,
    /// Whether `error` can be the symbol's first leaf, with no empty rule before it.
    pub catches: IndexVec<SymbolId, bool>,
    /// Whether a descent could go round without taking a token, even with loops for left
    /// recursion: by a cycle, or by left recursion behind a nullable symbol.
    pub may_spin: bool,
}

impl<'g> Analysis<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let sets = Sets::new(grammar);
        let count = grammar.symbols.len();
        let corners: Vec<(SymbolId, SymbolId)> = grammar
            .own_rules()
            .filter_map(|(_, rule)| Some((rule.lhs, *rule.rhs.first()?)))
            .collect();
        let (family, components) = numbered_components(count, &corners);

        let mut catches = IndexVec::filled(false, count);
        for component in &components {
            let first_symbols = component
                .iter()
                .flat_map(|&symbol| &grammar.rules_of[symbol])
                .filter_map(|&rule| grammar.rules[rule].rhs.first());
            let does = component == &[SymbolId::ERROR]
                || first_symbols.clone().any(|&first| catches[first]);
            component.iter().for_each(|&symbol| catches[symbol] = does);
        }

        let behind_nullable = grammar.own_rules().flat_map(|(_, rule)| {
            let nullable = rule.rhs.iter().take_while(|&&symbol| sets.nullable[symbol]).count();
            rule.rhs.iter().skip(1).take(nullable).map(|&symbol| (rule.lhs, symbol))
        });
        let hidden: Vec<(SymbolId, SymbolId)> = behind_nullable.collect();
        let (wider_family, _) = numbered_components(count, &[&corners[..], &hidden].concat());
        let may_spin = sets::has_cycle(grammar)
            || hidden.iter().any(|&(from, to)| wider_family[from] == wider_family[to]);
        Analysis { grammar, items: Items::new(grammar), sets, family, catches, may_spin }
    }

    pub fn verdict(&self, rule: RuleId, token: SymbolId) -> Option<Verdict> {
        lr::verdict(self.grammar.rule_precedence(rule)?, self.grammar.symbols[token].precedence?)
    }

    /// Whether `token` can follow `rule` only by way of the items that could take it right here.
    /// Then it is a dangling `else`: taking it now or later is the same construct.
    pub fn dangles(&self, rule: RuleId, token: SymbolId, takers: &[ItemId]) -> bool {
        let (grammar, items) = (self.grammar, &self.items);
        let (mut ended, mut waiting) = (BTreeSet::new(), vec![grammar.rules[rule].lhs]);
        let mut after = BTreeSet::new();
        while let Some(symbol) = waiting.pop() {
            if !ended.insert(symbol) {
                continue;
            }
            for item in items.next.ids().filter(|&item| items.next[item] == Some(symbol)) {
                let last = self.past_nullable(item.advanced(), &mut after);
                waiting.extend(
                    items.next[last].is_none().then(|| grammar.rules[items.rule[last]].lhs),
                );
            }
        }
        let mut closure = Closure::new(grammar);
        loop {
            let (kernel, known) = (after.iter().copied().collect::<Vec<_>>(), after.len());
            for &item in closure.of(&kernel, grammar, items) {
                self.past_nullable(item, &mut after);
            }
            if after.len() == known {
                return after
                    .iter()
                    .all(|item| items.next[*item] != Some(token) || takers.contains(item));
            }
        }
    }

    /// Adds `item` and those that it becomes over nullable symbols, and gives the last.
    fn past_nullable(&self, mut item: ItemId, found: &mut BTreeSet<ItemId>) -> ItemId {
        loop {
            found.insert(item);
            match self.items.next[item] {
                Some(symbol) if self.sets.nullable[symbol] => item = item.advanced(),
                _ => return item,
            }
        }
    }
}

fn numbered_components(
    count: usize,
    edges: &[(SymbolId, SymbolId)],
) -> (IndexVec<SymbolId, usize>, Vec<Vec<SymbolId>>) {
    let components = sets::components(count, edges);
    let mut numbers = IndexVec::filled(0, count);
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|&symbol| numbers[symbol] = number);
    }
    (numbers, components)
}
