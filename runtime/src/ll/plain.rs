//! Supports `--ll1=plain` with `--actions=tree`. The functions then keep no values, and report
//! their shifts and reductions to a session, as the other engines do.

use crate::internal::*;

/// The operations that the functions need from a session.
pub trait TreeHost {
    /// Reads a token, and gives its number.
    fn next_token(&mut self) -> usize;

    fn shift_token(&mut self);

    fn skip_token(&mut self);

    fn reduce_rule(&mut self, rule: usize);

    /// How many symbols have been parsed and not yet reduced.
    fn height(&self) -> usize;

    /// Drops all but `height` of those symbols, and shifts `error` in their place.
    fn catch_at(&mut self, height: usize);

    fn report_error(&mut self, expected: Vec<usize>);
}

pub struct SessionHost<'a, A: Actions, L> {
    session: &'a mut Session<A>,
    lexer: &'a mut L,
    /// For each rule: its left side and its length.
    rules: &'a [[u32; 2]],
    symbols: Vec<usize>,
    /// After the lexer has failed, the functions see an invalid token and then the end.
    failure: Option<Stop>,
}

impl<'a, A: Actions, L: Lexer<A>> SessionHost<'a, A, L> {
    pub fn new(session: &'a mut Session<A>, lexer: &'a mut L, rules: &'a [[u32; 2]]) -> Self {
        SessionHost { session, lexer, rules, symbols: Vec::new(), failure: None }
    }

    /// The result for `Engine::run`, when the functions have ended with `stop`.
    pub fn end_parse(self, stop: Stop) -> Stop {
        let stop = self.failure.unwrap_or(stop);
        self.session.drop_lookahead(stop == Stop::Accept);
        stop
    }
}

impl<A: Actions, L: Lexer<A>> TreeHost for SessionHost<'_, A, L> {
    fn next_token(&mut self) -> usize {
        if self.failure.is_some() {
            return END;
        }
        let token = self.session.peek(self.lexer);
        self.failure = token.err();
        token.unwrap_or(UNDEFINED)
    }

    fn shift_token(&mut self) {
        let token = self.session.ahead.token;
        self.symbols.push(token);
        match token {
            NO_TOKEN => self.session.shift_error(None),
            _ => self.session.take_lookahead(),
        }
    }

    fn skip_token(&mut self) {
        self.session.skip();
    }

    fn reduce_rule(&mut self, rule: usize) {
        let [left, length] = self.rules[rule];
        self.symbols.truncate(self.symbols.len() - length as usize);
        self.symbols.push(left as usize);
        let outcome = self.session.act(|actions, control| actions.reduce(rule, control));
        self.failure = self.failure.or(outcome.err());
    }

    fn height(&self) -> usize {
        self.symbols.len()
    }

    fn catch_at(&mut self, height: usize) {
        let mut first = None;
        for symbol in self.symbols.drain(height..).rev() {
            first = self.session.discard(symbol);
        }
        self.session.shift_error(first);
        self.symbols.push(ERROR);
    }

    fn report_error(&mut self, expected: Vec<usize>) {
        if self.failure.is_none() {
            let expectation = Expectation { tokens: expected, ..Expectation::default() };
            self.session.report(self.lexer, &|_, _| expectation.clone());
        }
    }
}
