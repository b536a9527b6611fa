//! The moves of an LR parser off the fast path, which are made one at a time by the tables.

use crate::internal::*;

/// Runs the automaton up to the next error or the end.
pub fn advance<A: Actions>(
    automaton: &impl Automaton<A>,
    session: &mut Session<A>,
    lexer: &mut impl Lexer<A>,
) -> Stop {
    let mut stop = Stop::Yield;
    while stop == Stop::Yield {
        stop = run_fast(automaton, session, lexer);
        if stop == Stop::Yield {
            stop = session.move_by_tables(automaton.tables(), lexer).err().unwrap_or(stop);
        }
    }
    session.resume(lexer);
    stop
}

impl<A: Actions> Session<A> {
    #[inline(never)]
    pub fn move_by_tables(
        &mut self,
        tables: &Tables<'_>,
        lexer: &mut impl Lexer<A>,
    ) -> Result<(), Stop> {
        if self.ahead.token == NO_TOKEN && tables.needs_lookahead(self.stack.state) {
            return self.read_marking(lexer);
        }
        // A state that needs no lookahead does the same on any token.
        let token = if self.ahead.token == NO_TOKEN { END } else { self.ahead.token };
        match tables.action(self.stack.state, token) {
            Action::Shift(state) => {
                #[cfg(not(without = "tracing"))]
                trace_event(tables, self, Event::Shift { token, state });
                self.push_state(state).map(|()| self.take_lookahead())
            }
            Action::Reduce(rule) => {
                self.prepare_reduction(tables, rule as usize)?;
                self.finish_reduction(tables, rule as usize)
            }
            Action::Accept => Err(Stop::Accept),
            Action::Error => Err(Stop::Syntax),
        }
    }

    /// Reads a lookahead, and marks the stack as it is then.
    pub fn read_marking(&mut self, lexer: &mut impl Lexer<A>) -> Result<(), Stop> {
        self.stack.mark(self.stack.depth, self.stack.state);
        self.peek(lexer)?;
        #[cfg(not(without = "loops"))]
        if self.ahead.token != END {
            (self.stack.reductions, self.stack.depth_at_token) = (0, self.stack.depth);
        }
        Ok(())
    }

    /// Does all of a reduction that can fail before its action, so that no value is left without a
    /// state.
    pub fn prepare_reduction(&mut self, tables: &Tables<'_>, rule: usize) -> Result<(), Stop> {
        #[cfg(not(without = "loops"))]
        tables.count_reduction(&mut self.stack)?;
        if tables.rule(rule).1 == 0 {
            #[cfg(not(without = "saved_slots"))]
            if self.ahead.token != NO_TOKEN {
                self.stack.save(self.stack.depth, self.ahead.count);
            }
            self.stack.store(self.stack.depth, self.stack.state, self.max_depth)?;
        }
        #[cfg(not(without = "tracing"))]
        trace_event(tables, self, Event::Reduce { rule, left: tables.rule(rule).0 });
        Ok(())
    }

    pub fn finish_reduction(&mut self, tables: &Tables<'_>, rule: usize) -> Result<(), Stop> {
        let (left, length) = tables.rule(rule);
        for _ in 0..length {
            self.stack.pop();
        }
        if !tables.is_chain(rule) {
            self.act(|actions, control| actions.reduce(rule, control))?;
        }
        self.push_state(tables.goto(self.stack.state, left))
    }
}
