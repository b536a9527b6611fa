//! Keeps many errors on a deep stack from taking quadratic time.
//!
//! To learn whether a token could come next, a parser follows that token's reductions down its
//! stack. In a right-recursive list they go all the way, at every error. So a long walk leaves
//! shortcuts to where it ended, and they hold until a slot under them is overwritten.
//!
//! The fast paths do not record which slots they write, so they are off while shortcuts exist.
//! Unused shortcuts are dropped once the slow moves have cost as much as finding them did.

use crate::internal::*;

/// A walk looks for a shortcut once in this many slots.
pub const SHORTCUT_BLOCK: usize = 16;

/// A stack, as how many of the parser's slots it has and the state on top of those.
pub type StackLevel = (usize, u32);

#[derive(Clone, Copy)]
struct Shortcut {
    token: usize,
    from: StackLevel,
    to: StackLevel,
}

#[derive(Default)]
pub struct Shortcuts {
    /// By the block of slots in which they start.
    blocks: Vec<Vec<Shortcut>>,
    /// For how many more of the parser's moves they are kept, unless one is used.
    moves_left: usize,
}

impl Shortcuts {
    /// Begins to follow `token` down a stack of `depth` slots.
    pub fn walk(&mut self, token: usize, depth: usize) -> StackWalk<'_> {
        StackWalk { shortcuts: self, token, level: (depth, 0), entered: Vec::new() }
    }

    /// Call this before the slot at `depth` is written.
    #[inline]
    pub fn forget_above(&mut self, depth: usize) {
        if !self.blocks.is_empty() {
            self.blocks.truncate(depth / SHORTCUT_BLOCK);
        }
    }

    /// Counts a move of the parser, and tells whether that move must stay off the fast path.
    #[inline]
    pub fn need_slow_move(&mut self) -> bool {
        match self.moves_left.checked_sub(1) {
            Some(left) => self.moves_left = left,
            None => self.forget_above(0),
        }
        !self.blocks.is_empty()
    }

    fn find(&mut self, token: usize, from: StackLevel) -> Option<StackLevel> {
        for shortcut in self.blocks.get(from.0 / SHORTCUT_BLOCK)? {
            if shortcut.token == token && shortcut.from == from {
                self.moves_left = self.moves_left.max(from.0);
                return Some(shortcut.to);
            }
        }
        None
    }

    fn add(&mut self, shortcut: Shortcut) {
        let depth = shortcut.from.0;
        while self.blocks.len() <= depth / SHORTCUT_BLOCK {
            self.blocks.push(Vec::new());
        }
        self.blocks[depth / SHORTCUT_BLOCK].push(shortcut);
        self.moves_left = self.moves_left.max(depth);
    }
}

/// One token's way down the stack.
pub struct StackWalk<'a> {
    shortcuts: &'a mut Shortcuts,
    token: usize,
    level: StackLevel,
    /// Where it came into each block that had no shortcut for it.
    entered: Vec<StackLevel>,
}

impl StackWalk<'_> {
    /// The walk has come to `level`. Gives the level to go on from, which may be far below.
    #[inline]
    pub fn reach(&mut self, level: StackLevel) -> StackLevel {
        let is_new_block = level.0 / SHORTCUT_BLOCK < self.level.0 / SHORTCUT_BLOCK;
        self.level = level;
        if is_new_block {
            match self.shortcuts.find(self.token, level) {
                Some(end) => self.level = end,
                None => self.entered.push(level),
            }
        }
        self.level
    }

    /// Leaves shortcuts to the last level that was reached.
    #[inline]
    pub fn finish(&mut self) {
        while let Some(from) = self.entered.pop() {
            if from.0 >= self.level.0 + SHORTCUT_BLOCK {
                self.shortcuts.add(Shortcut { token: self.token, from, to: self.level });
            }
        }
    }
}

impl Drop for StackWalk<'_> {
    #[inline]
    fn drop(&mut self) {
        self.finish();
    }
}
