//! Runs the actions that were deferred during a split, by replaying the moves on the parser's own
//! stack. An action that fails or starts recovery therefore behaves as it would without GLR.
//!
//! The derivations of a merge are replayed one after the other. What they share is made once, and
//! a copy of it is held for each further use.

use crate::internal::*;

#[derive(Clone, Copy)]
pub enum ReplayTask {
    /// Puts the node's symbol on the stack.
    Make(u32),
    Reduce(u32),
    /// The node is on top, and may be needed again.
    Share(u32),
    /// Takes the top symbol off, and replays this derivation and those after it to merge with it.
    Rival(u32),
    Merge(u32),
}

/// A symbol that is off the stack.
struct HeldSymbol<A: MergingActions> {
    symbol: usize,
    value: A::Held,
    span: Option<A::Span>,
    caught: Option<Box<SyntaxError<A::Span>>>,
}

/// The symbols that are off the stack. This keeps its memory from one replay to the next.
pub struct HeldSymbols<A: MergingActions> {
    /// The copies of shared symbols, by forest node.
    shared: Vec<Option<HeldSymbol<A>>>,
    /// The first values of the merges that are under way.
    firsts: Vec<HeldSymbol<A>>,
}

impl<A: MergingActions> Default for HeldSymbols<A> {
    fn default() -> Self {
        HeldSymbols { shared: Vec::new(), firsts: Vec::new() }
    }
}

pub struct ForestReplay<'a, A: MergingActions, L> {
    forks: &'a Forks<'a>,
    forest: &'a Forest,
    choice: &'a mut ForestChoice,
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    /// How deep the stack was at the split, and how many of those symbols no merge has taken off.
    base_depth: usize,
    on_stack: usize,
    held: &'a mut HeldSymbols<A>,
}

impl<'a, A: MergingActions, L: Lexer<A>> ForestReplay<'a, A, L> {
    /// The lexer gives the tokens that were read since the split.
    pub fn new(
        forks: &'a Forks<'a>,
        forest: &'a Forest,
        choice: &'a mut ForestChoice,
        held: &'a mut HeldSymbols<A>,
        session: &'a mut Session<A>,
        lexer: &'a mut L,
    ) -> Self {
        let (base_depth, on_stack) = (session.stack.depth, session.stack.depth);
        if A::MERGES && held.shared.len() < choice.uses.len() {
            held.shared.resize_with(choice.uses.len(), || None);
        }
        ForestReplay { forks, forest, choice, session, lexer, base_depth, on_stack, held }
    }

    /// Does the tasks, from the last to the first.
    pub fn carry_out(mut self, tasks: &mut Vec<ReplayTask>) -> Result<(), Stop> {
        while let Some(task) = tasks.pop() {
            if let Err(stop) = self.do_task(task, tasks) {
                self.held.shared.clear();
                // These are originals, not copies, so their `%destructor`s must run.
                while let Some(first) = self.held.firsts.pop() {
                    let symbol = first.symbol;
                    self.give_to_actions(first);
                    self.session.discard(symbol);
                }
                return Err(stop);
            }
        }
        Ok(())
    }

    fn do_task(&mut self, task: ReplayTask, tasks: &mut Vec<ReplayTask>) -> Result<(), Stop> {
        match task {
            ReplayTask::Make(node) => self.make_node(node, tasks)?,
            ReplayTask::Reduce(rule) => self.reduce_deferred(rule as usize)?,
            ReplayTask::Share(node) => {
                let held = self.take_off();
                self.put_and_share(node, held)?;
            }
            ReplayTask::Rival(derivation) => {
                let first = self.take_off();
                self.held.firsts.push(first);
                self.plan_rivals_after(derivation, tasks);
                tasks.push(ReplayTask::Merge(self.forest.rule_of(derivation)));
                self.plan_derivation(derivation, tasks);
            }
            ReplayTask::Merge(rule) => {
                let (second, mut first) = (self.take_off(), pop(&mut self.held.firsts));
                first.value = A::merged(rule as usize, first.value, second.value);
                self.put_on(first)?;
            }
        }
        Ok(())
    }

    fn make_node(&mut self, id: u32, tasks: &mut Vec<ReplayTask>) -> Result<(), Stop> {
        let node = self.forest.node_at(id);
        if self.choice.is_ambiguous.get(id as usize) == Some(&true) {
            self.session.actions.note_ambiguity();
        }
        if let Some(held) = self.held.shared.get_mut(id as usize).and_then(Option::take) {
            return self.put_and_share(id, held);
        }
        // An empty symbol may occur twice in one tree, and so is made each time.
        let is_shared = self.choice.uses.get(id as usize).is_some_and(|&uses| uses > 1);
        if A::MERGES && is_shared && node.start < node.end {
            tasks.push(ReplayTask::Share(id));
        }
        if node.is_leaf() {
            let is_token = node.start as usize >= self.base_depth;
            return if is_token { self.shift_deferred(node.symbol as usize) } else { Ok(()) };
        } else if !A::MERGES {
            self.plan_derivation(node.chosen, tasks);
            return Ok(());
        }
        if self.plan_rivals_after(node.derivations, tasks) {
            // Each rival needs the symbols that were on the stack.
            while self.on_stack > node.start as usize {
                let (leaf, held) =
                    (self.forest.stacked[self.base_depth - self.on_stack], self.take_off());
                self.held.shared[leaf as usize] = Some(held);
                self.on_stack -= 1;
            }
        }
        self.plan_derivation(node.derivations, tasks);
        Ok(())
    }

    fn plan_derivation(&self, derivation: u32, tasks: &mut Vec<ReplayTask>) {
        tasks.push(ReplayTask::Reduce(self.forest.rule_of(derivation)));
        for &child in self.forest.children_of(derivation) {
            tasks.push(ReplayTask::Make(child));
        }
    }

    /// Plans the derivations after this one. Returns whether there are any.
    fn plan_rivals_after(&self, derivation: u32, tasks: &mut Vec<ReplayTask>) -> bool {
        let next = self.forest.derivations[derivation as usize].next;
        if next != NO_INDEX {
            tasks.push(ReplayTask::Rival(next));
        }
        next != NO_INDEX
    }

    fn shift_deferred(&mut self, token: usize) -> Result<(), Stop> {
        self.session.peek(self.lexer)?;
        let state = self.forks.state_after(self.session.stack.state, token);
        trace_event(&self.forks.tables, self.session, Event::Shift { token, state });
        self.session.push_state(state)?;
        self.session.take_lookahead();
        Ok(())
    }

    fn reduce_deferred(&mut self, rule: usize) -> Result<(), Stop> {
        let (tables, session) = (&self.forks.tables, &mut *self.session);
        // The action must see the same scanner state as it would in an LR parser.
        if tables.needs_lookahead(session.stack.state) {
            session.peek(self.lexer)?;
        }
        let (left, length) = tables.rule(rule);
        trace_event(tables, session, Event::Reduce { rule, left });
        (0..length).for_each(|_| session.stack.pop());
        session.push_state(tables.goto(session.stack.state, left))?;
        let outcome = session.act(|actions, control| {
            let outcome = actions.reduce(rule, control);
            // `yyclearin` is ignored, because the parse was chosen with that token in it.
            control.clear_lookahead = false;
            outcome
        });
        outcome.inspect_err(|_| session.stack.pop())
    }

    fn take_off(&mut self) -> HeldSymbol<A> {
        let symbol = self.forks.tables.symbols[self.session.stack.state as usize] as usize;
        self.session.stack.pop();
        let actions = &mut self.session.actions;
        let caught =
            actions.caught_errors().filter(|_| symbol == ERROR).and_then(Vec::pop).map(Box::new);
        HeldSymbol { symbol, value: actions.hold(symbol), span: actions.pop_span(), caught }
    }

    /// Counts a use of the node, and keeps a copy if that was not the last.
    fn put_and_share(&mut self, node: u32, held: HeldSymbol<A>) -> Result<(), Stop> {
        self.choice.uses[node as usize] -= 1;
        if self.choice.uses[node as usize] > 0 {
            let (value, span, caught) =
                (A::duplicate(&held.value), held.span.clone(), held.caught.clone());
            self.held.shared[node as usize] =
                Some(HeldSymbol { symbol: held.symbol, value, span, caught });
        }
        self.put_on(held)
    }

    fn put_on(&mut self, held: HeldSymbol<A>) -> Result<(), Stop> {
        self.session.push_state(self.forks.state_after(self.session.stack.state, held.symbol))?;
        self.give_to_actions(held);
        Ok(())
    }

    fn give_to_actions(&mut self, held: HeldSymbol<A>) {
        self.session.actions.put_back(held.value, held.span);
        if let Some(caught) = self.session.actions.caught_errors() {
            caught.extend(held.caught.map(|error| *error));
        }
    }
}
