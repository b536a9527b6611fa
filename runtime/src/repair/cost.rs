//! Which of two repairs a person would sooner have made.

use crate::internal::*;

/// What the search needs to know of a grammar's tokens.
#[derive(Clone, Copy)]
pub struct RepairTokens<'a> {
    /// Those that stand for more than one text, such as a number.
    pub valued: &'a [usize],
    /// Those that `%avoid_insert` names.
    pub avoided: &'a [usize],
    /// For each token, how often the rules have it. A comma is left out more often than an `or`.
    pub mentions: &'a [u8],
    /// The one that is neither deleted nor read past, or `NO_TOKEN`.
    pub line_end: usize,
}

/// What a sequence of edits does to the input. Each field counts only where those before it tie.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Insertions and deletions.
    edits: u32,
    avoided_insertions: u32,
    /// As `edits`, but replacing a token counts once. So a stray `end` is replaced, and no `do` is
    /// made up for it to close.
    slips: u32,
    made_up_values: u32,
    lost_values: u32,
    /// Of the inserted tokens, added up.
    rarity: u32,
}

impl RepairTokens<'_> {
    /// The cost of a sequence that ends in `last`, once `next` is added to it.
    pub fn cost_after(&self, mut cost: Cost, last: Edit<usize>, next: Edit<usize>) -> Cost {
        match next {
            Edit::Keep(_) => return cost,
            Edit::Insert(token) => {
                cost.avoided_insertions += u32::from(self.avoided.contains(&token));
                cost.slips += 1;
                cost.made_up_values += u32::from(self.valued.contains(&token));
                cost.rarity += u32::from(u8::MAX - self.mentions[token]);
            }
            Edit::Delete(token) => {
                cost.slips += u32::from(!matches!(last, Edit::Insert(_)));
                cost.lost_values += u32::from(self.valued.contains(&token));
            }
        }
        cost.edits += 1;
        cost
    }
}
