//! An engine's stack, of LR states or of positions in rules. It can also tell what it was when
//! the lookahead was read.
//!
//! An error may show only after moves that were made by default, and exact expected sets need
//! the stack from before them. The top is kept outside the slots, so while the same lookahead
//! waits only an empty rule or a call overwrites a slot, and only then must anything be saved.

use crate::internal::*;

#[derive(Default)]
pub struct StateStack {
    /// The first `depth` are the states under the top one. The rest is room.
    pub slots: Vec<u32>,
    pub depth: usize,
    pub state: u32,
    pub marked_depth: usize,
    marked_state: u32,
    /// What the slots held at the mark, from `marked_depth` down.
    saved: Vec<u32>,
    /// The number of the lookahead that `saved` is for. It spares `mark` from clearing it.
    saved_for: usize,
    /// Only where the grammar may loop: the reductions since the last token other than the end
    /// was read, and the depth then.
    pub reductions: usize,
    pub depth_at_token: usize,
    /// The depths at which a repair has left a symbol with no value, the top one last.
    pub missing: Vec<usize>,
    /// The lowest address of the thread's own stack that recursive descent may use.
    pub native_floor: usize,
}

impl StateStack {
    pub fn below(&self) -> &[u32] {
        &self.slots[..self.depth]
    }

    /// Puts `state` in the slot at `depth`.
    #[inline]
    pub fn store(&mut self, depth: usize, state: u32, max_depth: usize) -> Result<(), Stop> {
        match self.slots.get_mut(depth) {
            Some(slot) => *slot = state,
            None if depth < max_depth => {
                self.slots = grown(mem::take(&mut self.slots), state, max_depth)
            }
            None => return Err(Stop::TooDeep),
        }
        Ok(())
    }

    /// Takes the top state off. There must be one under it.
    pub fn pop(&mut self) {
        self.depth -= 1;
        self.state = self.slots[self.depth];
    }

    #[inline]
    pub fn mark(&mut self, depth: usize, state: u32) {
        self.marked_depth = depth;
        self.marked_state = state;
    }

    pub fn forget_saved(&mut self) {
        self.saved.clear();
    }

    /// Call this before the slot at `depth` is overwritten while a lookahead waits.
    #[inline]
    pub fn save(&mut self, depth: usize, lookahead: usize) {
        if depth < self.marked_depth {
            self.save_down_to(depth, lookahead);
        }
    }

    #[inline(never)]
    fn save_down_to(&mut self, depth: usize, lookahead: usize) {
        if mem::replace(&mut self.saved_for, lookahead) != lookahead {
            self.forget_saved();
        }
        while depth + self.saved.len() < self.marked_depth {
            self.saved.push(self.slots[self.marked_depth - self.saved.len() - 1]);
        }
    }

    /// What was under the top, and the top.
    pub fn at_mark(&self, lookahead: usize) -> (Vec<u32>, u32) {
        let saved = if self.saved_for == lookahead { &self.saved[..] } else { &[] };
        let mut below = self.slots[..self.marked_depth - saved.len()].to_vec();
        below.extend(saved.iter().rev());
        (below, self.marked_state)
    }
}

/// By value, so that the engine's loop can keep the stack in registers.
#[cold]
#[inline(never)]
fn grown(mut slots: Vec<u32>, state: u32, max_depth: usize) -> Vec<u32> {
    slots.resize((slots.len() * 2).max(64).min(max_depth), state);
    slots
}
