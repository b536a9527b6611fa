//! Error recovery for top-down parsers. `error` rules work as in Yacc. If none applies, a repairing
//! parser enters panic mode: it skips input up to a token that can follow something on the stack.
//! It then inserts the tokens, and abandons the nonterminals, that are missing before that token.

use crate::internal::*;

/// How many symbols may be missing before one token.
const MOST_GAPS: usize = 50;

impl<G: Procedures<A>, C: Chooser<A>, A: Actions, L: Lexer<A>> Predictor<'_, G, C, A, L> {
    #[cold]
    pub fn recover(&mut self, stop: Stop) -> Result<(), Stop> {
        if stop == Stop::Syntax && self.progress.gaps > 0 {
            self.progress.gaps -= 1;
            return self.fill();
        } else if stop == Stop::Syntax && self.session.repairs && !self.has_catch() {
            // Where a search was needed, `check_ahead` could not see this coming.
            return self.panic(false);
        }
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Error, &[]);
        self.session.settle();
        let mut prefix = self.prefix();
        if self.progress.retries.must_skip(self.session, stop) {
            let mut token = self.chooser.peek(self.session, self.lexer);
            if token == Err(Stop::Pending) && self.decide() {
                token = self.chooser.peek(self.session, self.lexer);
            }
            match token {
                Ok(END) => return Err(stop),
                Ok(_) => self.skip(),
                Err(Stop::Pending) => return Err(Stop::Endless),
                Err(stop) => return Err(stop),
            }
        } else if stop == Stop::Syntax {
            self.report();
        }
        self.session.control.quiet = QUIET_TOKENS;
        self.chooser.forget();
        if !self.has_catch() {
            return Err(stop);
        }

        let mut first = self.session.jumped_at.take();
        loop {
            let [below, symbol, catch] = self.program.prefixes[prefix as usize];
            if catch != NOWHERE {
                return self.shift_error(catch, first);
            } else if below == NOWHERE {
                self.session.stack.pop();
                prefix = self.prefix();
            } else {
                prefix = below;
                if !self.progress.lacks_value {
                    first = self.session.discard(symbol as usize);
                }
            }
        }
    }

    /// The parser's current prefix. If an action exited with a `Jump`, its rule's symbols are
    /// already gone.
    fn prefix(&self) -> u32 {
        let position = self.session.stack.state as usize;
        let taken = match self.program.ops[position] {
            Op::Reduce(rule) => self.program.rules[rule as usize][1],
            _ => 0,
        };
        (0..taken).fold(self.program.prefix_at[position], |prefix, _| {
            self.program.prefixes[prefix as usize][0]
        })
    }

    /// The prefixes of the top and of each call under it, from the top down.
    fn prefixes(&self) -> impl Iterator<Item = u32> + '_ {
        let of_calls = self
            .session
            .stack
            .below()
            .iter()
            .rev()
            .map(move |&call| self.program.prefix_at[call as usize]);
        Some(self.prefix()).into_iter().chain(of_calls)
    }

    /// Whether an `error` rule applies anywhere on the stack.
    fn has_catch(&mut self) -> bool {
        let (program, own_prefix) = (self.program, self.prefix());
        let catches = |prefix: u32| program.down_from(prefix).any(|prefix| prefix[2] != NOWHERE);
        if catches(own_prefix) {
            return true;
        }
        let stack = &mut self.session.stack;
        let mut calls = ScratchStack::new(&stack.slots[..stack.depth], stack.state);
        let mut walk = stack.shortcuts.walk(ERROR, stack.depth);
        while calls.depth() > 0 {
            calls.pop();
            calls.take_shortcut(&mut walk);
            if catches(program.prefix_at[calls.top as usize]) {
                return true;
            }
        }
        false
    }

    fn shift_error(&mut self, catch: u32, first: Option<A::Span>) -> Result<(), Stop> {
        self.session.stack.state = catch;
        while let Op::Call(target) | Op::CallLast(target) =
            self.program.ops[self.session.stack.state as usize]
        {
            self.enter(target)?;
            self.session.stack.state =
                self.program.prefixes[self.program.prefix_at[target as usize] as usize][2];
        }
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Match { token: ERROR }, &[]);
        if !self.progress.lacks_value {
            self.session.shift_error(first);
        }
        self.session.stack.state += 1;
        self.session.stack.mark(self.session.stack.depth, self.session.stack.state);
        self.session.stack.forget_saved();
        Ok(())
    }

    fn report(&mut self) {
        let (program, chooser) = (&self.program, &*self.chooser);
        self.session.report(self.lexer, &|session, wording| {
            chooser.expected(program, &mut session.stack, session.ahead.count, wording)
        });
    }

    fn skip(&mut self) {
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Skip { token: self.session.ahead.token }, &[]);
        self.session.skip();
    }

    /// Starts panic mode if the token that was just read will not fit, before any choice has
    /// been made on it.
    pub fn check_ahead(&mut self) -> Result<(), Stop> {
        if self.lookahead_fits(0) || self.has_catch() {
            return Ok(());
        }
        let can_fill = self.lookahead_fits(MOST_GAPS);
        self.panic(can_fill)
    }

    /// Whether the lookahead can be taken, if as many as `gaps` symbols are made up before it.
    fn lookahead_fits(&mut self, gaps: usize) -> bool {
        let (stack, token) = (&mut self.session.stack, self.session.ahead.token);
        let mut scratch = ScratchStack::new(&stack.slots[..stack.depth], stack.state);
        self.program.try_token(&mut scratch, token, gaps, &mut stack.shortcuts) != Fit::No
    }

    /// Either fills the gaps before the lookahead, or skips it.
    fn panic(&mut self, can_fill: bool) -> Result<(), Stop> {
        self.session.settle();
        self.report();
        self.session.control.quiet = QUIET_TOKENS;
        self.chooser.forget();
        self.progress.gaps = if can_fill { MOST_GAPS } else { 0 };
        match (can_fill, self.session.ahead.token) {
            (true, _) => {}
            (false, END) => return Err(Stop::Syntax),
            (false, _) => self.skip(),
        }
        Ok(())
    }

    /// Gets past the operation that the lookahead does not fit.
    fn fill(&mut self) -> Result<(), Stop> {
        match self.program.ops[self.session.stack.state as usize] {
            Op::Match(token)
                if !self.progress.lacks_value && !self.program.valued_tokens.contains(&token) =>
            {
                let span = self.session.span.clone();
                self.session.actions.shift(token as usize, A::blank(token as usize), &span);
            }
            Op::Match(_) => self.stop_running_actions(),
            Op::Choose(..) | Op::Try(..) if self.session.stack.depth > 0 => {
                self.stop_running_actions();
                self.session.stack.pop();
            }
            _ => return Err(Stop::Syntax),
        }
        self.session.stack.state += 1;
        Ok(())
    }

    pub fn stop_running_actions(&mut self) {
        self.discard_all(None);
        self.progress.lacks_value = true;
    }

    /// Drops every value, except the lowest if it belongs to the symbol `kept`.
    fn discard_all(&mut self, kept: Option<usize>) {
        if self.progress.lacks_value {
            return;
        }
        let mut symbols: Vec<usize> =
            self.prefixes().flat_map(|prefix| self.program.held(prefix)).collect();
        if symbols.last() == kept.as_ref() {
            symbols.pop();
        }
        for symbol in symbols {
            self.session.discard(symbol);
        }
    }

    /// Drops all that the parser holds, but for the start symbol of a parse that succeeded.
    pub fn unwind(&mut self, stop: Stop) -> Stop {
        let accepted = stop == Stop::Accept || stop == Stop::EarlyAccept;
        #[cfg(not(without = "tracing"))]
        if accepted {
            self.trace(Event::Accept, &[]);
        }
        self.session.drop_lookahead(stop == Stop::Accept);
        self.discard_all(Some(self.progress.start_symbol).filter(|_| accepted));
        match (accepted, self.progress.lacks_value) {
            (true, false) => Stop::Accept,
            (true, true) => Stop::Syntax,
            (false, _) => stop,
        }
    }
}
