//! Items: rules with a dot. Those of one rule are consecutive, so moving the dot adds one.

use super::State;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::{Id, IndexVec, id_type};

id_type!(ItemId);

impl ItemId {
    #[inline(always)]
    pub fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }

    #[inline(always)]
    pub fn retreated(self) -> ItemId {
        ItemId(self.0 - 1)
    }
}

#[derive(Clone)]
pub struct Items {
    /// The symbol after the dot.
    pub next: IndexVec<ItemId, Option<SymbolId>>,
    pub rule: IndexVec<ItemId, RuleId>,
    /// The item with the dot at the start.
    pub first: IndexVec<RuleId, ItemId>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Items {
        let mut items = Items {
            next: IndexVec::default(),
            rule: IndexVec::default(),
            first: IndexVec::default(),
        };
        for (id, rule) in grammar.useful_rules() {
            items.first.push(ItemId::new(items.next.len()));
            for next in rule.rhs.iter().copied().map(Some).chain([None]) {
                items.next.push(next);
                items.rule.push(id);
            }
        }
        items
    }

    /// How many symbols are before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first[self.rule[item]].index()
    }

    /// The symbol before the dot.
    pub fn previous(&self, item: ItemId) -> Option<SymbolId> {
        self.next[ItemId(item.0.checked_sub(1)?)]
    }

    /// The item with the dot at the end.
    pub fn last(&self, rule: RuleId, grammar: &Grammar) -> ItemId {
        ItemId::new(self.first[rule].index() + grammar.rules[rule].rhs.len())
    }
}

/// Computes closures, one after another, without allocating.
pub struct Closure {
    items: Vec<ItemId>,
    /// The last round in which each nonterminal's rules were added.
    added_in: IndexVec<SymbolId, u32>,
    round: u32,
}

impl Closure {
    pub fn new(grammar: &Grammar) -> Closure {
        Closure {
            items: Vec::new(),
            added_in: IndexVec::filled(0, grammar.symbols.len()),
            round: 0,
        }
    }

    /// A finished state's closure can be read off its gotos.
    pub fn listed(state: &State, grammar: &Grammar, items: &Items) -> impl Iterator<Item = ItemId> {
        let rules = state.gotos.iter().flat_map(|goto| &grammar.rules_of[goto.symbol]);
        state.kernel.iter().copied().chain(rules.map(|&rule| items.first[rule]))
    }

    /// The kernel, and then what it adds, in no special order.
    pub fn of(&mut self, kernel: &[ItemId], grammar: &Grammar, items: &Items) -> &[ItemId] {
        self.round += 1;
        self.items.clear();
        self.items.extend(kernel);
        let mut done = 0;
        while done < self.items.len() {
            if let Some(symbol) = items.next[self.items[done]]
                && !grammar.is_token(symbol)
                && std::mem::replace(&mut self.added_in[symbol], self.round) != self.round
            {
                self.items.extend(grammar.rules_of[symbol].iter().map(|&rule| items.first[rule]));
            }
            done += 1;
        }
        &self.items
    }
}
