//! The interface to semantic actions, which keep the values.
//!
//! Every engine reports the same shifts and reductions to it, in the order of an LR parser.

use crate::internal::*;

pub trait Actions {
    /// What a token carries from the lexer to the stack. The default is nothing.
    type Value: Default;
    type Span: Location;

    /// Whether some action uses `yyclearin` or `YYRECOVERING()`.
    #[cfg(not(without = "lookahead_control"))]
    const WATCHES_RECOVERY: bool = false;
    /// Whether `shift` looks at the span.
    const KEEPS_SPANS: bool = true;
    /// Whether tracing can be on. If not, the tracing code is never compiled.
    #[cfg(not(without = "tracing"))]
    const MAY_TRACE: bool = true;

    /// The value of a token that has a type but came without a value, such as `error`.
    fn blank(_token: usize) -> Self::Value {
        Self::Value::default()
    }

    fn shift(&mut self, token: usize, value: Self::Value, span: &Self::Span);

    /// Called when the lookahead is shifted, or skipped in recovery.
    #[cfg(not(without = "consumed_hook"))]
    #[inline(always)]
    fn consumed(&mut self) {}

    /// Replaces the rule's symbols by its left side. If the action exits with a `Jump`, only the
    /// left side's span is pushed, without a value.
    fn reduce(&mut self, rule: usize, control: &mut Control) -> Result<(), Jump>;

    /// Drops the value of `symbol`, which is on top, and leaves its span.
    fn discard(&mut self, symbol: usize);

    /// Takes the top span off, if spans are kept.
    fn pop_span(&mut self) -> Option<Self::Span> {
        None
    }

    /// If an action uses `yysyntax_error`: the error of each `error` token on the stack.
    #[cfg(not(without = "caught_errors"))]
    fn caught_errors(&mut self) -> Option<&mut Vec<SyntaxError<Self::Span>>> {
        None
    }

    #[cfg(not(without = "tracing"))]
    fn is_tracing(&self) -> bool {
        false
    }

    #[cfg(not(without = "tracing"))]
    fn trace(&mut self, _step: &Step<'_>) {}
}

/// Actions that can cope with a symbol that has no value, because a repair inserted it.
pub trait RepairableActions: Actions {
    /// Whether an action may read the symbol's value, and its type has no way to say "none".
    fn needs_value(_symbol: usize) -> bool {
        false
    }

    /// Gives the top symbol, which came without a value, the value `None` if its type is an
    /// `Option`.
    fn fill_in_value(&mut self, symbol: usize);

    /// How many symbols under the rule's own its action can see.
    fn reach_below(_rule: usize) -> usize {
        0
    }

    /// Whether the rule's value is that of its first symbol, whatever its action does.
    fn passes_first(_rule: usize) -> bool {
        false
    }
}

/// How an action leaves early.
pub enum Jump {
    /// `YYACCEPT`
    #[cfg(not(without = "jumps"))]
    Accept,
    /// `YYABORT`
    #[cfg(not(without = "jumps"))]
    Abort,
    /// `YYERROR`
    #[cfg(not(without = "jumps"))]
    Error,
    /// `?`
    #[cfg(not(without = "jumps"))]
    Fail(Box<dyn Error + Send + Sync>),
}

#[cfg(not(without = "jumps"))]
impl<E: Into<Box<dyn Error + Send + Sync>>> From<E> for Jump {
    fn from(error: E) -> Self {
        Jump::Fail(error.into())
    }
}

/// The state of error recovery that an action may read and change.
#[derive(Default)]
pub struct Control {
    /// How many more tokens must be shifted before errors are reported again.
    pub quiet: usize,
    #[cfg(not(without = "lookahead_control"))]
    pub clear_lookahead: bool,
    /// `yynerrs`
    pub error_count: i32,
}

impl Control {
    pub fn errok(&mut self) {
        self.quiet = 0;
    }

    #[cfg(not(without = "lookahead_control"))]
    pub fn clearin(&mut self) {
        self.clear_lookahead = true;
    }

    pub fn is_recovering(&self) -> bool {
        self.quiet != 0
    }
}

/// Watches a parse.
pub trait Observer {
    fn reduced(&mut self, _rule: usize) {}

    fn is_tracing(&self) -> bool {
        false
    }

    fn trace(&mut self, _step: &Step<'_>) {}
}

impl Observer for () {}

/// One move of a parser, just before it is made.
pub struct Step<'a> {
    /// From the bottom up.
    pub stack: &'a [Entry],
    pub event: Event,
    /// The right side of a rule that is reduced or predicted.
    pub right: &'a [Entry],
}

#[derive(Clone, Copy)]
pub enum Entry {
    Symbol(usize),
    State(u32),
    /// A nonterminal of a rewritten grammar: the user's symbol, and a number among its parts.
    Part(usize, u32),
    /// The point in a rewritten grammar where the user's rule is reduced.
    Rule(usize),
}

#[derive(Clone, Copy)]
pub enum Event {
    Shift { token: usize, state: u32 },
    Insert { token: usize, state: u32 },
    Reduce { rule: usize, left: usize },
    Predict(Entry),
    Match { token: usize },
    Error,
    Pop,
    Skip { token: usize },
    Accept,
}
