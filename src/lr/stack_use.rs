//! Facts about how an automaton uses its stack, which decide the parts of the runtime that it
//! needs.

use super::{Row, StateId, Table, Transition};
use crate::grammar::{Grammar, SymbolId};
use crate::index::IndexVec;

impl Table {
    /// Whether an empty rule may be reduced while a lookahead waits. One that the first state
    /// reduces before it reads is not.
    pub fn pushes_under_lookahead(&self, grammar: &Grammar) -> bool {
        self.rows.enumerated().any(|(state, row)| {
            let is_first_move = state == StateId(0)
                && row.default.is_some()
                && self.decisions(grammar, state).is_empty();
            !is_first_move
                && row.reductions.iter().any(|one| grammar.rules[one.rule].rhs.is_empty())
        })
    }

    /// Whether `error` can be shifted on a stack of any depth. If not, each recovery pops all but a
    /// few states, which pays for the walk down the stack that found the expected tokens.
    pub fn recovers_at_any_depth(&self) -> bool {
        fn targets(row: &Row) -> impl Iterator<Item = StateId> {
            row.shifts.iter().chain(&row.gotos).map(|transition| transition.target)
        }

        // Kahn's algorithm takes away every transition but those that a cycle leads to.
        let mut incoming: IndexVec<StateId, usize> = IndexVec::filled(0, self.rows.len());
        self.rows.iter().flat_map(targets).for_each(|target| incoming[target] += 1);
        let mut shallow: Vec<StateId> =
            self.rows.ids().filter(|&state| incoming[state] == 0).collect();
        while let Some(state) = shallow.pop() {
            for target in targets(&self.rows[state]) {
                incoming[target] -= 1;
                shallow.extend((incoming[target] == 0).then_some(target));
            }
        }
        let catches = |row: &Row| Transition::find(&row.shifts, SymbolId::ERROR).is_some();
        self.rows.enumerated().any(|(state, row)| incoming[state] > 0 && catches(row))
    }
}
