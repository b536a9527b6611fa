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
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    pub state: u32,
    depth: usize,
    pub ahead: Lookahead<A::Value>,
}

/// Runs the automaton up to the next error or the end.
#[inline(never)]
pub fn advance<G: Automaton<A>, A: Actions, L: Lexer<A>>(
    automaton: &G,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Stop {
    let (state, depth, ahead) =
        (session.stack.state, session.stack.depth, mem::take(&mut session.ahead));
    let mut run = Run { automaton, session, lexer, state, depth, ahead };
    let Err(stop) = G::run(&mut run);
    run.session.stack.state = run.state;
    run.session.stack.depth = run.depth;
    run.session.ahead = run.ahead;
    run.session.resume(run.lexer);
    stop
}

// Inlining in an unoptimised build would only make it slow to compile.
impl<G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'_, G, A, L> {
    /// Whether the state needs a lookahead, and there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn must_read(&self) -> bool {
        self.ahead.token == NO_TOKEN && self.automaton.tables().needs_lookahead(self.state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self) -> Result<(), Stop> {
        self.session.stack.mark(self.depth, self.state);
        (self.ahead.token, self.ahead.value) = self.lexer.next(self.session, self.ahead.count)?;
        self.ahead.count += 1;
        if self.automaton.tables().may_loop && self.ahead.token != END {
            (self.session.stack.reductions, self.session.stack.depth_at_token) = (0, self.depth);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, state: u32) -> Result<(), Stop> {
        let token = self.ahead.token;
        self.shift_bare(state)?;
        self.session.actions.shift(token, mem::take(&mut self.ahead.value), &self.session.span);
        Ok(())
    }

    /// Shifts a token of which the actions keep nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_bare(&mut self, state: u32) -> Result<(), Stop> {
        self.trace(Event::Shift { token: self.ahead.token, state });
        self.push()?;
        self.state = state;
        self.ahead.token = NO_TOKEN;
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
            self.trace(Event::Reduce { rule, left: tables.rule(rule).0 });
        }
        if tables.may_loop {
            self.session.stack.reductions += 1;
            if self.session.stack.reductions > tables.patience(self.session.stack.depth_at_token) {
                return Err(Stop::Endless);
            }
        }
        if length == 0 {
            self.session.stack.save(self.depth, self.ahead.count);
            self.push()?;
        } else {
            self.depth -= length - 1;
        }
        // Only such actions can tell where the lookahead is.
        if A::WATCHES_RECOVERY {
            mem::swap(&mut self.ahead, &mut self.session.ahead);
        }
        let outcome = self.session.act(action);
        if A::WATCHES_RECOVERY {
            mem::swap(&mut self.ahead, &mut self.session.ahead);
        }
        if outcome.is_err() {
            self.state = self.uncovered();
            self.depth -= 1;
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self) -> Result<(), Stop> {
        self.session.stack.store(self.depth, self.state, self.session.max_depth)?;
        self.depth += 1;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trace(&mut self, event: Event) {
        if self.session.actions.is_tracing() {
            let below = &self.session.stack.slots[..self.depth];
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
    let states = below.iter().chain(Some(&top));
    let symbols: Vec<Entry> = states
        .clone()
        .map(|&state| Entry::Symbol(tables.symbols[state as usize] as usize))
        .collect();
    let stack: Vec<Entry> = symbols
        .iter()
        .zip(states)
        .flat_map(|(&symbol, &state)| vec![symbol, Entry::State(state)])
        .collect();
    let length = if let Event::Reduce { rule, .. } = event { tables.rule(rule).1 } else { 0 };
    actions.trace(&Step { stack: &stack[1..], event, right: &symbols[symbols.len() - length..] });
}
