//! The non-recursive predictive parser: a table and a stack.
//!
//! Recursive descent is its fast path. The generated functions keep the same stack, so wherever
//! they stop (at an error, at a choice that needs backtracking, or when the thread's own stack
//! runs low) this loop can go on from there.

use crate::internal::*;

pub trait Procedures<A: Actions>: Copy {
    fn program(&self) -> &Program<'_>;

    /// Runs the function that starts at `position`, if there is one.
    fn descend<L: Lexer<A>>(
        _parser: Descent<'_, Self, A, L>,
        _position: u32,
    ) -> Option<Result<(), Stop>> {
        None
    }
}

impl<A: Actions> Procedures<A> for Program<'_> {
    fn program(&self) -> &Program<'_> {
        self
    }
}

/// Chooses between alternatives where the table has several. `()` is for tables that never do.
pub trait Chooser<A: Actions>: Default {
    /// The position to go to from the stack's top, which has several cells for the lookahead.
    fn choose<L: Lexer<A>>(
        &mut self,
        _: &Program<'_>,
        _: &mut Session<A>,
        _: &mut L,
    ) -> Result<u32, Stop> {
        Err(Stop::Syntax)
    }

    /// Whether it has read ahead to an error, and is leading the parser there.
    fn has_failed(&self) -> bool {
        false
    }

    /// Whether it has no tokens that were read ahead.
    fn is_idle(&self) -> bool {
        true
    }

    /// Makes sure that the session has a lookahead.
    fn peek<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<usize, Stop> {
        session.peek(lexer)
    }

    /// Whether the token could come next, where none has been read.
    fn can_take(&self, program: &Program<'_>, stack: &mut StateStack, token: usize) -> bool {
        let mut scratch = ScratchStack::new(&stack.slots[..stack.depth], stack.state);
        program.try_token(&mut scratch, token, 0, &mut stack.shortcuts) != Fit::No
    }

    /// Drops its plans, since recovery has changed the stack.
    fn forget(&mut self) {}

    /// What could come at the stack's mark, where `count` tokens have been read.
    fn expected(
        &self,
        program: &Program<'_>,
        stack: &mut StateStack,
        count: usize,
        wording: &Wording<'_>,
    ) -> Expectation {
        let (stack, shortcuts) = stack.at_mark(count);
        program.expected(&stack, shortcuts, wording)
    }
}

impl<A: Actions> Chooser<A> for () {}

pub struct Ll<G, C> {
    procedures: G,
    chooser: C,
    /// The start position, until the parse begins.
    first_position: Option<u32>,
    progress: Progress,
}

/// What a top-down parse remembers apart from its stack.
#[derive(Default)]
pub struct Progress {
    pub start_symbol: usize,
    pub retries: Retries,
    /// How many tokens had been read when the end first came.
    pub first_end: Option<usize>,
    /// How many more missing symbols recovery may assume, to reach a point where the lookahead
    /// fits.
    pub gaps: usize,
    /// Whether a value is missing, so that no more actions can run.
    pub lacks_value: bool,
}

impl<G, C: Default> Ll<G, C> {
    pub fn new(procedures: G, position: u32, start_symbol: usize) -> Self {
        let progress = Progress { start_symbol, ..Progress::default() };
        Ll { procedures, chooser: C::default(), first_position: Some(position), progress }
    }

    pub fn would_shift(&self, program: &Program<'_>, stack: &StateStack, token: usize) -> bool {
        let position = self.first_position.unwrap_or(stack.state);
        let mut stack = ScratchStack::new(stack.below(), position);
        program.try_token(&mut stack, token, 0, &mut Shortcuts::default()) != Fit::No
    }
}

impl<A: Actions, G: Procedures<A>, C: Chooser<A>> Engine<A> for Ll<G, C> {
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        let Ll { procedures, chooser, first_position, progress } = self;
        session.stack.state = first_position.take().unwrap_or(session.stack.state);
        let program = *G::program(procedures);
        let mut parser =
            Predictor { procedures: *procedures, program, chooser, progress, session, lexer };
        loop {
            let outcome = match parser.step() {
                Err(Stop::Pending) if parser.decide() => Ok(()),
                Err(Stop::Pending) => return Stop::Pending,
                Err(stop @ (Stop::Syntax | Stop::Raised)) => parser.recover(stop),
                outcome => outcome,
            };
            if let Err(stop) = outcome {
                return parser.unwind(stop);
            }
        }
    }
}

pub struct Predictor<'a, G, C, A: Actions, L> {
    procedures: G,
    pub program: Program<'a>,
    pub chooser: &'a mut C,
    pub progress: &'a mut Progress,
    pub session: &'a mut Session<A>,
    pub lexer: &'a mut L,
}

impl<G: Procedures<A>, C: Chooser<A>, A: Actions, L: Lexer<A>> Predictor<'_, G, C, A, L> {
    /// Carries out the operation on top of the stack. One that fails stays there.
    #[inline]
    fn step(&mut self) -> Result<(), Stop> {
        let position = self.session.stack.state;
        self.session.stack.state = match self.program.ops[position as usize] {
            Op::Choose(..) | Op::Try(..) => {
                let token = self.peek()?;
                let target = match self.program.predict(position, token) {
                    Prediction::One(target) => target,
                    Prediction::Several(_) => self.search()?,
                    Prediction::Nothing => return Err(Stop::Syntax),
                };
                #[cfg(not(without = "tracing"))]
                self.trace_prediction(target);
                target
            }
            Op::Match(token) => {
                self.take(token as usize)?;
                position + 1
            }
            Op::Call(target) | Op::CallLast(target) => return self.call(target),
            Op::Reduce(rule) => {
                self.reduce(rule as usize)?;
                position + 1
            }
            Op::Goto(target) => target,
            Op::Return => {
                self.session.stack.pop();
                self.session.stack.state + 1
            }
            Op::Accept => {
                return Err(if self.peek()? == END { Stop::Accept } else { Stop::Syntax });
            }
            Op::Fail => return self.peek().and(Err(Stop::Syntax)),
        };
        Ok(())
    }

    /// If the lexer is waiting at a contextual keyword, tells it whether the parser can take the
    /// keyword.
    pub fn decide(&mut self) -> bool {
        let Predictor { program, chooser, session, lexer, .. } = self;
        lexer.decide(&mut |token| chooser.can_take(program, &mut session.stack, token))
    }

    fn search(&mut self) -> Result<u32, Stop> {
        let target = self.chooser.choose(&self.program, self.session, self.lexer)?;
        // No parse wins, so no action may run, unless `error` rules need what went before.
        if self.chooser.has_failed()
            && self.program.prefixes.iter().all(|prefix| prefix[2] == NOWHERE)
        {
            self.stop_running_actions();
        }
        Ok(target)
    }

    fn peek(&mut self) -> Result<usize, Stop> {
        /// A grammar that consumes the end of input more often than this is assumed to loop.
        const MOST_ENDS: usize = 1000;

        while self.session.ahead.token == NO_TOKEN {
            self.session.stack.mark(self.session.stack.depth, self.session.stack.state);
            self.chooser.peek(self.session, self.lexer)?;
            if self.session.repairs {
                self.check_ahead()?;
            }
        }
        let Lookahead { token, count, .. } = self.session.ahead;
        if token == END && count - *self.progress.first_end.get_or_insert(count) > MOST_ENDS {
            return Err(Stop::Endless);
        }
        Ok(token)
    }

    fn take(&mut self, token: usize) -> Result<(), Stop> {
        if self.peek()? != token {
            return Err(Stop::Syntax);
        }
        #[cfg(not(without = "tracing"))]
        self.trace(Event::Match { token }, &[]);
        self.progress.gaps = 0;
        if self.progress.lacks_value {
            self.session.ahead.token = NO_TOKEN;
        } else {
            self.session.take_lookahead();
        }
        Ok(())
    }

    /// Puts the call that is on top of the stack under `target`.
    pub fn enter(&mut self, target: u32) -> Result<(), Stop> {
        let call = self.session.stack.state;
        push_call(&self.program, self.session, call)?;
        self.session.stack.state = target;
        Ok(())
    }

    fn call(&mut self, target: u32) -> Result<(), Stop> {
        #[cfg(not(without = "tracing"))]
        if !matches!(self.program.ops[target as usize], Op::Choose(..) | Op::Try(..)) {
            self.trace_prediction(target);
        }
        self.enter(target)?;
        #[cfg(not(without = "tracing"))]
        if self.session.actions.is_tracing() {
            return Ok(());
        }
        if self.session.repairs
            || !self.chooser.is_idle()
            || self.session.stack.shortcuts.need_slow_move()
        {
            return Ok(());
        }
        match descend(self.procedures, self.session, self.lexer) {
            Some(Ok(())) => {
                self.session.stack.pop();
                self.session.stack.state += 1;
                Ok(())
            }
            None | Some(Err(Stop::Yield)) => Ok(()),
            Some(stopped) => stopped,
        }
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Stop> {
        if self.progress.lacks_value {
            return Ok(());
        }
        #[cfg(not(without = "tracing"))]
        if A::MAY_TRACE && self.session.actions.is_tracing() {
            let [left, length] = self.program.rules[rule];
            let held = self.program.held(self.program.prefix_at[self.session.stack.state as usize]);
            let mut right: Vec<Entry> = held.take(length as usize).map(Entry::Symbol).collect();
            right.reverse();
            self.trace(Event::Reduce { rule, left: left as usize }, &right);
        }
        self.session.act(|actions, control| actions.reduce(rule, control))
    }

    fn trace_prediction(&mut self, target: u32) {
        if A::MAY_TRACE && self.session.actions.is_tracing() {
            self.trace(Event::Predict(self.program.part(target)), &self.program.rest(target));
        }
    }

    #[cfg(not(without = "tracing"))]
    pub fn trace(&mut self, event: Event, right: &[Entry]) {
        if A::MAY_TRACE && self.session.actions.is_tracing() {
            let positions = self
                .session
                .stack
                .below()
                .iter()
                .map(|call| call + 1)
                .chain(Some(self.session.stack.state));
            let stack: Vec<Entry> = positions
                .flat_map(|position| self.program.rest(position).into_iter().rev())
                .collect();
            self.session.actions.trace(&Step { stack: &stack, event, right });
        }
    }
}
