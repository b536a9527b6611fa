//! What every engine shares: the lookahead, its lexer, and the ways in which a parse ends.

use crate::internal::*;

/// How many tokens must be shifted after an error before the next is reported.
pub const QUIET_TOKENS: usize = 3;
pub const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// Why an engine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Accept,
    /// The lookahead is a syntax error. If `Engine::run` returns this, recovery has also failed.
    Syntax,
    /// `YYACCEPT`. Engines tidy their stacks and give `Accept`.
    EarlyAccept,
    /// `YYERROR`. Engines start recovery.
    Raised,
    Abort,
    ActionFailed,
    LexerFailed,
    TooDeep,
    /// The grammar lets the parser go round for ever without reading.
    Endless,
    /// The lexer has no token yet. The engine goes on from here when it is run again.
    Pending,
    /// Recursive descent leaves the next move to the table-driven loop.
    Yield,
}

pub trait Lexer<A: Actions> {
    /// Gives the token that has `index` others before it, and sets the session's span.
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop>;

    /// Sets the session's span, if `next` saved time by not doing so.
    fn locate(&self, _session: &mut Session<A>) {}

    /// Called after `Stop::Pending`. If the lexer is waiting at a contextual keyword, it asks
    /// `can_take`, chooses the token, and returns `true`.
    #[cfg(not(without = "contextual"))]
    fn decide(&mut self, _can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        false
    }

    /// The grammar's names and messages for errors. Only `--parse` overrides this.
    #[cfg(not(without = "top_down"))]
    fn wording(&self, session: &Session<A>) -> Wording<'_> {
        *session.wording
    }

    /// Reports a syntax error at the session's lookahead.
    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>);
}

pub trait Engine<A: Actions> {
    /// Parses until the parse ends or the lexer is pending. After `Accept` the start symbol's
    /// value, if there is one, is all that the actions hold.
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop;
}

pub struct Lookahead<V> {
    pub token: usize,
    pub value: V,
    /// How many tokens were read, this one included.
    pub count: usize,
}

impl<V: Default> Default for Lookahead<V> {
    fn default() -> Self {
        Lookahead { token: NO_TOKEN, value: V::default(), count: 0 }
    }
}

pub struct Session<A: Actions> {
    pub actions: A,
    pub control: Control,
    pub ahead: Lookahead<A::Value>,
    pub stack: StateStack,
    /// The span of the last token that was read.
    pub span: A::Span,
    pub max_depth: usize,
    /// Whether a top-down engine goes on after an error that no `error` rule catches.
    #[cfg(not(without = "top_down"))]
    pub repairs: bool,
    /// Whether expected tokens are exact. If not, an LR parser lists the tokens of the state that
    /// it failed in, as Bison does.
    #[cfg(not(without = "yacc_options"))]
    pub expects_exactly: bool,
    /// The span of the rule whose action jumped.
    pub jumped_at: Option<A::Span>,
    #[cfg(not(without = "jumps"))]
    pub failure: Option<Box<dyn Error + Send + Sync>>,
    pub wording: &'static Wording<'static>,
    /// The lexer's messages for invalid tokens, by token index, until the parser is past them.
    #[cfg(not(without = "error_details"))]
    lexer_errors: Vec<(usize, String)>,
    /// The error that recovery is about, if the actions read it.
    #[cfg(not(without = "caught_errors"))]
    current_error: Option<SyntaxError<A::Span>>,
    /// The repair of the error that is being reported.
    #[cfg(not(without = "repair"))]
    pub edits: Vec<Edit<usize>>,
    /// How many tokens were consumed when `control.quiet` was last brought up to date. That is
    /// done when it is read, which spares every shift the work.
    settled_at: usize,
    /// How many tokens had been read when `yyclearin` last dropped the end.
    #[cfg(not(without = "lookahead_control"))]
    pub end_cleared_at: Option<usize>,
}

impl<A: Actions> Session<A> {
    pub fn new(
        actions: A,
        span: A::Span,
        max_depth: usize,
        wording: &'static Wording<'static>,
    ) -> Self {
        Session {
            actions,
            control: Control::default(),
            ahead: Lookahead::default(),
            stack: StateStack::default(),
            span,
            max_depth,
            #[cfg(not(without = "top_down"))]
            repairs: false,
            #[cfg(not(without = "yacc_options"))]
            expects_exactly: true,
            jumped_at: None,
            #[cfg(not(without = "jumps"))]
            failure: None,
            wording,
            #[cfg(not(without = "error_details"))]
            lexer_errors: Vec::new(),
            #[cfg(not(without = "caught_errors"))]
            current_error: None,
            #[cfg(not(without = "repair"))]
            edits: Vec::new(),
            settled_at: 0,
            #[cfg(not(without = "lookahead_control"))]
            end_cleared_at: None,
        }
    }

    /// Records that the lexer failed at the token with this index. Returns the invalid token, whose
    /// syntax error will have the message.
    #[cfg(not(without = "error_details"))]
    #[cold]
    pub fn invalid_token(&mut self, index: usize, message: String) -> (usize, A::Value) {
        let read = self.ahead.count;
        self.lexer_errors.retain(|error| error.0 + 1 >= read);
        self.lexer_errors.push((index, message));
        (UNDEFINED, A::blank(UNDEFINED))
    }

    /// The lexer's message for the lookahead, if that is an invalid token.
    #[cfg(not(without = "error_details"))]
    pub fn lexer_error(&self) -> Option<&str> {
        let error = self.lexer_errors.iter().find(|error| error.0 + 1 == self.ahead.count)?;
        Some(&error.1)
    }

    /// Puts a state on top, off the fast path.
    pub fn push_state(&mut self, state: u32) -> Result<(), Stop> {
        self.stack.store(self.stack.depth, self.stack.state, self.max_depth)?;
        (self.stack.depth, self.stack.state) = (self.stack.depth + 1, state);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<L: Lexer<A>>(&mut self, lexer: &mut L) -> Result<(), Stop> {
        let (token, value) = lexer.next(self, self.ahead.count)?;
        self.ahead = Lookahead { token, value, count: self.ahead.count + 1 };
        Ok(())
    }

    /// Does the bookkeeping that a fast path has put off.
    pub fn resume<L: Lexer<A>>(&mut self, lexer: &L) {
        self.settle();
        lexer.locate(self);
    }

    /// Brings `control.quiet` up to date.
    #[inline]
    pub fn settle(&mut self) {
        let consumed = self.ahead.count - usize::from(self.ahead.token != NO_TOKEN);
        let shifted = consumed - mem::replace(&mut self.settled_at, consumed);
        self.control.quiet = self.control.quiet.saturating_sub(shifted);
    }

    /// Reads a lookahead off the fast path, if there is none.
    pub fn peek<L: Lexer<A>>(&mut self, lexer: &mut L) -> Result<usize, Stop> {
        if self.ahead.token == NO_TOKEN {
            self.read(lexer)?;
            self.resume(lexer);
        }
        Ok(self.ahead.token)
    }

    /// Hands the lookahead to the actions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_lookahead(&mut self) {
        let token = mem::replace(&mut self.ahead.token, NO_TOKEN);
        self.actions.shift(token, mem::take(&mut self.ahead.value), &self.span);
        #[cfg(not(without = "consumed_hook"))]
        self.actions.consumed();
    }

    /// Runs an action, and does what it asks for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn act<T>(
        &mut self,
        action: impl FnOnce(&mut A, &mut Control) -> Result<T, Jump>,
    ) -> Result<T, Stop> {
        #[cfg(not(without = "lookahead_control"))]
        if A::WATCHES_RECOVERY {
            self.settle();
        }
        let outcome = action(&mut self.actions, &mut self.control);
        #[cfg(not(without = "lookahead_control"))]
        if A::WATCHES_RECOVERY && mem::take(&mut self.control.clear_lookahead) {
            if self.ahead.token == END {
                self.end_cleared_at = Some(self.ahead.count);
            }
            self.forget_lookahead();
        }
        match outcome {
            Ok(value) => Ok(value),
            #[cfg(not(without = "jumps"))]
            Err(jump) => Err(self.jump(jump)),
        }
    }

    /// Drops the lookahead, so that the lexer is called again. The token does not count as shifted.
    pub fn forget_lookahead(&mut self) {
        self.ahead = Lookahead { count: self.ahead.count, ..Lookahead::default() };
        self.settled_at = self.ahead.count;
    }

    /// Drops the symbol on top, and gives its span.
    pub fn discard(&mut self, symbol: usize) -> Option<A::Span> {
        self.actions.discard(symbol);
        self.discard_all_but_value(symbol)
    }

    /// As `discard`, where another symbol takes over the value.
    pub fn discard_all_but_value(&mut self, symbol: usize) -> Option<A::Span> {
        #[cfg(not(without = "caught_errors"))]
        if let (ERROR, Some(caught)) = (symbol, self.actions.caught_errors()) {
            caught.pop();
        }
        self.actions.pop_span()
    }

    /// Skips the lookahead, in recovery.
    pub fn skip(&mut self) {
        self.drop_lookahead(true);
    }

    /// Drops the lookahead, by way of the stack so that its `%destructor` runs. When a parse is over,
    /// it `is_consumed` only if the parse reached its end.
    pub fn drop_lookahead(&mut self, is_consumed: bool) {
        let token = mem::replace(&mut self.ahead.token, NO_TOKEN);
        if token != NO_TOKEN {
            self.actions.shift(token, mem::take(&mut self.ahead.value), &self.span);
            self.discard(token);
            self.settled_at = self.ahead.count;
        }
        #[cfg(not(without = "consumed_hook"))]
        if is_consumed {
            self.actions.consumed();
        }
    }

    /// Shifts `error`, which reaches from `first` to the last token read.
    pub fn shift_error(&mut self, first: Option<A::Span>) {
        let span = first.as_ref().unwrap_or(&self.span).to(&self.span);
        self.actions.shift(ERROR, A::blank(ERROR), &span);
        #[cfg(not(without = "caught_errors"))]
        if let Some(caught) = self.actions.caught_errors() {
            caught.extend(self.current_error.clone());
        }
    }

    /// Reports a syntax error, unless the last one was too recent.
    pub fn report<L: Lexer<A>>(&mut self, lexer: &mut L, expected: Expected<'_, A>) {
        #[cfg(not(without = "caught_errors"))]
        if self.actions.caught_errors().is_some() {
            self.current_error = Some(self.syntax_error(expected));
        }
        if self.control.quiet == 0 {
            self.control.error_count = self.control.error_count.saturating_add(1);
            lexer.report(self, expected);
        }
    }

    #[cfg(not(without = "jumps"))]
    #[cold]
    fn jump(&mut self, jump: Jump) -> Stop {
        self.jumped_at = self.actions.pop_span();
        match jump {
            Jump::Accept => Stop::EarlyAccept,
            Jump::Abort => Stop::Abort,
            Jump::Error => {
                self.control.error_count = self.control.error_count.saturating_add(1);
                #[cfg(not(without = "caught_errors"))]
                if self.actions.caught_errors().is_some() {
                    self.current_error = Some(self.raised_error());
                }
                Stop::Raised
            }
            Jump::Fail(error) => {
                self.failure = Some(error);
                Stop::ActionFailed
            }
        }
    }
}
