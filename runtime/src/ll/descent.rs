//! The operations that the functions of a recursive-descent parser call. Each one that can stop is
//! given its position, so that the table-driven loop can continue from there.

use crate::internal::*;

/// How much of the thread's stack the functions may use. Deeper input goes on the heap.
const NATIVE_STACK: usize = 128 << 10;

/// The state of a descent. It is just two pointers, so that it is passed in registers. `G` has no
/// size.
pub struct Descent<'a, G, A: Actions, L> {
    procedures: G,
    session: &'a mut Session<A>,
    lexer: &'a mut L,
}

/// Runs the function for the position on top of the stack, if there is one.
#[inline]
pub fn descend<G: Procedures<A>, A: Actions, L: Lexer<A>>(
    procedures: G,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Option<Result<(), Stop>> {
    let position = session.stack.state;
    session.stack.native_floor = stack_address().saturating_sub(NATIVE_STACK);
    let outcome = G::descend(Descent { procedures, session, lexer }, position)?;
    session.resume(lexer);
    Some(outcome)
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    &local as *const u8 as usize
}

/// Puts the call at `position` on the stack.
#[inline(never)]
pub fn push_call<A: Actions>(
    program: &Program<'_>,
    session: &mut Session<A>,
    position: u32,
) -> Result<(), Stop> {
    let stack = &mut session.stack;
    stack.state = position;
    if session.ahead.token != NO_TOKEN {
        stack.save(stack.depth, session.ahead.count);
    }
    let mut limit = session.max_depth;
    if stack.depth == stack.slots.len() {
        // The items of right-recursive lists wait on the stack, but are not nesting.
        let items = stack
            .below()
            .iter()
            .filter(|&&call| matches!(program.ops[call as usize], Op::CallLast(_)));
        limit = limit.saturating_add(2 * items.count());
    }
    stack.store(stack.depth, position, limit)?;
    stack.depth += 1;
    Ok(())
}

impl<G: Procedures<A>, A: Actions, L: Lexer<A>> Descent<'_, G, A, L> {
    /// The lookahead, which is read now if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self, position: u32) -> Result<usize, Stop> {
        if self.session.ahead.token == NO_TOKEN {
            self.session.stack.mark(self.session.stack.depth, position);
            if let Err(stop) = self.session.read(self.lexer) {
                return self.stop(position, stop);
            }
        }
        Ok(self.session.ahead.token)
    }

    /// Takes the lookahead, and hands its value to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) {
        self.session.take_lookahead();
    }

    /// Consumes a lookahead that has no value or span to store.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self) {
        self.session.ahead.token = NO_TOKEN;
    }

    /// Fails unless the lookahead is this token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, token: usize, position: u32) -> Result<&mut Self, Stop> {
        if self.peek(position)? == token { Ok(self) } else { self.stop(position, Stop::Syntax) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(
        &mut self,
        function: impl FnOnce(Descent<'_, G, A, L>) -> Result<(), Stop>,
        position: u32,
    ) -> Result<(), Stop> {
        if stack_address() < self.session.stack.native_floor {
            return self.hand_over(position);
        }
        let depth = self.depth();
        self.defer(position)?;
        function(Descent {
            procedures: self.procedures,
            session: self.session,
            lexer: self.lexer,
        })?;
        self.session.stack.depth = depth;
        Ok(())
    }

    /// Pushes the call at `position` without making it, for a function that loops instead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defer(&mut self, position: u32) -> Result<(), Stop> {
        let (depth, stack) = (self.depth(), &mut self.session.stack);
        let needs_no_saving = self.session.ahead.token == NO_TOKEN || depth >= stack.marked.depth;
        match stack.slots.get_mut(depth) {
            Some(slot) if needs_no_saving => *slot = position,
            _ => return push_call(self.procedures.program(), self.session, position),
        }
        stack.depth = depth + 1;
        Ok(())
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.session.stack.depth
    }

    /// Runs the reductions that follow the calls deferred since the stack had `depth`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn catch_up(self, depth: usize) -> Result<(), Stop> {
        if self.depth() > depth { self.finish_deferred(depth) } else { Ok(()) }
    }

    #[inline(never)]
    fn finish_deferred(mut self, depth: usize) -> Result<(), Stop> {
        while self.depth() > depth {
            self.session.stack.pop();
            let mut position = self.session.stack.state + 1;
            while let Op::Reduce(rule) = self.procedures.program().ops[position as usize] {
                self.reduce(|actions, control| actions.reduce(rule as usize, control), position)?;
                position += 1;
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(
        &mut self,
        action: impl FnOnce(&mut A, &mut Control) -> Result<(), Jump>,
        position: u32,
    ) -> Result<(), Stop> {
        match self.session.act(action) {
            Ok(()) => Ok(()),
            Err(stop) => self.stop(position, stop),
        }
    }

    #[inline]
    pub fn fail(&mut self, position: u32) -> Result<(), Stop> {
        self.stop(position, Stop::Syntax)
    }

    /// Leaves the operation at `position` to the table-driven loop.
    #[inline]
    pub fn hand_over(&mut self, position: u32) -> Result<(), Stop> {
        self.stop(position, Stop::Yield)
    }

    #[cold]
    #[inline]
    fn stop<T>(&mut self, position: u32, stop: Stop) -> Result<T, Stop> {
        self.session.stack.state = position;
        Err(stop)
    }
}
