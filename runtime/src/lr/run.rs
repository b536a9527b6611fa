//! The moves of an LR parser on valid input.
//!
//! States that are code and states that are tables both make them through `Run`, whose fields the
//! compiler keeps in registers. Every rare case leaves the loop, and `run_fast` then saves those
//! fields in the session.

use crate::internal::*;

pub trait Automaton<A: Actions>: Sized {
    fn tables(&self) -> &Tables<'_>;

    /// Makes moves until one of them stops. `Stop::Yield` leaves the next one to the tables.
    fn run<L: Lexer<A>>(run: &mut Run<'_, Self, A, L>) -> Result<Infallible, Stop>;
}

pub struct Run<'a, G, A: Actions, L> {
    pub automaton: &'a G,
    pub session: &'a mut Session<A>,
    lexer: &'a mut L,
    pub state: u32,
    pub depth: usize,
    /// As in `Lookahead`.
    count: usize,
    /// The lookahead, unless it is parked in the session, as it is at first.
    pub token: usize,
    pub value: A::Value,
    /// Whether the stack is unchanged since the lookahead was read, and not yet marked. Marking is
    /// delayed because a token that is shifted at once needs no mark.
    needs_mark: bool,
}

/// Runs the automaton's own loop until it stops, and leaves the parser's state in the session.
#[inline(never)]
pub fn run_fast<A: Actions, G: Automaton<A>>(
    automaton: &G,
    session: &mut Session<A>,
    lexer: &mut impl Lexer<A>,
) -> Stop {
    #[cfg(not(without = "shortcuts"))]
    if session.stack.shortcuts.need_slow_move() {
        return Stop::Yield;
    }
    let (state, depth, count) = (session.stack.state, session.stack.depth, session.ahead.count);
    let (token, value) = (NO_TOKEN, A::Value::default());
    let mut run =
        Run { automaton, session, lexer, state, depth, count, token, value, needs_mark: false };
    let Err(stop) = G::run(&mut run);
    run.park();
    (run.session.stack.state, run.session.stack.depth) = (run.state, run.depth);
    run.session.ahead.count = run.count;
    stop
}

/// Gives `stop`, and tells the compiler that this is rare.
#[cold]
pub fn leave<T>(stop: Stop) -> Result<T, Stop> {
    Err(stop)
}

// Inlining in an unoptimised build would only make it slow to compile.
impl<G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'_, G, A, L> {
    /// Moves the lookahead, if there is one, to the session.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn park(&mut self) {
        self.mark();
        if self.token != NO_TOKEN {
            self.session.ahead.token = mem::replace(&mut self.token, NO_TOKEN);
            fill(&mut self.session.ahead.value, mem::take(&mut self.value));
        }
        fill(&mut self.value, A::Value::default());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unpark(&mut self) {
        self.token = mem::replace(&mut self.session.ahead.token, NO_TOKEN);
        fill(&mut self.value, mem::take(&mut self.session.ahead.value));
    }

    /// The state and whether a lookahead is parked, as one number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn point(&self) -> u32 {
        self.state * 2 + u32::from(self.session.ahead.token != NO_TOKEN)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self) -> Result<(), Stop> {
        self.needs_mark = true;
        // The count goes first, so that no code comes between classifying a token and branching on
        // it.
        self.count += 1;
        match self.lexer.next(self.session, self.count - 1) {
            Ok((token, value)) => {
                self.token = token;
                fill(&mut self.value, value);
            }
            Err(stop) => {
                self.count -= 1;
                return leave(stop);
            }
        }
        #[cfg(not(without = "loops"))]
        if self.automaton.tables().may_loop && self.token != END {
            (self.session.stack.reductions, self.session.stack.depth_at_token) = (0, self.depth);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&mut self) {
        if mem::take(&mut self.needs_mark) {
            self.session.stack.mark(self.depth, self.state);
        }
    }

    /// Puts `state` on top for the lookahead, which the caller then takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, state: u32) -> Result<&mut Self, Stop> {
        self.store_state()?;
        #[cfg(not(without = "tracing"))]
        let token = self.token;
        #[cfg(not(without = "tracing"))]
        self.trace(|_| Event::Shift { token, state });
        self.state = state;
        Ok(self.pass_over())
    }

    /// As `take`, but the actions get only the span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hold(&mut self) -> A::Value {
        let value = mem::take(&mut self.value);
        self.take();
        value
    }

    /// Replaces a shift whose state the next move would pop again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_over(&mut self) -> &mut Self {
        self.depth += 1;
        self
    }

    /// Hands the lookahead to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) {
        self.needs_mark = false;
        let token = mem::replace(&mut self.token, NO_TOKEN);
        self.session.actions.shift(token, mem::take(&mut self.value), &self.session.span);
        #[cfg(not(without = "consumed_hook"))]
        self.session.actions.consumed();
    }

    /// As `take`, for a token that has no value or span to store.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_bare(&mut self) {
        #[cfg(not(without = "consumed_hook"))]
        self.session.actions.consumed();
        (self.token, self.needs_mark) = (NO_TOKEN, false);
        fill(&mut self.value, A::Value::default());
    }

    /// Runs a rule's action and takes its `length` states off. The caller then sets `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce<T>(
        &mut self,
        rule: usize,
        length: usize,
        action: impl FnOnce(&mut A, &mut Control) -> Result<T, Jump>,
    ) -> Result<T, Stop> {
        self.mark();
        #[cfg(not(without = "loops"))]
        self.automaton.tables().count_reduction(&mut self.session.stack)?;
        if length == 0 {
            #[cfg(not(without = "saved_slots"))]
            if self.token != NO_TOKEN {
                self.session.stack.save(self.depth, self.count);
            }
            self.store_state()?;
        }
        #[cfg(not(without = "tracing"))]
        self.trace(|tables| Event::Reduce { rule, left: tables.rule(rule).0 });
        self.depth = self.depth + 1 - length;
        // Only actions that use `yyclearin` or `YYRECOVERING()` can observe the lookahead.
        #[cfg(not(without = "lookahead_control"))]
        if A::WATCHES_RECOVERY {
            self.park();
            self.session.ahead.count = self.count;
        }
        let outcome = self.session.act(action);
        #[cfg(not(without = "lookahead_control"))]
        if A::WATCHES_RECOVERY {
            self.unpark();
        }
        #[cfg(not(without = "jumps"))]
        if let Err(stop) = outcome {
            self.state = self.uncovered();
            self.depth -= 1;
            return leave(stop);
        }
        outcome
    }

    /// The state that the last reduction left on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn uncovered(&self) -> u32 {
        self.session.stack.slots[self.depth - 1]
    }

    /// Goes to the entry of `targets` for the uncovered state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto<T: Copy + Into<u32>>(&mut self, targets: &[T]) {
        self.state = targets[self.uncovered() as usize].into();
    }

    /// Puts the top state in its slot. If there is none, `move_by_tables` makes room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_state(&mut self) -> Result<(), Stop> {
        let Some(slot) = self.session.stack.slots.get_mut(self.depth) else {
            return leave(Stop::Yield);
        };
        *slot = self.state;
        Ok(())
    }

    /// Traces a move. The event is built lazily, because the compiler would not remove a table
    /// lookup in it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trace(&mut self, event: impl FnOnce(&Tables<'_>) -> Event) {
        if A::MAY_TRACE && self.session.actions.is_tracing() {
            let (tables, below) =
                (self.automaton.tables(), &self.session.stack.slots[..self.depth]);
            trace_states(tables, below, self.state, event(tables), &mut self.session.actions);
        }
    }
}

/// Overwrites a place that is known to hold nothing, without the check for a value to drop.
#[inline(always)]
pub fn fill<T>(empty: &mut T, value: T) {
    mem::forget(mem::replace(empty, value));
}
