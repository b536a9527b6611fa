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
                return leave(Stop::Yield);
            } else if code & 1 == 1 {
                number as usize
            } else if let Some(rule) = tables.fused_rule(number) {
                self.shift(tables.reducing_states[rule])?.take();
                rule
            } else {
                self.shift(number)?.take();
                continue;
            };
            self.reduce_by_tables(rule)?;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_by_tables(&mut self, rule: usize) -> Result<(), Stop> {
        let tables = self.automaton.tables();
        let [left, length, default, has_others] = tables.rules.get(rule);
        // The goto comes first, so that its loads are under way while the processor finds out which
        // action to call.
        let target = match has_others {
            0 => default,
            _ => tables.goto_or(self.state_under(length as usize), left as usize, default),
        };
        if !tables.is_chain(rule) {
            self.reduce(
                rule,
                length as usize,
                // The actions' own method says whether it is to be inlined.
                #[cfg_attr(not(debug_assertions), inline(always))]
                |actions, control| actions.reduce(rule, control),
            )?;
        }
        self.state = target;
        Ok(())
    }

    /// The state that a reduction of `length` symbols will uncover.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn state_under(&self, length: usize) -> u32 {
        if length == 0 { self.state } else { self.session.stack.slots[self.depth - length] }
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
