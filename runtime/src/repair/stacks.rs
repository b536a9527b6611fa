//! The stacks that the repair search explores, stored as a tree that grows from the parser's own
//! stack. Equal stacks have equal numbers.

use crate::internal::*;

/// `below.len()` is the parser's own stack, and each lower number is that stack with one state less.
pub type StackId = usize;

struct StackTree<'a> {
    below: &'a [u32],
    top: u32,
    /// Each other stack, as the one under it and its top state, with its depth.
    grown: Vec<((StackId, u32), usize)>,
    numbers: BTreeMap<(StackId, u32), StackId>,
}

impl StackTree<'_> {
    fn own(&self) -> StackId {
        self.below.len()
    }

    /// The stack under the top state, and that state.
    fn parts(&self, stack: StackId) -> (StackId, u32) {
        match stack.checked_sub(self.own() + 1) {
            Some(index) => self.grown[index].0,
            None => (stack.saturating_sub(1), *self.below.get(stack).unwrap_or(&self.top)),
        }
    }

    fn depth(&self, stack: StackId) -> usize {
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
}

pub struct Stacks<'a> {
    pub tables: &'a Tables<'a>,
    tree: StackTree<'a>,
    shortcuts: &'a mut Shortcuts,
    /// The states of a move that may yet fail.
    pushed: Vec<u32>,
    /// How many times the tables were asked.
    pub steps: usize,
}

impl<'a> Stacks<'a> {
    pub fn new(tables: &'a Tables<'a>, stack: &'a mut StateStack) -> Self {
        let (below, top) = (&stack.slots[..stack.depth], stack.state);
        let tree = StackTree { below, top, grown: Vec::new(), numbers: BTreeMap::new() };
        Stacks { tables, tree, shortcuts: &mut stack.shortcuts, pushed: Vec::new(), steps: 0 }
    }

    pub fn own(&self) -> StackId {
        self.tree.own()
    }

    pub fn depth(&self, stack: StackId) -> usize {
        self.tree.depth(stack)
    }

    /// The stack with one more state on it.
    pub fn with_state(&mut self, stack: StackId, state: u32) -> StackId {
        self.tree.push(stack, state)
    }

    /// The stack after the reductions that `token` causes and its shift, or else the state in which
    /// the parser fails.
    pub fn after(&mut self, mut stack: StackId, token: usize) -> Result<StackId, u32> {
        let (tables, tree, pushed) = (self.tables, &mut self.tree, &mut self.pushed);
        let mut walk = self.shortcuts.walk(token, tree.own());
        pushed.clear();
        let mut state = tree.parts(stack).1;
        let limit =
            if tables.may_loop { tables.reduction_limit(tree.depth(stack)) } else { usize::MAX };
        for _ in 0..limit {
            self.steps += 1;
            let (left, length) = match tables.action(state, token) {
                Action::Error => break,
                Action::Accept => return Ok(stack),
                Action::Reduce(rule) => tables.rule(rule as usize),
                Action::Shift(target) => {
                    pushed.push(target);
                    return Ok(pushed.iter().fold(stack, |stack, &state| tree.push(stack, state)));
                }
            };
            for _ in 0..length {
                if pushed.pop().is_none() {
                    stack = tree.parts(stack).0;
                }
            }
            // A state that is there twice will come back for ever.
            if pushed.len() > tables.states.count() {
                break;
            }
            state =
                tables.goto(pushed.last().map_or_else(|| tree.parts(stack).1, |&top| top), left);
            if pushed.is_empty() && stack < tree.own() {
                let (slots, top) = walk.reach((stack + 1, state));
                (stack, state) = (slots - 1, top);
            }
            pushed.push(state);
        }
        Err(state)
    }
}
