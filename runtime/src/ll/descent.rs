//! What the functions of a recursive-descent parser are made of. Each operation that can stop
//! is given its position, for the table-driven loop to go on from.

use crate::internal::*;

/// How much of the thread's stack the functions may use. Deeper input goes on the heap.
const NATIVE_STACK: usize = 128 << 10;

pub struct Descent<'a, G, A: Actions, L> {
    procedures: &'a G,
    stack: StateStack,
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    ahead: Lookahead<A::Value>,
    /// The address of the thread's stack when the descent began.
    origin: usize,
}

/// Runs the function for the position on top of the stack, if there is one.
#[inline]
pub fn descend<G: Procedures<A>, A: Actions, L: Lexer<A>>(
    procedures: &G,
    stack: &mut StateStack,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Option<Result<(), Stop>> {
    let (position, ahead) = (stack.state, mem::take(&mut session.ahead));
    let mut parser = Descent {
        procedures,
        stack: mem::replace(stack, StateStack::new(0)),
        session,
        lexer,
        ahead,
        origin: stack_address(),
    };
    let outcome = G::descend(&mut parser, position);
    *stack = parser.stack;
    parser.session.resume(parser.ahead, parser.lexer);
    outcome
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    &local as *const u8 as usize
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_call<V>(
    program: &Program<'_>,
    stack: &mut StateStack,
    call: u32,
    ahead: &Lookahead<V>,
    max_depth: usize,
) -> Result<(), Stop> {
    if ahead.token != NO_TOKEN {
        stack.save(stack.depth, ahead.count);
    }
    let limit = if stack.depth < stack.slots.len() {
        0
    } else {
        max_depth.saturating_add(2 * list_items(program, stack.below()))
    };
    if let Err(stop) = stack.store(stack.depth, call, limit) {
        stack.state = call;
        return Err(stop);
    }
    stack.depth += 1;
    Ok(())
}

/// The items of right-recursive lists wait on the stack, but are not nesting.
#[cold]
fn list_items(program: &Program<'_>, calls: &[u32]) -> usize {
    calls.iter().filter(|&&call| matches!(program.ops[call as usize], Op::CallLast(_))).count()
}

impl<G: Procedures<A>, A: Actions, L: Lexer<A>> Descent<'_, G, A, L> {
    /// The lookahead, which is read now if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self, position: u32) -> Result<usize, Stop> {
        if self.ahead.token == NO_TOKEN {
            self.stack.mark(self.stack.depth, position);
            if let Err(stop) = self.ahead.read(self.session, self.lexer) {
                return self.stop(position, stop);
            }
        }
        Ok(self.ahead.token)
    }

    /// Takes the lookahead, and hands its value to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) {
        let token = mem::replace(&mut self.ahead.token, NO_TOKEN);
        self.session.actions.shift(token, mem::take(&mut self.ahead.value), &self.session.span);
    }

    /// Takes a lookahead of which the actions keep nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self) {
        self.ahead.token = NO_TOKEN;
    }

    /// Makes sure of the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, token: usize, position: u32) -> Result<&mut Self, Stop> {
        if self.peek(position)? == token { Ok(self) } else { self.stop(position, Stop::Syntax) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(
        &mut self,
        function: impl FnOnce(&mut Self) -> Result<(), Stop>,
        position: u32,
    ) -> Result<(), Stop> {
        if self.origin.wrapping_sub(stack_address()).wrapping_add(NATIVE_STACK) > 2 * NATIVE_STACK {
            return self.hand_over(position);
        }
        let depth = self.stack.depth;
        self.defer(position)?;
        function(self)?;
        self.stack.depth = depth;
        Ok(())
    }

    /// Stands for the call at `position` where the function goes round a loop instead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defer(&mut self, position: u32) -> Result<(), Stop> {
        push_call(
            self.procedures.program(),
            &mut self.stack,
            position,
            &self.ahead,
            self.session.max_depth,
        )
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.stack.depth
    }

    /// Runs the reductions that follow the calls deferred since the stack had `depth`.
    pub fn catch_up(&mut self, depth: usize) -> Result<(), Stop> {
        while self.stack.depth > depth {
            self.stack.pop();
            let mut position = self.stack.state + 1;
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
        match self.session.act(&mut self.ahead, action) {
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
    fn stop<T>(&mut self, position: u32, stop: Stop) -> Result<T, Stop> {
        self.stack.state = position;
        Err(stop)
    }
}
