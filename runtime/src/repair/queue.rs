//! The tokens that a search has read beyond the lookahead, which the parser takes later.

use crate::internal::*;

/// Keeps the user's code from noticing that a scanner has read ahead. `()` is for the lexers of
/// which that code sees nothing.
pub trait HidesReadAhead {
    /// What the code would have seen of one token.
    type Hidden;

    /// Calls `read` for the token after `last`, or else after the parser's own, and leaves all that
    /// can be seen as it was.
    fn hide<T>(last: Option<&Self::Hidden>, read: impl FnOnce() -> T) -> (T, Self::Hidden);

    /// The parser takes that token now.
    fn reveal(hidden: Self::Hidden);
}

impl HidesReadAhead for () {
    type Hidden = ();

    fn hide<T>(_: Option<&()>, read: impl FnOnce() -> T) -> (T, ()) {
        (read(), ())
    }

    fn reveal((): ()) {}
}

pub struct Queued<A: Actions, S: HidesReadAhead> {
    /// The token, or the reason why the lexer gave none.
    token: Result<(usize, A::Value), Stop>,
    span: A::Span,
    /// Whether the lexer has reported an error here, by returning `YYerror`.
    is_reported: bool,
    hidden: S::Hidden,
}

/// A lexer that gives the queue's tokens first.
pub struct Replaying<'a, A: Actions, S: HidesReadAhead, L> {
    pub queue: &'a mut VecDeque<Queued<A, S>>,
    pub lexer: &'a mut L,
}

impl<A: Actions, S: HidesReadAhead, L: Lexer<A>> Lexer<A> for Replaying<'_, A, S, L> {
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        let Some(queued) = self.queue.pop_front() else { return self.lexer.next(session, index) };
        session.span = queued.span;
        if queued.is_reported {
            session.control.quiet = usize::MAX;
        }
        S::reveal(queued.hidden);
        queued.token
    }

    fn locate(&self, session: &mut Session<A>) {
        self.lexer.locate(session);
    }

    #[cfg(not(without = "top_down"))]
    fn wording(&self, session: &Session<A>) -> Wording<'_> {
        self.lexer.wording(session)
    }

    #[cfg(not(without = "contextual"))]
    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        self.lexer.decide(can_take)
    }

    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>) {
        self.lexer.report(session, expected);
    }
}

/// Fills the queue for a search. If the end of a line is a token, it does not read past one,
/// because the input may be interactive.
pub struct ReadingAhead<'a, A: Actions, S: HidesReadAhead, L> {
    pub session: &'a mut Session<A>,
    pub source: Replaying<'a, A, S, L>,
    pub line_end: usize,
}

impl<A: Actions, S: HidesReadAhead, L: Lexer<A>> ReadingAhead<'_, A, S, L> {
    fn known(&self, position: usize) -> Option<usize> {
        match position.checked_sub(1) {
            None => Some(self.session.ahead.token),
            Some(index) => self.source.queue.get(index)?.token.as_ref().ok().map(|token| token.0),
        }
    }

    /// The token that comes `position` after the lookahead, for a search that goes on in order and
    /// at any line's end.
    pub fn token_or_stop(&mut self, position: usize) -> Result<usize, Stop> {
        if position > self.source.queue.len() {
            self.read();
        }
        let Some(index) = position.checked_sub(1) else { return Ok(self.session.ahead.token) };
        let queued = self.source.queue.get(index).ok_or(Stop::Pending)?;
        queued.token.as_ref().map(|token| token.0).map_err(|&stop| stop)
    }

    fn read(&mut self) {
        let (session, queue) = (&mut *self.session, &mut *self.source.queue);
        let last_span = queue.back().map_or(&session.span, |last| &last.span).clone();
        let (own_span, own_quiet) =
            (mem::replace(&mut session.span, last_span), session.control.quiet);
        let index = session.ahead.count + queue.len();
        let (lexer, last) = (&mut *self.source.lexer, queue.back().map(|last| &last.hidden));
        let (token, hidden) = S::hide(last, || lexer.next(session, index));
        let span = mem::replace(&mut session.span, own_span);
        let is_reported = mem::replace(&mut session.control.quiet, own_quiet) != own_quiet;
        if !matches!(token, Err(Stop::Pending)) {
            queue.push_back(Queued { token, span, is_reported, hidden });
        }
    }
}

impl<A: Actions, S: HidesReadAhead, L: Lexer<A>> UpcomingTokens for ReadingAhead<'_, A, S, L> {
    fn token(&mut self, position: usize) -> Option<usize> {
        if position > 0 {
            self.known(position - 1).filter(|&last| last != END && last != self.line_end)?;
        }
        if position > self.source.queue.len() {
            self.read();
        }
        self.known(position)
    }
}
