//! The loop for automata that are too large to be code.

use crate::internal::*;

impl<G: Automaton<A>, A: Actions, L: Lexer<A>> Run<'_, G, A, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_tables(&mut self) -> Result<Infallible, Stop> {
        let tables = self.automaton.tables();
        self.unpark();
        loop {
            let record = tables.states.get(self.state as usize);
            let [row, _, mut code, _] = record;
            if row != 0 {
                if self.token == NO_TOKEN {
                    self.read()?;
                    self.mark();
                }
                code = tables.code(record, self.token);
            }
            let number = code / 2;
            let rule = if code < 2 {
                return self.leave(Stop::Yield);
            } else if code & 1 == 1 {
                number as usize
            } else if let Some(rule) = tables.fused_rule(number) {
                self.shift(tables.reducing_states[rule])?;
                rule
            } else {
                self.shift(number)?;
                continue;
            };
            self.reduce_by_tables(rule)?;
        }
    }
}

/// For `--parse`, which runs the tables directly. A generated parser has a type of its own.
#[cfg(feature = "source")]
impl<A: Actions> Automaton<A> for Tables<'_> {
    fn tables(&self) -> &Tables<'_> {
        self
    }

    #[inline]
    fn run<L: Lexer<A>>(run: &mut Run<'_, Self, A, L>) -> Result<Infallible, Stop> {
        run.by_tables()
    }
}
