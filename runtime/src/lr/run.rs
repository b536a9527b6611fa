//! The moves of an LR parser on valid input. States that are code and states that are tables
//! both make them through `Run`, whose fields the compiler keeps in registers.

use crate::internal::*;

pub trait Automaton<A: Actions>: Sized {
    fn tables(&self) -> &Tables<'_>;

    /// Makes moves until one of them stops.
    fn run<L: Lexer<A>>(run: &mut Run<'_, Self, A, L>) -> Result<Infallible, Stop>;
}

pub struct Run<'a, G, A: Actions, L> {
    pub automaton: &'a G,
    stack: &'a mut StateStack,
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    pub state: u32,
    depth: usize,
    token: usize,
}

/// Runs the automaton up to the next error or the end.
#[inline(never)]
pub fn advance<G: Automaton<A>, A: Actions, L: Lexer<A>>(
    automaton: &G,
    stack: &mut StateStack,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Stop {
    let (state, depth, token) =
        (stack.state, stack.depth, mem::replace(&mut session.token, NO_TOKEN));
    let mut run = Run { automaton, stack, session, lexer, state, depth, token };
    let Err(stop) = G::run(&mut run);
    run.stack.state = run.state;
    run.stack.depth = run.depth;
    if run.token != NO_TOKEN {
        run.session.token = run.token;
    }
    stop
}

// Inlining in an unoptimised build would only make it slow to compile.
impl<G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'_, G, A, L> {
    /// The lookahead, which is read now if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Result<usize, Stop> {
        if self.token == NO_TOKEN {
            self.stack.mark(self.depth, self.state);
            self.token = self.session.read_from(self.lexer)?;
            if self.automaton.tables().may_loop && self.token != END {
                self.stack.reductions = 0;
            }
        }
        Ok(self.token)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, state: u32) -> Result<(), Stop> {
        let token = self.token;
        self.shift_bare(state)?;
        self.session.shift(token);
        Ok(())
    }

    /// Shifts a token of which the actions keep nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_bare(&mut self, state: u32) -> Result<(), Stop> {
        self.trace(Event::Shift { token: self.token, state });
        self.push()?;
        self.state = state;
        self.token = NO_TOKEN;
        self.session.control.quiet = self.session.control.quiet.saturating_sub(1);
        Ok(())
    }

    /// Runs a rule's action and takes its `length` states off. The caller then sets `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(
        &mut self,
        rule: usize,
        length: usize,
        action: impl FnOnce(&mut A, &mut Control) -> Result<(), Jump>,
    ) -> Result<(), Stop> {
        let tables = self.automaton.tables();
        if self.session.actions.is_tracing() {
            self.trace(Event::Reduce { rule, left: tables.rule(rule).0, length });
        }
        if tables.may_loop {
            self.stack.reductions += 1;
            if self.stack.reductions > tables.patience(self.stack.slots.len()) {
                return Err(Stop::Endless);
            }
        }
        if length == 0 {
            self.stack.save(self.depth);
            self.push()?;
        } else {
            self.depth -= length - 1;
        }
        let outcome = action(&mut self.session.actions, &mut self.session.control);
        if A::CLEARS && mem::take(&mut self.session.control.clear_lookahead) {
            self.token = NO_TOKEN;
            self.session.value = A::Value::default();
        }
        if let Err(jump) = outcome {
            self.state = self.uncovered();
            self.depth -= 1;
            return Err(self.session.jump(jump));
        }
        Ok(())
    }

    /// The state that the last reduction left on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn uncovered(&self) -> u32 {
        self.stack.slots[self.depth - 1]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self) -> Result<(), Stop> {
        self.stack.store(self.depth, self.state, self.session.max_depth)?;
        self.depth += 1;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trace(&mut self, event: Event) {
        if self.session.actions.is_tracing() {
            let below = &self.stack.slots[..self.depth];
            trace_states(
                self.automaton.tables(),
                below,
                self.state,
                event,
                &mut self.session.actions,
            );
        }
    }
}

#[cold]
pub fn trace_states<A: Actions>(
    tables: &Tables<'_>,
    below: &[u32],
    top: u32,
    event: Event,
    actions: &mut A,
) {
    let with_symbol = |&state: &u32| (Some(tables.symbols[state as usize] as usize), Some(state));
    let mut stack: Vec<_> = below.iter().chain(Some(&top)).map(with_symbol).collect();
    stack[0].0 = None;
    actions.trace(&Step { stack: &stack, event });
}
