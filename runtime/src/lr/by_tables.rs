//! The loop for automata that are too large to be code.

use crate::internal::*;

impl<G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'_, G, A, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_tables(&mut self) -> Result<Infallible, Stop> {
        let tables = self.automaton.tables();
        loop {
            if self.must_read() {
                self.read()?;
            }
            // A state that needs no lookahead does the same on any token.
            let token = if self.ahead.token == NO_TOKEN { END } else { self.ahead.token };
            match tables.action(self.state, token) {
                Action::Shift(state) => self.shift(state)?,
                Action::Reduce(rule) => {
                    let rule = rule as usize;
                    let (left, length) = tables.rule(rule);
                    self.reduce(rule, length, |actions, control| actions.reduce(rule, control))?;
                    self.state = tables.goto(self.uncovered(), left);
                }
                Action::Accept => return Err(Stop::Accept),
                Action::Error => return Err(Stop::Syntax),
            }
        }
    }
}

impl<A: Actions> Automaton<A> for Tables<'_> {
    fn tables(&self) -> &Tables<'_> {
        self
    }

    #[inline]
    fn run<L: Lexer<A>>(run: &mut Run<'_, Self, A, L>) -> Result<Infallible, Stop> {
        run.by_tables()
    }
}
