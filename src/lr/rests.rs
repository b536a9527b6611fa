//! What the symbols after an item's dot can begin with, in a time that does not grow with the rule.

use super::{ItemId, Items};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, TokenSet};
use crate::index::IndexVec;

pub struct Rests {
    /// The nearest item, from this one on, that has next a solid symbol, none, or a nullable one
    /// that begins with a token that the symbols after it do not.
    telling: IndexVec<ItemId, ItemId>,
    nullable: IndexVec<ItemId, bool>,
}

impl Rests {
    pub fn new(grammar: &Grammar, items: &Items, sets: &Sets) -> Rests {
        let mut telling: IndexVec<ItemId, ItemId> = items.next.ids().collect();
        let mut nullable = IndexVec::filled(true, items.next.len());
        // Of the run of nullable symbols at hand.
        let mut after: Option<TokenSet> = None;
        for item in items.next.ids().rev() {
            let Some(symbol) = items.next[item].filter(|&symbol| sets.nullable[symbol]) else {
                (nullable[item], after) = (items.next[item].is_none(), None);
                continue;
            };
            nullable[item] = nullable[item.advanced()];
            let after = after.get_or_insert_with(|| TokenSet::new(grammar));
            if sets.first[symbol].is_subset(after) {
                telling[item] = telling[item.advanced()];
            }
            after.add_all(&sets.first[symbol]);
        }
        Rests { telling, nullable }
    }

    pub fn is_nullable(&self, item: ItemId) -> bool {
        self.nullable[item]
    }

    /// Adds FIRST of the symbols after the dot to `tokens`.
    pub fn add_first(&self, item: ItemId, items: &Items, sets: &Sets, tokens: &mut TokenSet) {
        let mut item = self.telling[item];
        while let Some(symbol) = items.next[item] {
            tokens.add_all(&sets.first[symbol]);
            if !sets.nullable[symbol] {
                break;
            }
            item = self.telling[item.advanced()];
        }
    }
}
