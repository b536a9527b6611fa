//! The lexer of one sentence, which keeps the errors that it is told of.

use crate::internal::*;

pub struct SentenceError<'a> {
    /// The index of the token.
    pub at: usize,
    pub expected: Vec<usize>,
    pub message: Option<&'a str>,
    pub edits: Vec<Edit<usize>>,
}

pub struct SentenceLexer<'a> {
    pub tokens: &'a [usize],
    pub messages: &'a [Message<'a>],
    pub errors: Vec<SentenceError<'a>>,
}

impl<'n> Lexer<SentenceActions<'n>> for SentenceLexer<'_> {
    fn next(
        &mut self,
        session: &mut Session<SentenceActions<'n>>,
        index: usize,
    ) -> Result<(usize, ()), Stop> {
        session.span = Location::of_token(index);
        Ok((self.tokens.get(index).copied().unwrap_or(END), ()))
    }

    fn report(
        &mut self,
        session: &mut Session<SentenceActions<'n>>,
        expected: Expected<'_, SentenceActions<'n>>,
    ) {
        self.errors.push(SentenceError {
            at: session.span.start,
            expected: expected(session),
            message: message_for(self.messages, session),
            edits: session.edits.clone(),
        });
    }
}
