//! The moves of an LR parser on valid input. States that are code and states that are tables both
//! make them through `Run`, whose fields the compiler keeps in registers.
//!
//! Every rare case exits through one cold call, which saves those fields in the session. So the
//! loop contains no call that returns, and spills no registers.

use crate::internal::*;

pub trait Automaton<A: Actions>: Sized {
    fn tables(&self) -> &Tables<'_>;

    /// Makes moves until one of them stops. `Stop::Yield` leaves the next one to the tables.
    fn run<L: Lexer<A>>(run: &mut Run<'_, Self, A, L>) -> Result<Infallible, Stop>;
}

pub struct Run<'a, G, A: Actions, L> {
    pub automaton: &'a G,
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    pub state: u32,
    depth: usize,
    /// As in `Lookahead`.
    count: usize,
    /// The lookahead, unless it is parked in the session, as it is at first.
    pub token: usize,
    pub value: A::Value,
    /// Whether the stack is unchanged since the lookahead was read, and not yet marked. Marking is
    /// delayed because a token that is shifted at once needs no mark.
    needs_mark: bool,
}

/// Runs the automaton up to the next error or the end.
pub fn advance<G: Automaton<A>, A: Actions, L: Lexer<A>>(
    automaton: &G,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Stop {
    let mut stop = Stop::Yield;
    while stop == Stop::Yield {
        stop = run_fast(automaton, session, lexer);
        if stop == Stop::Yield {
            stop = move_by_tables(automaton, session, lexer);
        }
    }
    session.resume(lexer);
    stop
}

#[inline(never)]
fn run_fast<G: Automaton<A>, A: Actions, L: Lexer<A>>(
    automaton: &G,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Stop {
    #[cfg(not(without = "shortcuts"))]
    if session.stack.shortcuts.need_slow_move() {
        return Stop::Yield;
    }
    let Err(stop) = G::run(&mut Run::new(automaton, session, lexer));
    stop
}

/// Makes any one move by the tables, or makes room for it.
#[inline(never)]
pub fn move_by_tables<G: Automaton<A>, A: Actions, L: Lexer<A>>(
    automaton: &G,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Stop {
    let (tables, state) = (automaton.tables(), session.stack.state);
    // A state that needs no lookahead does the same on any token.
    let token = if session.ahead.token == NO_TOKEN { END } else { session.ahead.token };
    let must_read = session.ahead.token == NO_TOKEN && tables.needs_lookahead(state);
    let action = tables.action(state, token);
    let pushes = match action {
        Action::Reduce(rule) => tables.rule(rule as usize).1 == 0,
        other => other != Action::Accept && other != Action::Error,
    };
    let depth = session.stack.depth;
    #[cfg(not(without = "shortcuts"))]
    session.stack.shortcuts.forget_above(depth);
    if pushes && !must_read && depth == session.stack.slots.len() {
        let stored = session.stack.store(depth, state, session.max_depth);
        return stored.err().unwrap_or(Stop::Yield);
    }
    let mut run = Run::new(automaton, session, lexer);
    run.unpark();
    let moved = match action {
        _ if must_read => run.read(),
        Action::Shift(target) => run.shift(target),
        Action::Reduce(rule) => run.reduce_by_tables(rule as usize),
        Action::Accept => run.leave(Stop::Accept),
        Action::Error => run.leave(Stop::Syntax),
    };
    let Err(stop) = moved.and_then(|()| run.leave::<Infallible>(Stop::Yield));
    stop
}

// Inlining in an unoptimised build would only make it slow to compile.
impl<'a, G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'a, G, A, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(automaton: &'a G, session: &'a mut Session<A>, lexer: &'a mut L) -> Self {
        let (state, depth, count) = (session.stack.state, session.stack.depth, session.ahead.count);
        Run {
            automaton,
            session,
            lexer,
            state,
            depth,
            count,
            token: NO_TOKEN,
            value: A::Value::default(),
            needs_mark: false,
        }
    }

    /// Moves the lookahead, if there is one, to the session.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn park(&mut self) {
        self.mark();
        if self.token != NO_TOKEN {
            self.session.ahead.token = self.token;
            fill(&mut self.session.ahead.value, mem::take(&mut self.value));
        }
        self.token = NO_TOKEN;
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
    pub fn leave<T>(&mut self, stop: Stop) -> Result<T, Stop> {
        self.mark();
        let value = mem::take(&mut self.value);
        self.session.ahead.count = self.count;
        Err(save_and_stop(self.session, self.state, self.depth, self.token, value, stop))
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
                return self.leave(stop);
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

    /// Shifts the lookahead, and hands it to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, state: u32) -> Result<(), Stop> {
        self.push(state)?;
        self.take();
        Ok(())
    }

    /// Shifts the lookahead, and gives its value for the reduction that comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_holding(&mut self, state: u32) -> Result<A::Value, Stop> {
        self.push(state)?;
        Ok(self.hold())
    }

    /// As `take`, but the actions get only the span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hold(&mut self) -> A::Value {
        let value = mem::take(&mut self.value);
        self.take();
        value
    }

    /// Shifts a token that has no value or span to store.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_bare(&mut self, state: u32) -> Result<(), Stop> {
        self.push(state)?;
        self.take_bare();
        Ok(())
    }

    /// Replaces a shift whose state the next move would pop again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_over(&mut self) -> &mut Self {
        self.depth += 1;
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) {
        self.needs_mark = false;
        let token = mem::replace(&mut self.token, NO_TOKEN);
        self.session.actions.shift(token, mem::take(&mut self.value), &self.session.span);
        #[cfg(not(without = "consumed_hook"))]
        self.session.actions.consumed();
    }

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
        if self.automaton.tables().may_loop {
            let stack = &mut self.session.stack;
            stack.reductions += 1;
            if stack.reductions > self.automaton.tables().reduction_limit(stack.depth_at_token) {
                return self.leave(Stop::Endless);
            }
        }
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
            return self.leave(stop);
        }
        outcome
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_by_tables(&mut self, rule: usize) -> Result<(), Stop> {
        let tables = self.automaton.tables();
        let [left, length, default, has_others] = tables.rules.get(rule);
        // The goto comes first, so that its loads are under way while the processor finds out which
        // action to call.
        let target = match has_others {
            0 => default,
            _ => tables.goto_or(self.state_under(length as usize), left as usize, default),
        };
        if !tables.is_chain(rule) {
            self.reduce(
                rule,
                length as usize,
                // The actions' own method says whether it is to be inlined.
                #[cfg_attr(not(debug_assertions), inline(always))]
                |actions, control| actions.reduce(rule, control),
            )?;
        }
        self.state = target;
        Ok(())
    }

    /// The state that a reduction of `length` symbols will uncover.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn state_under(&self, length: usize) -> u32 {
        if length == 0 { self.state } else { self.session.stack.slots[self.depth - length] }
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

    /// Puts `state` on top, for a shift of the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, state: u32) -> Result<(), Stop> {
        self.store_state()?;
        #[cfg(not(without = "tracing"))]
        let token = self.token;
        #[cfg(not(without = "tracing"))]
        self.trace(|_| Event::Shift { token, state });
        (self.state, self.depth) = (state, self.depth + 1);
        Ok(())
    }

    /// Puts the top state in its slot. If there is none, `move_by_tables` makes room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_state(&mut self) -> Result<(), Stop> {
        match self.session.stack.slots.get_mut(self.depth) {
            Some(slot) => *slot = self.state,
            None => return self.leave(Stop::Yield),
        }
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

#[cold]
#[inline(never)]
fn save_and_stop<A: Actions>(
    session: &mut Session<A>,
    state: u32,
    depth: usize,
    token: usize,
    value: A::Value,
    stop: Stop,
) -> Stop {
    (session.stack.state, session.stack.depth) = (state, depth);
    if token != NO_TOKEN {
        (session.ahead.token, session.ahead.value) = (token, value);
    }
    stop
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
