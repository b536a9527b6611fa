//! An LR parse from start to end, with Yacc's error recovery.

use crate::internal::*;

pub struct Lr<G> {
    automaton: G,
    /// Until the parse begins.
    first_state: Option<u32>,
    start_symbol: usize,
    retries: Retries,
}

impl<G> Lr<G> {
    pub fn new(automaton: G, first_state: u32, start_symbol: usize) -> Self {
        Lr { automaton, first_state: Some(first_state), start_symbol, retries: Retries::default() }
    }

    pub fn would_shift(&self, tables: &Tables<'_>, stack: &StateStack, token: usize) -> bool {
        tables.would_shift(stack.below(), self.first_state.unwrap_or(stack.state), token)
    }
}

impl<A: Actions, G: Automaton<A>> Engine<A> for Lr<G> {
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        session.stack.state = self.first_state.take().unwrap_or(session.stack.state);
        loop {
            let stop = advance(&self.automaton, session, lexer);
            let mut recovery = Recovery { tables: self.automaton.tables(), session };
            let outcome = match stop {
                Stop::Pending => return stop,
                Stop::Syntax | Stop::Raised => recovery.recover(stop, lexer, &mut self.retries),
                _ => Err(stop),
            };
            if let Err(stop) = outcome {
                return recovery.unwind(stop, self.start_symbol);
            }
        }
    }
}

/// The parser while it is off the fast path.
struct Recovery<'a, A: Actions> {
    tables: &'a Tables<'a>,
    session: &'a mut Session<A>,
}

impl<A: Actions> Recovery<'_, A> {
    #[cold]
    fn recover<L: Lexer<A>>(
        &mut self,
        stop: Stop,
        lexer: &mut L,
        retries: &mut Retries,
    ) -> Result<(), Stop> {
        self.trace(Event::Error);
        if retries.must_skip(self.session, stop) {
            self.skip(stop, lexer)?;
        } else if stop == Stop::Syntax {
            let tables = self.tables;
            self.session.report(lexer, &|session| {
                let (below, state) = session.stack.at_mark(session.ahead.count);
                tables.expected(&below, state)
            });
        }
        self.session.control.quiet = QUIET_TOKENS;

        let mut first = self.session.jumped_at.take();
        loop {
            if let Action::Shift(state) = self.tables.action(self.session.stack.state, ERROR) {
                self.trace(Event::Shift { token: ERROR, state });
                self.session.stack.store(
                    self.session.stack.depth,
                    self.session.stack.state,
                    self.session.max_depth,
                )?;
                self.session.stack.depth += 1;
                self.session.stack.state = state;
                self.session.stack.mark(self.session.stack.depth, state);
                self.session.stack.forget_saved();
                self.session.shift_error(first);
                return Ok(());
            }
            if self.session.stack.depth == 0 {
                return Err(stop);
            }
            self.trace(Event::Pop);
            first = self.pop();
        }
    }

    /// Gets past one token, or gives up at the end.
    fn skip<L: Lexer<A>>(&mut self, stop: Stop, lexer: &mut L) -> Result<(), Stop> {
        match self.session.peek(lexer) {
            Ok(END) => return Err(stop),
            Ok(token) => self.trace(Event::Skip { token }),
            // Until more is pushed there is nothing to get past.
            Err(Stop::Pending) => return Err(Stop::Endless),
            Err(stop) => return Err(stop),
        }
        self.session.skip();
        Ok(())
    }

    /// Drops all that the parser holds, but for the start symbol of a parse that succeeded.
    fn unwind(&mut self, stop: Stop, start_symbol: usize) -> Stop {
        let accepted = stop == Stop::Accept || stop == Stop::EarlyAccept;
        if accepted {
            self.trace(Event::Accept);
        }
        self.session.skip();
        while self.session.stack.depth > 0 {
            if accepted && self.session.stack.depth == 1 && self.top_symbol() == start_symbol {
                break;
            }
            self.pop();
        }
        if accepted { Stop::Accept } else { stop }
    }

    fn top_symbol(&self) -> usize {
        self.tables.symbols[self.session.stack.state as usize] as usize
    }

    fn pop(&mut self) -> Option<A::Span> {
        let symbol = self.top_symbol();
        self.session.stack.pop();
        self.session.discard(symbol)
    }

    fn trace(&mut self, event: Event) {
        if self.session.actions.is_tracing() {
            trace_states(
                self.tables,
                self.session.stack.below(),
                self.session.stack.state,
                event,
                &mut self.session.actions,
            );
        }
    }
}
