//! The tokens that a search has read beyond the lookahead, which the parser takes later.
//!
//! The user's code must not notice. So `yytext` and `yylineno` are put back after each such token,
//! and become the token's own when the parser takes it.

use crate::internal::*;

pub struct Queued<A: Actions> {
    /// Or why the lexer gave none.
    token: Result<(usize, A::Value), Stop>,
    span: A::Span,
    /// Whether the lexer has told of an error here, by `YYerror`.
    is_reported: bool,
    /// The scanner's match, and its line before that match.
    scanned: Option<(SavedMatch, i32)>,
}

/// A lexer that gives the queue's tokens first.
pub struct Replaying<'a, A: Actions, L> {
    pub queue: &'a mut VecDeque<Queued<A>>,
    pub lexer: &'a mut L,
}

impl<A: Actions, L: Lexer<A>> Lexer<A> for Replaying<'_, A, L> {
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        let Some(queued) = self.queue.pop_front() else { return self.lexer.next(session, index) };
        session.span = queued.span;
        if queued.is_reported {
            session.control.quiet = usize::MAX;
        }
        if let (Some((mut own, line_before)), Some(now)) = (queued.scanned, self.lexer.save_match())
        {
            // An action may have changed `yylineno` since.
            own.line = own.line.wrapping_add(now.line.wrapping_sub(line_before));
            self.lexer.restore_match(own);
        }
        queued.token
    }

    fn locate(&self, session: &mut Session<A>) {
        self.lexer.locate(session);
    }

    fn wording(&self, session: &Session<A>) -> Wording<'_> {
        self.lexer.wording(session)
    }

    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        self.lexer.decide(can_take)
    }

    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>) {
        self.lexer.report(session, expected);
    }
}

/// Fills the queue for a search. It does not read past the end of a line, where that is a token,
/// since someone may be waiting for an answer.
pub struct ReadingAhead<'a, A: Actions, L> {
    pub session: &'a mut Session<A>,
    pub source: Replaying<'a, A, L>,
    pub line_end: usize,
}

impl<A: Actions, L: Lexer<A>> ReadingAhead<'_, A, L> {
    fn known(&self, position: usize) -> Option<usize> {
        match position.checked_sub(1) {
            None => Some(self.session.ahead.token),
            Some(index) => self.source.queue.get(index)?.token.as_ref().ok().map(|token| token.0),
        }
    }

    fn read(&mut self) {
        let (session, queue) = (&mut *self.session, &mut *self.source.queue);
        let lexer = &mut *self.source.lexer;
        let last_span = queue.back().map_or(&session.span, |last| &last.span).clone();
        let (own_span, own_quiet) =
            (mem::replace(&mut session.span, last_span), session.control.quiet);
        let index = session.ahead.count + queue.len();
        let own_match = lexer.save_match();
        let last_match = queue.back().and_then(|last| last.scanned.as_ref()).map(|last| &last.0);
        let line_before = last_match.or(own_match.as_ref()).map(|before| before.line);
        if let Some(last_match) = last_match {
            lexer.restore_match(last_match.clone());
        }
        let token = lexer.next(session, index);
        let scanned = lexer.save_match().zip(line_before);
        if let Some(own_match) = own_match {
            lexer.restore_match(own_match);
        }
        let span = mem::replace(&mut session.span, own_span);
        let is_reported = mem::replace(&mut session.control.quiet, own_quiet) != own_quiet;
        if !matches!(token, Err(Stop::Pending)) {
            queue.push_back(Queued { token, span, is_reported, scanned });
        }
    }
}

impl<A: Actions, L: Lexer<A>> UpcomingTokens for ReadingAhead<'_, A, L> {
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
