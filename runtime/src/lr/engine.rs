//! The LR engine, with Yacc's error recovery.
//!
//! What only errors need is `#[inline(never)]`, here and in the files that this calls. LLVM would
//! otherwise optimise it again in each caller, and every parser's build would wait for that.

use crate::internal::*;

pub struct Lr<G> {
    pub automaton: G,
    /// The start state, until the parse begins.
    first_state: Option<u32>,
    pub start_symbol: usize,
    #[cfg(not(without = "error_rules"))]
    retries: Retries,
}

impl<G> Lr<G> {
    pub fn new(automaton: G, first_state: u32, start_symbol: usize) -> Self {
        Lr {
            automaton,
            first_state: Some(first_state),
            start_symbol,
            #[cfg(not(without = "error_rules"))]
            retries: Retries::default(),
        }
    }

    pub fn begin<A: Actions>(&mut self, session: &mut Session<A>) {
        session.stack.state = self.first_state.take().unwrap_or(session.stack.state);
    }

    /// Recovers from whatever stopped the automaton. Returns why the parse ends, if it does.
    #[inline(never)]
    pub fn handle<A: Actions, L: Lexer<A>>(
        &mut self,
        stop: Stop,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Option<Stop>
    where
        G: Automaton<A>,
    {
        let mut recovery = Recovery { tables: self.automaton.tables(), session };
        let outcome = match stop {
            #[cfg(not(without = "contextual"))]
            Stop::Pending if lexer.decide(&mut |token| recovery.can_take(token)) => Ok(()),
            Stop::Pending => return Some(stop),
            #[cfg(not(without = "error_rules"))]
            Stop::Syntax | Stop::Raised if self.retries.must_skip(recovery.session, stop) => {
                recovery.skip(stop, lexer).and_then(|()| recovery.catch(stop))
            }
            Stop::Syntax | Stop::Raised => {
                #[cfg(not(without = "tracing"))]
                recovery.trace(Event::Error);
                if stop == Stop::Syntax {
                    report_error(recovery.tables, recovery.session, lexer);
                }
                recovery.catch(stop)
            }
            _ => Err(stop),
        };
        Some(recovery.unwind(outcome.err()?, self.start_symbol))
    }

    pub fn would_shift(&self, tables: &Tables<'_>, stack: &StateStack, token: usize) -> bool {
        let mut stack = ScratchStack::new(stack.below(), self.first_state.unwrap_or(stack.state));
        tables.would_shift(
            &mut stack,
            token,
            #[cfg(not(without = "shortcuts"))]
            &mut Shortcuts::default(),
        )
    }
}

impl<A: Actions, G: Automaton<A>> Engine<A> for Lr<G> {
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        self.begin(session);
        loop {
            let stop = advance(&self.automaton, session, lexer);
            if let Some(stop) = self.handle(stop, session, lexer) {
                return stop;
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
    /// Pops symbols until `error` can be shifted, and shifts it. If none can, gives `stop`.
    #[cold]
    fn catch(&mut self, stop: Stop) -> Result<(), Stop> {
        self.session.control.quiet = QUIET_TOKENS;
        let mut first = self.session.jumped_at.take();
        loop {
            #[cfg(not(without = "error_rules"))]
            if let Action::Shift(state) = self.tables.action(self.session.stack.state, ERROR) {
                #[cfg(not(without = "tracing"))]
                self.trace(Event::Shift { token: ERROR, state });
                self.session.push_state(state)?;
                self.session.stack.mark(self.session.stack.depth, state);
                #[cfg(not(without = "saved_slots"))]
                self.session.stack.forget_saved();
                self.session.shift_error(first);
                return Ok(());
            }
            if self.session.stack.depth == 0 {
                return Err(stop);
            }
            #[cfg(not(without = "tracing"))]
            self.trace(Event::Pop);
            first = pop_symbol(self.tables, self.session);
        }
    }

    fn can_take(&mut self, token: usize) -> bool {
        let StateStack { slots, depth, state, shortcuts, .. } = &mut self.session.stack;
        self.tables.would_shift(&mut ScratchStack::new(&slots[..*depth], *state), token, shortcuts)
    }

    /// Skips one token, or gives up at the end of input.
    fn skip<L: Lexer<A>>(&mut self, stop: Stop, lexer: &mut L) -> Result<(), Stop> {
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Error);
        let mut token = self.session.peek(lexer);
        #[cfg(not(without = "contextual"))]
        if token == Err(Stop::Pending) && lexer.decide(&mut |_| true) {
            token = self.session.peek(lexer);
        }
        // A push parser has no token to skip yet.
        if token.map_err(|stop| if stop == Stop::Pending { Stop::Endless } else { stop })? == END {
            return Err(stop);
        }
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Skip { token: self.session.ahead.token });
        self.session.skip();
        Ok(())
    }

    /// Drops all that the parser holds, but for the start symbol of a parse that succeeded.
    fn unwind(&mut self, stop: Stop, start_symbol: usize) -> Stop {
        let accepted = stop == Stop::Accept || stop == Stop::EarlyAccept;
        #[cfg(not(without = "tracing"))]
        if accepted {
            self.trace(Event::Accept);
        }
        self.session.drop_lookahead(stop == Stop::Accept);
        while self.session.stack.depth > 0 {
            let may_be_result = accepted && self.session.stack.depth == 1;
            if may_be_result && top_symbol(self.tables, self.session) == start_symbol {
                break;
            }
            pop_symbol(self.tables, self.session);
        }
        if accepted { Stop::Accept } else { stop }
    }

    fn trace(&mut self, event: Event) {
        trace_event(self.tables, self.session, event);
    }
}

#[cold]
pub fn report_error<A: Actions, L: Lexer<A>>(
    tables: &Tables<'_>,
    session: &mut Session<A>,
    lexer: &mut L,
) {
    session.report(lexer, &|session, wording| {
        #[cfg(not(without = "yacc_options"))]
        if !session.expects_exactly {
            return Expectation {
                tokens: tables.listed(session.stack.state),
                ..Default::default()
            };
        }
        let stack = &mut session.stack;
        tables.expected(
            &stack.marked.restored(&stack.slots, session.ahead.count),
            #[cfg(not(without = "shortcuts"))]
            &mut stack.shortcuts,
            wording,
        )
    });
}

pub fn top_symbol<A: Actions>(tables: &Tables<'_>, session: &Session<A>) -> usize {
    tables.symbols[session.stack.state as usize] as usize
}

/// Drops the state on top with its symbol, and gives that symbol's span.
#[inline(never)]
pub fn pop_symbol<A: Actions>(tables: &Tables<'_>, session: &mut Session<A>) -> Option<A::Span> {
    let symbol = top_symbol(tables, session);
    session.stack.pop();
    #[cfg(not(without = "repair"))]
    if session.stack.missing.last() == Some(&(session.stack.depth + 1)) {
        session.stack.missing.pop();
        return session.actions.pop_span();
    }
    session.discard(symbol)
}
