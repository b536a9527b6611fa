//! An engine's stack, of LR states or of positions in rules.
//!
//! It can be restored to what it was when the lookahead was read. An error may be detected only
//! after some default reductions, and exact expected tokens need the stack from before those. The
//! top is kept outside the slots. So, while the lookahead stays the same, only an empty rule or a
//! call overwrites a slot, and only then must anything be saved.

use crate::internal::*;

#[derive(Default)]
pub struct StateStack {
    /// The first `depth` are the states under the top one. The rest is room.
    pub slots: Vec<u32>,
    pub depth: usize,
    pub state: u32,
    pub marked: StackMark,
    /// Only where the grammar may loop: the reductions since the last token other than the end
    /// was read, and the depth then.
    #[cfg(not(without = "loops"))]
    pub reductions: usize,
    #[cfg(not(without = "loops"))]
    pub depth_at_token: usize,
    /// The depths at which a repair has left a symbol with no value, the top one last.
    #[cfg(not(without = "repair"))]
    pub missing: Vec<usize>,
    /// The lowest address of the thread's own stack that recursive descent may use.
    #[cfg(not(without = "top_down"))]
    pub native_floor: usize,
    #[cfg(not(without = "shortcuts"))]
    pub shortcuts: Shortcuts,
}

impl StateStack {
    pub fn below(&self) -> &[u32] {
        &self.slots[..self.depth]
    }

    /// Puts `state` in the slot at `depth`.
    #[inline]
    pub fn store(&mut self, depth: usize, state: u32, max_depth: usize) -> Result<(), Stop> {
        #[cfg(not(without = "shortcuts"))]
        self.shortcuts.forget_above(depth);
        if depth >= self.slots.len() {
            if depth >= max_depth {
                return Err(Stop::TooDeep);
            }
            self.slots = grown(&self.slots, max_depth);
        }
        self.slots[depth] = state;
        Ok(())
    }

    /// Takes the top state off. There must be one under it.
    pub fn pop(&mut self) {
        (self.depth, self.state) = (self.depth - 1, self.slots[self.depth - 1]);
    }

    #[inline]
    pub fn mark(&mut self, depth: usize, state: u32) {
        (self.marked.depth, self.marked.state) = (depth, state);
    }

    #[cfg(not(without = "saved_slots"))]
    pub fn forget_saved(&mut self) {
        self.marked.saved.clear();
    }

    /// Call this before the slot at `depth` is overwritten while a lookahead waits.
    #[cfg(not(without = "saved_slots"))]
    #[inline]
    pub fn save(&mut self, depth: usize, lookahead: usize) {
        if depth < self.marked.depth {
            self.marked.save_down_to(depth, &self.slots, lookahead);
        }
    }

    /// The stack as it was at the mark, and the shortcuts that are still valid for it.
    #[cfg(not(without = "shortcuts"))]
    pub fn at_mark(&mut self, lookahead: usize) -> (ScratchStack<'_>, &mut Shortcuts) {
        (self.marked.restored(&self.slots, lookahead), &mut self.shortcuts)
    }
}

/// What a stack was when the lookahead was read.
#[derive(Default)]
pub struct StackMark {
    pub depth: usize,
    state: u32,
    /// What the slots held then, from `depth` down, as far as they have been overwritten.
    #[cfg(not(without = "saved_slots"))]
    saved: Vec<u32>,
    /// The number of the lookahead that `saved` belongs to, so that a new mark need not clear it.
    #[cfg(not(without = "saved_slots"))]
    saved_for: usize,
}

impl StackMark {
    #[inline(never)]
    fn save_down_to(&mut self, depth: usize, slots: &[u32], lookahead: usize) {
        if mem::replace(&mut self.saved_for, lookahead) != lookahead {
            self.saved.clear();
        }
        while depth + self.saved.len() < self.depth {
            self.saved.push(slots[self.depth - self.saved.len() - 1]);
        }
    }

    /// The marked stack, from the slots as they are now.
    #[inline(never)]
    pub fn restored<'a>(&self, slots: &'a [u32], lookahead: usize) -> ScratchStack<'a> {
        #[cfg(not(without = "saved_slots"))]
        if self.saved_for == lookahead {
            // This compiles much faster than a clone and `reverse`.
            let mut own = Vec::new();
            for &state in self.saved.iter().rev() {
                own.push(state);
            }
            return ScratchStack { shared: &slots[..self.depth - own.len()], own, top: self.state };
        }
        ScratchStack::new(&slots[..self.depth], self.state)
    }
}

/// A stack on which moves are tried out. It starts as a view of the parser's, and copies nothing.
#[derive(Clone)]
pub struct ScratchStack<'a> {
    /// What is left of the parser's slots.
    pub shared: &'a [u32],
    /// The states between those and the top.
    pub own: Vec<u32>,
    pub top: u32,
}

impl<'a> ScratchStack<'a> {
    pub fn new(shared: &'a [u32], top: u32) -> Self {
        ScratchStack { shared, own: Vec::new(), top }
    }

    /// How many states are under the top one.
    pub fn depth(&self) -> usize {
        self.shared.len() + self.own.len()
    }

    /// The state that has `depth` others under it.
    pub fn state_at(&self, depth: usize) -> u32 {
        let own = || self.own.get(depth - self.shared.len()).unwrap_or(&self.top);
        *self.shared.get(depth).unwrap_or_else(own)
    }

    pub fn push(&mut self, state: u32) {
        self.own.push(mem::replace(&mut self.top, state));
    }

    /// Takes the top state off. There must be one under it.
    pub fn pop(&mut self) {
        self.top = self.state_at(self.depth() - 1);
        if self.own.pop().is_none() {
            self.shared = &self.shared[..self.shared.len() - 1];
        }
    }

    /// Goes on down to where an earlier walk from here ended, if there was one.
    #[cfg(not(without = "shortcuts"))]
    pub fn take_shortcut(&mut self, walk: &mut StackWalk<'_>) {
        if self.own.is_empty() {
            let (depth, top) = walk.reach((self.shared.len(), self.top));
            (self.shared, self.top) = (&self.shared[..depth], top);
        }
    }
}

/// A copy with more room. This compiles much faster than `Vec::resize`.
#[cold]
#[inline(never)]
fn grown(slots: &[u32], max_depth: usize) -> Vec<u32> {
    let mut grown = vec![0; (slots.len() * 2).max(64).min(max_depth)];
    grown[..slots.len()].copy_from_slice(slots);
    grown
}
