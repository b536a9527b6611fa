//! FIRST of the symbols after an item's dot, in a time that does not grow with the length of the
//! rule.

use super::{ItemId, Items};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, TokenSet};
use crate::index::IndexVec;

pub struct Suffixes {
    /// For each item, the nearest one from it on that adds to FIRST. Its next symbol is not
    /// nullable, or is absent, or can begin with a token that the nullable symbols after it cannot.
    next_significant: IndexVec<ItemId, ItemId>,
    nullable: IndexVec<ItemId, bool>,
}

impl Suffixes {
    pub fn new(grammar: &Grammar, items: &Items, sets: &Sets) -> Suffixes {
        let mut next_significant: IndexVec<ItemId, ItemId> = items.next.ids().collect();
        let mut nullable = IndexVec::filled(true, items.next.len());
        // FIRST of the current run of nullable symbols.
        let mut after: Option<TokenSet> = None;
        for item in items.next.ids().rev() {
            let Some(symbol) = items.next[item].filter(|&symbol| sets.nullable[symbol]) else {
                (nullable[item], after) = (items.next[item].is_none(), None);
                continue;
            };
            nullable[item] = nullable[item.advanced()];
            let after = after.get_or_insert_with(|| TokenSet::new(grammar));
            if sets.first[symbol].is_subset(after) {
                next_significant[item] = next_significant[item.advanced()];
            }
            after.add_all(&sets.first[symbol]);
        }
        Suffixes { next_significant, nullable }
    }

    pub fn is_nullable(&self, item: ItemId) -> bool {
        self.nullable[item]
    }

    /// Adds FIRST of the symbols after the dot to `tokens`.
    pub fn add_first(&self, item: ItemId, items: &Items, sets: &Sets, tokens: &mut TokenSet) {
        let mut item = self.next_significant[item];
        while let Some(symbol) = items.next[item] {
            tokens.add_all(&sets.first[symbol]);
            if !sets.nullable[symbol] {
                break;
            }
            item = self.next_significant[item.advanced()];
        }
    }
}
