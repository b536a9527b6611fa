//! The lexer for one sentence, which also collects the syntax errors.

use crate::internal::*;

pub struct SentenceError<'a> {
    /// The index of the token.
    pub at: usize,
    pub expected: Vec<usize>,
    /// As in `SyntaxError`.
    pub summary: Vec<&'a str>,
    pub message: Option<&'a str>,
    pub edits: Vec<Edit<usize>>,
}

impl SentenceError<'_> {
    /// Whether the summary is other than the expected tokens.
    pub fn has_description(&self, names: &[&str]) -> bool {
        !self.expected.iter().map(|&token| &names[token]).eq(&self.summary)
    }
}

pub struct SentenceLexer<'a> {
    pub tokens: &'a [usize],
    pub wording: Wording<'a>,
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

    fn wording(&self, _: &Session<SentenceActions<'n>>) -> Wording<'_> {
        self.wording
    }

    fn report(
        &mut self,
        session: &mut Session<SentenceActions<'n>>,
        expected: Expected<'_, SentenceActions<'n>>,
    ) {
        let expectation = expected(session, &self.wording);
        self.errors.push(SentenceError {
            at: session.span.start,
            summary: self.wording.summarise(&expectation, self.wording.names),
            expected: expectation.tokens,
            message: self.wording.message(session.stack.state, session.ahead.token),
            edits: session.edits.clone(),
        });
    }
}
