//! The facts about the whole grammar that rewriting needs.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::as_written::clashes;
use super::budget::Budget;
use crate::grammar::relations::component_numbers;
use crate::grammar::sets::{self, Sets};
use crate::grammar::{Grammar, RuleId, SymbolId, TokenSet};
use crate::index::IndexVec;
use crate::limits::Limits;
use crate::lr::{self, Closure, ItemId, Items, Suffixes, Verdict};

pub struct Analysis<'g> {
    pub grammar: &'g Grammar,
    pub items: Items,
    pub sets: Sets,
    pub suffixes: Suffixes,
    /// Nonterminals that can begin with one another have the same number.
    pub left_recursion_group: IndexVec<SymbolId, usize>,
    /// Whether `error` can be the symbol's first leaf, with no empty rule before it.
    pub begins_with_error: IndexVec<SymbolId, bool>,
    pub may_loop_without_input: bool,
    pub is_ll1_as_written: bool,
    pub budget: Budget<'g>,
}

impl<'g> Analysis<'g> {
    pub fn new(grammar: &'g Grammar, limits: &'g Limits) -> Self {
        let sets = Sets::new(grammar);
        let count = grammar.symbols.len();
        let left_corners: Vec<(SymbolId, SymbolId)> = grammar
            .own_rules()
            .filter_map(|(_, rule)| Some((rule.lhs, *rule.rhs.first()?)))
            .collect();
        let items = Items::new(grammar);
        let is_ll1_as_written = clashes(grammar, &sets).next().is_none();
        Analysis {
            grammar,
            suffixes: Suffixes::new(grammar, &items, &sets),
            items,
            sets,
            left_recursion_group: component_numbers(count, &left_corners),
            begins_with_error: symbols_beginning_with_error(count, &left_corners),
            may_loop_without_input: sets::may_loop_without_input(grammar),
            is_ll1_as_written,
            budget: Budget::new(grammar, limits),
        }
    }

    /// An empty set of symbols.
    pub fn no_symbols(&self) -> FixedBitSet {
        self.budget.read(self.grammar.symbols.len() / 512);
        FixedBitSet::with_capacity(self.grammar.symbols.len())
    }

    /// FIRST of the symbols after the dot.
    pub fn first_after(&self, item: ItemId) -> TokenSet {
        let mut tokens = TokenSet::new(self.grammar);
        self.budget.read_sets(1);
        self.suffixes.add_first(item, &self.items, &self.sets, &mut tokens);
        tokens
    }

    pub fn verdict(&self, rule: RuleId, token: SymbolId) -> Option<Verdict> {
        lr::verdict(self.grammar.rule_precedence(rule)?, self.grammar.symbols[token].precedence?)
    }

    /// Whether `token` can follow `rule` only through the items that could shift it right here. If
    /// so, it is like a dangling `else`: shifting it now or later parses the same construct.
    pub fn dangles(&self, rule: RuleId, token: SymbolId, shifting_items: &[ItemId]) -> bool {
        let (grammar, items) = (self.grammar, &self.items);
        let (mut ended, mut waiting) = (BTreeSet::new(), vec![grammar.rules[rule].lhs]);
        let mut after = BTreeSet::new();
        while let Some(symbol) = waiting.pop() {
            if !ended.insert(symbol) {
                continue;
            }
            self.budget.read(items.next.len());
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
                    .all(|item| items.next[*item] != Some(token) || shifting_items.contains(item));
            }
        }
    }

    /// Adds `item` and those that it becomes over nullable symbols, and gives the last.
    fn past_nullable(&self, mut item: ItemId, found: &mut BTreeSet<ItemId>) -> ItemId {
        loop {
            found.insert(item);
            self.budget.store(1);
            match self.items.next[item] {
                Some(symbol) if self.sets.nullable[symbol] => item = item.advanced(),
                _ => return item,
            }
        }
    }
}

/// Marks `error`, and every symbol with a rule that begins with a marked one.
fn symbols_beginning_with_error(
    count: usize,
    left_corners: &[(SymbolId, SymbolId)],
) -> IndexVec<SymbolId, bool> {
    let mut begun: IndexVec<SymbolId, Vec<SymbolId>> = IndexVec::filled(Vec::new(), count);
    left_corners.iter().for_each(|&(lhs, first)| begun[first].push(lhs));
    let (mut begins_with_error, mut waiting) =
        (IndexVec::filled(false, count), vec![SymbolId::ERROR]);
    while let Some(symbol) = waiting.pop() {
        begins_with_error[symbol] = true;
        waiting.append(&mut begun[symbol]);
    }
    begins_with_error
}
