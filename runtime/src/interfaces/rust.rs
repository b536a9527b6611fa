//! The Rust interface. A generated `Parser` is a thin wrapper around `Driver`.
//!
//! Tokens come from an iterator, a closure or one call at a time, and errors are values.

use crate::internal::*;

/// The tokens of one grammar.
pub trait Tokens<A: Actions> {
    type Token;

    fn classify(token: Self::Token) -> (usize, A::Value);
}

/// Takes the start symbol's value from the actions, if it has one.
pub type Finish<A, T> = fn(&mut A) -> Option<T>;

pub struct Driver<A: Actions, E, K> {
    pub session: Session<A>,
    pub engine: E,
    errors: Vec<SyntaxError<A::Span>>,
    /// Why the parse ended, once it has.
    ended: Option<Stop>,
    tokens: PhantomData<K>,
}

impl<A: Actions, E: Engine<A>, K: Tokens<A>> Driver<A, E, K> {
    pub fn new(session: Session<A>, engine: E) -> Self {
        Driver { session, engine, errors: Vec::new(), ended: None, tokens: PhantomData }
    }

    /// As `parse_from`, for the items that `next` gives.
    pub fn parse<I: Item<K::Token, A::Span>, T>(
        self,
        next: impl FnMut(&mut A) -> Option<I>,
        keep_errors: bool,
        finish: Finish<A, T>,
    ) -> Outcome<T, I::Error, A::Span> {
        self.parse_from(ItemSource::<_, _, _, K>::new(next, false), keep_errors, finish)
    }

    /// Parses all that the source gives. Unless `keep_errors`, only one error is kept, so that
    /// memory does not grow with the input: the first that was repaired, which is then the result,
    /// or else the last.
    pub fn parse_from<S: TokenSource<A>, T>(
        mut self,
        source: S,
        keep_errors: bool,
        finish: Finish<A, T>,
    ) -> Outcome<T, S::Error, A::Span> {
        let ended = self.feed(source, keep_errors);
        #[cfg(not(without = "repair"))]
        if !keep_errors || (ended.is_ok() && !self.session.stack.missing.is_empty()) {
            if let Some(error) = self.errors.iter().find(|error| !error.repair.is_empty()) {
                let result = Err(ParseError::Syntax(error.clone()));
                return Outcome { result, recovered: self.errors };
            }
        }
        let value = |()| finish(&mut self.session.actions).ok_or_else(|| self.error(Stop::Abort));
        let result = ended.and_then(value);
        Outcome { result, recovered: self.errors }
    }

    /// Makes a top-down engine continue after errors that no `error` rule catches.
    #[cfg(not(without = "top_down"))]
    pub fn repairing(mut self) -> Self {
        self.session.repairs = true;
        self
    }

    /// Parses as far as one more token allows.
    pub fn push<I: Item<K::Token, A::Span>>(
        &mut self,
        item: I,
    ) -> Result<(), ParseError<I::Error, A::Span>> {
        let mut item = Some(item);
        self.feed(ItemSource::<_, _, _, K>::new(move |_: &mut A| item.take(), true), true)
    }

    /// The end lies after the last token that was pushed, whether or not that had a span.
    pub fn finish<T>(self, finish: Finish<A, T>) -> Outcome<T, Infallible, A::Span> {
        self.parse(|_| None::<(K::Token, A::Span)>, true, finish)
    }

    pub fn recovered(&self) -> &[SyntaxError<A::Span>] {
        &self.errors
    }

    /// The tokens that the engine `would_shift`, unless the parse has ended.
    pub fn expected(
        &self,
        token_count: usize,
        would_shift: &dyn Fn(usize) -> bool,
    ) -> Vec<&'static str> {
        let fits = &mut |token, _: &mut _| self.ended.is_none() && would_shift(token);
        Expectation::of_tokens(token_count, fits).named(self.session.wording.names)
    }

    /// Whether the input may end here, given whether the engine would take the end.
    pub fn may_end(&self, takes_end: bool) -> bool {
        self.ended.map_or(takes_end, |stop| stop == Stop::Accept)
    }

    #[inline]
    fn feed<S: TokenSource<A>>(
        &mut self,
        source: S,
        keep_errors: bool,
    ) -> Result<(), ParseError<S::Error, A::Span>> {
        if let Some(stop) = self.ended {
            return if stop == Stop::Accept { Ok(()) } else { Err(self.error(Stop::Abort)) };
        }
        let mut lexer = CollectingLexer { source, errors: &mut self.errors, keep_errors };
        // If an action or the lexer panics, the engine is left in the middle of a move.
        self.ended = Some(Stop::Abort);
        let stop = self.engine.run(&mut self.session, &mut lexer);
        self.ended = Some(stop).filter(|&stop| stop != Stop::Pending);
        match (lexer.source.take_failure(), stop) {
            (Some((error, span)), _) => Err(ParseError::Lexer { error, span }),
            (None, Stop::Accept | Stop::Pending) => Ok(()),
            (None, _) => Err(self.error(stop)),
        }
    }

    #[inline(never)]
    fn error<F>(&mut self, stop: Stop) -> ParseError<F, A::Span> {
        let span = self.session.jumped_at.take().unwrap_or_else(|| self.session.span.clone());
        #[cfg(not(without = "jumps"))]
        if let Some(error) = self.session.failure.take() {
            return ParseError::Action { error, span };
        }
        match (stop, self.errors.pop_if(|_| stop == Stop::Syntax)) {
            (_, Some(error)) => ParseError::Syntax(error),
            (Stop::TooDeep, _) => ParseError::TooDeep { span },
            (Stop::Endless, _) => ParseError::Endless { span },
            _ => ParseError::Aborted { span },
        }
    }
}

/// Gives the tokens of a source, and collects the errors.
struct CollectingLexer<'a, S, L> {
    source: S,
    errors: &'a mut Vec<SyntaxError<L>>,
    keep_errors: bool,
}

impl<A: Actions, S: TokenSource<A>> Lexer<A> for CollectingLexer<'_, S, A::Span> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        self.source.next(session, index)
    }

    fn locate(&self, session: &mut Session<A>) {
        self.source.locate(session);
    }

    #[cfg(not(without = "contextual"))]
    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        self.source.decide(can_take)
    }

    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>) {
        if !self.keep_errors {
            #[cfg(not(without = "repair"))]
            if self.errors.first().is_some_and(|first| !first.repair.is_empty()) {
                return;
            }
            self.errors.clear();
        }
        self.errors.push(session.syntax_error(expected));
    }
}
