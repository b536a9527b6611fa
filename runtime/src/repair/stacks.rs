//! The stacks that a parser might come to have, as a tree that grows from the one that it has.
//! Equal stacks have equal numbers.

use crate::internal::*;

/// `below.len()` is the parser's own stack, and each lower number is that stack with one state less.
pub type StackId = usize;

pub struct Stacks<'a> {
    pub tables: &'a Tables<'a>,
    below: &'a [u32],
    top: u32,
    /// Each other stack, as the one under it and its top state, with its depth.
    grown: Vec<((StackId, u32), usize)>,
    numbers: BTreeMap<(StackId, u32), StackId>,
    /// The states of a move that may yet fail.
    pushed: Vec<u32>,
    /// How many times the tables were asked.
    pub steps: usize,
}

impl<'a> Stacks<'a> {
    pub fn new(tables: &'a Tables<'a>, below: &'a [u32], top: u32) -> Self {
        Stacks {
            tables,
            below,
            top,
            grown: Vec::new(),
            numbers: BTreeMap::new(),
            pushed: Vec::new(),
            steps: 0,
        }
    }

    pub fn own(&self) -> StackId {
        self.below.len()
    }

    /// The stack under the top state, and that state.
    fn parts(&self, stack: StackId) -> (StackId, u32) {
        match stack.checked_sub(self.own() + 1) {
            Some(index) => self.grown[index].0,
            None => (stack.saturating_sub(1), *self.below.get(stack).unwrap_or(&self.top)),
        }
    }

    pub fn depth(&self, stack: StackId) -> usize {
        stack.checked_sub(self.own() + 1).map_or(stack, |index| self.grown[index].1)
    }

    fn push(&mut self, stack: StackId, state: u32) -> StackId {
        if stack < self.own() && self.parts(stack + 1).1 == state {
            return stack + 1;
        }
        let (first, depth, grown) = (self.own() + 1, self.depth(stack) + 1, &mut self.grown);
        *self.numbers.entry((stack, state)).or_insert_with(|| {
            grown.push(((stack, state), depth));
            first + grown.len() - 1
        })
    }

    /// The stack after the reductions that `token` brings about, and its shift. Or else the state
    /// in which the parser fails.
    pub fn after(&mut self, mut stack: StackId, token: usize) -> Result<StackId, u32> {
        let tables = self.tables;
        self.pushed.clear();
        let mut state = self.parts(stack).1;
        let patience =
            if tables.may_loop { tables.patience(self.depth(stack)) } else { usize::MAX };
        for _ in 0..patience {
            self.steps += 1;
            let (left, length) = match tables.action(state, token) {
                Action::Error => break,
                Action::Accept => return Ok(stack),
                Action::Reduce(rule) => tables.rule(rule as usize),
                Action::Shift(target) => {
                    for index in 0..self.pushed.len() {
                        stack = self.push(stack, self.pushed[index]);
                    }
                    return Ok(self.push(stack, target));
                }
            };
            for _ in 0..length {
                if self.pushed.pop().is_none() {
                    stack = self.parts(stack).0;
                }
            }
            // A state that is there twice will come back for ever.
            if self.pushed.len() > tables.states.count() {
                break;
            }
            state = tables
                .goto(self.pushed.last().map_or_else(|| self.parts(stack).1, |&top| top), left);
            self.pushed.push(state);
        }
        Err(state)
    }
}
