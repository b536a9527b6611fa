//! *State ordering.* Bison numbers states breadth first, so the states along one rule lie far apart,
//! and each is a miss in the cache. Numbered depth first, they share its lines.

use super::{StateId, Table};
use crate::index::{Id, IndexVec};

/// The tables of fewer states fit the nearest cache in any order.
const FEWEST_STATES: usize = 1000;
/// A state with more transitions than this has no next state that is likely.
const MOST_FOLLOWED: usize = 48;

impl Table {
    /// Gives the states of a large automaton new numbers, which are no longer those of its report.
    pub fn order_for_the_cache(&mut self) {
        if self.rows.len() >= FEWEST_STATES {
            self.renumber_depth_first();
        }
    }

    fn renumber_depth_first(&mut self) {
        let mut new_ids: IndexVec<StateId, Option<StateId>> =
            IndexVec::filled(None, self.rows.len());
        let mut count = 0;
        for root in self.rows.ids() {
            let mut waiting = vec![root];
            while let Some(state) = waiting.pop() {
                if new_ids[state].is_some() {
                    continue;
                }
                new_ids[state] = Some(StateId::new(count));
                count += 1;
                let row = &self.rows[state];
                for transitions in [&row.shifts, &row.gotos] {
                    if transitions.len() <= MOST_FOLLOWED {
                        waiting
                            .extend(transitions.iter().rev().map(|transition| transition.target));
                    }
                }
            }
        }
        let new_ids: IndexVec<StateId, StateId> =
            new_ids.into_vec().into_iter().flatten().collect();
        let mut rows: Vec<_> =
            new_ids.iter().zip(std::mem::take(&mut self.rows).into_vec()).collect();
        rows.sort_unstable_by_key(|(id, _)| **id);
        self.rows = rows.into_iter().map(|(_, row)| row.with_targets(&new_ids)).collect();
    }
}

#[cfg(test)]
mod tests {
    use crate::lr::example::Example;

    #[test]
    fn the_states_along_a_rule_become_neighbours_and_keep_their_items() {
        let mut example = Example::new("%%\ns: 'a' 'b' 'c' 'd' | 'w' 'x' 'y' 'z' | '(' s ')';");
        let paths = ["w", "w x", "w x y", "w x y z", "( ( a b", "( s )"];
        let states = |example: &Example| paths.map(|path| example.after(path));
        let kernels = |example: &Example| {
            states(example).map(|state| example.table.rows[state].kernel.clone())
        };
        let are_neighbours =
            |example: &Example| states(example)[..4].windows(2).all(|two| two[1].0 == two[0].0 + 1);
        let before = kernels(&example);
        assert!(!are_neighbours(&example));
        example.table.renumber_depth_first();
        assert!(are_neighbours(&example) && kernels(&example) == before);
    }
}
