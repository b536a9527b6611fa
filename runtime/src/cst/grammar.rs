//! What a lossless tree needs to know of its grammar.
//!
//! Kinds are numbered: first the tokens, by their own numbers; then skipped text, of which the
//! first kind has no name; and then the nodes that rules make.

use crate::internal::*;

/// The kind of a rule that leaves no node. A node that is given it is taken out of the tree.
pub const NO_NODE: u16 = u16::MAX;
/// The field of a child whose kind alone identifies it.
pub const NO_FIELD: u16 = 0;
/// Kinds are below this, which leaves a bit to mark the tokens that a repair has made up.
pub const KIND_LIMIT: u16 = 1 << 15;

#[derive(Clone, Copy)]
pub struct CstGrammar<'n> {
    pub kind_names: &'n [&'n str],
    pub first_skipped_kind: u16,
    pub first_node_kind: u16,
    pub rules: &'n [CstRule<'n>],
    /// The kind of whitespace, which a scanner may skip without reporting it.
    pub blank_kind: u16,
    /// The scanner's rules whose skipped text must be reported, each with its kind. They are
    /// sorted.
    pub skipped: &'n [(usize, u16)],
    /// The nonterminals that are lists, each with its kind. They are sorted.
    pub lists: &'n [(usize, u16)],
    /// Each LR state in which a list can begin, with that list. They are sorted.
    pub list_starts: &'n [(u32, usize)],
}

#[derive(Clone, Copy)]
pub struct CstRule<'n> {
    pub kind: u16,
    /// How many symbols its right side has.
    pub length: u16,
    /// The position of the shorter list whose items this rule's node takes over.
    pub inner_list: Option<u16>,
    /// The positions whose nodes cannot be told by their kinds, each with its field.
    pub fields: &'n [(u16, u16)],
}

impl CstGrammar<'_> {
    pub fn kind_of_list(&self, symbol: usize) -> Option<u16> {
        let index = self.lists.binary_search_by_key(&symbol, |list| list.0).ok()?;
        Some(self.lists[index].1)
    }

    pub fn lists_starting_in(&self, state: u32) -> impl Iterator<Item = usize> + '_ {
        let first = self.list_starts.partition_point(|start| start.0 < state);
        let starts = self.list_starts[first..].iter().take_while(move |start| start.0 == state);
        starts.map(|start| start.1)
    }
}
