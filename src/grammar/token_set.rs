//! Sets of tokens, as bits.

use fixedbitset::FixedBitSet;

use super::{Grammar, SymbolId};
use crate::index::Id;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet(FixedBitSet);

impl TokenSet {
    pub fn new(grammar: &Grammar) -> TokenSet {
        TokenSet(FixedBitSet::with_capacity(grammar.token_count))
    }

    pub fn intersects(&self, other: &TokenSet) -> bool {
        !self.0.is_disjoint(&other.0)
    }

    pub fn is_subset(&self, other: &TokenSet) -> bool {
        self.0.is_subset(&other.0)
    }

    pub fn intersect_with(&mut self, other: &TokenSet) {
        self.0.intersect_with(&other.0);
    }

    pub fn contains(&self, token: SymbolId) -> bool {
        self.0.contains(token.index())
    }

    pub fn remove(&mut self, token: SymbolId) {
        self.0.remove(token.index());
    }

    pub fn add_all(&mut self, other: &TokenSet) {
        self.0.union_with(&other.0);
    }

    pub fn remove_all(&mut self, other: &TokenSet) {
        self.0.difference_with(&other.0);
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn iter(&self) -> impl Iterator<Item = SymbolId> {
        self.0.ones().map(SymbolId::new)
    }

    pub fn common<'a>(&'a self, other: &'a TokenSet) -> impl Iterator<Item = SymbolId> {
        self.0.intersection(&other.0).map(SymbolId::new)
    }
}

impl Extend<SymbolId> for TokenSet {
    fn extend<Tokens: IntoIterator<Item = SymbolId>>(&mut self, tokens: Tokens) {
        tokens.into_iter().for_each(|token| self.0.insert(token.index()));
    }
}
