//! What every engine shares: the lookahead token, the lexer it comes from, and the ways in
//! which a parse ends.

use crate::internal::*;

pub const END: usize = 0;
pub const ERROR: usize = 1;
pub const UNDEFINED: usize = 2;
/// The lookahead while none has been read.
pub const NO_TOKEN: usize = usize::MAX;

/// How many tokens must be shifted after an error before the next is reported.
pub const QUIET_TOKENS: u8 = 3;
pub const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// Why an engine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Accept,
    /// The lookahead cannot come here. From `Engine::run`: and recovery failed.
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
}

pub trait Lexer<A: Actions> {
    /// Gives the next token, and puts its value and span in the session.
    fn next(&mut self, session: &mut Session<A>) -> Result<usize, Stop>;

    /// Hears of a syntax error at the session's lookahead.
    fn report(&mut self, session: &mut Session<A>, expected: &dyn Fn() -> Vec<usize>);
}

pub trait Engine<A: Actions> {
    /// Parses until the parse ends or the lexer is pending. After `Accept` the start symbol's
    /// value, if there is one, is all that the actions hold.
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop;
}

pub struct Session<A: Actions> {
    pub actions: A,
    pub control: Control,
    pub token: usize,
    pub value: A::Value,
    /// Of the last token that was read.
    pub span: A::Span,
    /// How many tokens were read.
    pub read: usize,
    pub max_depth: usize,
    /// The span of the rule whose action jumped.
    pub jumped_at: Option<A::Span>,
    pub failure: Option<Box<dyn Error + Send + Sync>>,
}

impl<A: Actions> Session<A> {
    pub fn new(actions: A, span: A::Span, max_depth: usize) -> Self {
        Session {
            actions,
            control: Control::default(),
            token: NO_TOKEN,
            value: A::Value::default(),
            span,
            read: 0,
            max_depth,
            jumped_at: None,
            failure: None,
        }
    }

    #[inline]
    pub fn read_from<L: Lexer<A>>(&mut self, lexer: &mut L) -> Result<usize, Stop> {
        let token = lexer.next(self)?;
        self.read += 1;
        Ok(token)
    }

    /// Makes the end of the input the token that was read.
    #[inline]
    pub fn end(&mut self) -> usize {
        self.value = A::blank(END);
        self.span = self.span.after();
        END
    }

    /// Hands the value of `token`, the lookahead, to the actions.
    #[inline]
    pub fn shift(&mut self, token: usize) {
        self.actions.shift(token, mem::take(&mut self.value), &self.span);
    }

    /// Drops the symbol on top, and gives its span.
    pub fn discard(&mut self, symbol: usize) -> Option<A::Span> {
        self.actions.discard(symbol);
        self.actions.pop_span()
    }

    /// Drops the lookahead, by way of the stack so that its `%destructor` runs.
    pub fn skip(&mut self) {
        let token = mem::replace(&mut self.token, NO_TOKEN);
        if token != NO_TOKEN {
            self.shift(token);
            self.discard(token);
        }
    }

    /// Shifts `error`, which reaches from `first` to the last token read.
    pub fn shift_error(&mut self, first: Option<A::Span>) {
        let span = first.as_ref().unwrap_or(&self.span).to(&self.span);
        self.actions.shift(ERROR, A::blank(ERROR), &span);
    }

    /// Reports a syntax error, unless the last one was too recent.
    pub fn report<L: Lexer<A>>(&mut self, lexer: &mut L, expected: &dyn Fn() -> Vec<usize>) {
        if self.control.quiet == 0 {
            self.control.error_count = self.control.error_count.saturating_add(1);
            lexer.report(self, expected);
        }
    }

    #[cold]
    pub fn jump(&mut self, jump: Jump) -> Stop {
        self.jumped_at = self.actions.pop_span();
        match jump {
            Jump::Accept => Stop::EarlyAccept,
            Jump::Abort => Stop::Abort,
            Jump::Error => {
                self.control.error_count = self.control.error_count.saturating_add(1);
                Stop::Raised
            }
            Jump::Fail(error) => {
                self.failure = Some(error);
                Stop::ActionFailed
            }
        }
    }
}

/// Notices recovery that goes round without consuming input, as `error { yyerrok; }` does.
#[derive(Default)]
pub struct Retries {
    position: usize,
    /// The places of the errors at that position, each with the depth of the stack.
    seen: Vec<(usize, usize)>,
}

impl Retries {
    /// Whether the parser has failed in `place` before, on this token and with no more stack.
    pub fn is_repeat<A: Actions>(
        &mut self,
        session: &Session<A>,
        place: usize,
        depth: usize,
    ) -> bool {
        // The end can be read again and again.
        let position = if session.token == END { usize::MAX } else { session.read };
        if mem::replace(&mut self.position, position) != position {
            self.seen.clear();
        }
        match self.seen.iter_mut().find(|seen| seen.0 == place) {
            Some(seen) => mem::replace(&mut seen.1, depth) <= depth,
            None => {
                self.seen.push((place, depth));
                false
            }
        }
    }
}
