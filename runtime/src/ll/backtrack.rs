//! Backtracking. Where the table has several choices, a search reads ahead until one is left. The
//! parser then takes that choice, so only the winner's actions run.

use crate::internal::*;

pub struct Backtrack<A: Actions> {
    /// The tokens that were read ahead.
    tokens: VecDeque<(usize, A::Value, A::Span)>,
    /// The choices still to be made, the next one last.
    choices: Vec<Choice>,
    /// If the search failed: how many tokens it had read, and what could have come last.
    failure: Option<(usize, Expectation)>,
}

impl<A: Actions> Default for Backtrack<A> {
    fn default() -> Self {
        Backtrack { tokens: VecDeque::new(), choices: Vec::new(), failure: None }
    }
}

impl<A: Actions> Backtrack<A> {
    fn search<L: Lexer<A>>(
        &mut self,
        program: &Program<'_>,
        stack: &mut StateStack,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<(), Stop> {
        let first = session.ahead.count - 1;
        let calls = ScratchStack::new(&stack.slots[..stack.depth], stack.state);
        let mut search = Search::new(program, calls, &mut stack.shortcuts, first);
        let mut token = session.ahead.token;
        if !search.take(token) {
            return Err(Stop::Syntax);
        }
        self.choices = loop {
            if let Some(choices) = search.settled() {
                break choices;
            } else if token == END {
                break search.best_choices();
            }
            token = loop {
                match self.read_ahead(search.index - first - 1, session, lexer) {
                    Err(Stop::Pending) if lexer.decide(&mut |token| search.can_take(token)) => {}
                    read => break read?,
                }
            };
            if !search.take(token) {
                self.failure = Some((search.index + 1, search.expected(&lexer.wording(session))));
                break search.best_choices();
            }
        };
        Ok(())
    }

    /// The token that has `distance` others between it and the lookahead.
    fn read_ahead<L: Lexer<A>>(
        &mut self,
        distance: usize,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<usize, Stop> {
        if distance == self.tokens.len() {
            let last_span = self.tokens.back().map_or(&session.span, |last| &last.2).clone();
            let past_the_buffer =
                Lookahead { count: session.ahead.count + distance, ..Lookahead::default() };
            let (own, own_span) = (
                mem::replace(&mut session.ahead, past_the_buffer),
                mem::replace(&mut session.span, last_span),
            );
            let read = session.read(lexer);
            lexer.locate(session);
            let (ahead, span) =
                (mem::replace(&mut session.ahead, own), mem::replace(&mut session.span, own_span));
            read?;
            self.tokens.push_back((ahead.token, ahead.value, span));
        }
        Ok(self.tokens[distance].0)
    }
}

impl<A: Actions> Chooser<A> for Backtrack<A> {
    fn choose<L: Lexer<A>>(
        &mut self,
        program: &Program<'_>,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<u32, Stop> {
        // After `yyclearin`, the plan is for another input.
        if !self.choices.last().is_some_and(|next| {
            next.from == session.stack.state && next.index + 1 == session.ahead.count
        }) {
            // The search borrows the stack while the lexer borrows the session.
            let mut stack = mem::take(&mut session.stack);
            let searched = self.search(program, &mut stack, session, lexer);
            session.stack = stack;
            searched?;
        }
        self.choices.pop().map(|choice| choice.to).ok_or(Stop::Syntax)
    }

    fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    fn is_idle(&self) -> bool {
        self.tokens.is_empty() && self.choices.is_empty()
    }

    fn peek<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<usize, Stop> {
        let is_wanted = session.ahead.token == NO_TOKEN;
        let Some((token, value, span)) = (if is_wanted { self.tokens.pop_front() } else { None })
        else {
            return session.peek(lexer);
        };
        session.ahead = Lookahead { token, value, count: session.ahead.count + 1 };
        session.span = span;
        Ok(token)
    }

    fn can_take(&self, program: &Program<'_>, stack: &mut StateStack, token: usize) -> bool {
        let calls = ScratchStack::new(&stack.slots[..stack.depth], stack.state);
        Search::new(program, calls, &mut stack.shortcuts, 0).can_take(token)
    }

    fn forget(&mut self) {
        self.choices.clear();
        self.failure = None;
    }

    fn expected(
        &self,
        program: &Program<'_>,
        stack: &mut StateStack,
        count: usize,
        wording: &Wording<'_>,
    ) -> Expectation {
        match &self.failure {
            Some((failed_at, expected)) if *failed_at == count => expected.clone(),
            _ => {
                let (calls, shortcuts) = stack.at_mark(count);
                Search::new(program, calls, shortcuts, count).expected(wording)
            }
        }
    }
}
