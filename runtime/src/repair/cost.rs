//! Ranks repairs by how likely a person is to have made the mistake.

use crate::internal::*;

/// What the search needs to know of a grammar's tokens.
#[derive(Clone, Copy)]
pub struct RepairTokens<'a> {
    /// The tokens whose text varies, such as numbers.
    pub valued: &'a [usize],
    /// The tokens that `%avoid_insert` names.
    pub avoided: &'a [usize],
    /// How often each token occurs in the rules. A frequent one, such as a comma, is more likely to
    /// be missing.
    pub mentions: &'a [u8],
    /// The token that ends a line, which is never deleted or read past, or `NO_TOKEN`.
    pub line_end: usize,
}

/// The cost of a sequence of edits. The fields are compared in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Insertions and deletions.
    edits: u32,
    avoided_insertions: u32,
    /// Like `edits`, but a replacement counts once. So a stray `end` is replaced, rather than
    /// matched by an inserted `do`.
    mistakes: u32,
    inserted_values: u32,
    deleted_values: u32,
    /// The total rarity of the inserted tokens.
    rarity: u32,
}

impl RepairTokens<'_> {
    /// The cost of a sequence that ends in `last`, once `next` is added to it.
    pub fn cost_after(&self, mut cost: Cost, last: Edit<usize>, next: Edit<usize>) -> Cost {
        match next {
            Edit::Keep(_) => return cost,
            Edit::Insert(token) => {
                cost.avoided_insertions += u32::from(self.avoided.contains(&token));
                cost.mistakes += 1;
                cost.inserted_values += u32::from(self.valued.contains(&token));
                cost.rarity += u32::from(u8::MAX - self.mentions[token]);
            }
            Edit::Delete(token) => {
                cost.mistakes += u32::from(!matches!(last, Edit::Insert(_)));
                cost.deleted_values += u32::from(self.valued.contains(&token));
            }
        }
        cost.edits += 1;
        cost
    }
}
