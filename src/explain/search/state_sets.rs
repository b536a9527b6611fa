//! Interned sets of the states that can be at one depth of the stack. With these, the search for an
//! ambiguity need not guess the stack below a conflict, but narrows it down one symbol at a time.

use std::collections::HashMap;
use std::rc::Rc;

use super::state_graph::StateGraph;
use crate::grammar::SymbolId;
use crate::index::{IndexVec, id_type};
use crate::lr::{ItemId, StateId};

id_type!(StateSetId);

#[derive(Default)]
pub struct StateSets {
    states: IndexVec<StateSetId, Vec<StateId>>,
    ids: HashMap<Vec<StateId>, StateSetId>,
    below: HashMap<(StateSetId, SymbolId), StateSetId>,
    items_before: HashMap<(StateSetId, SymbolId), Rc<[ItemId]>>,
    /// The number of states and items visited since the search last reset this.
    pub work: usize,
}

impl StateSets {
    pub fn of(&mut self, mut states: Vec<StateId>) -> StateSetId {
        self.work += states.len();
        states.sort_unstable();
        states.dedup();
        *self.ids.entry(states).or_insert_with_key(|states| self.states.push(states.clone()))
    }

    pub fn states(&self, depth: StateSetId) -> &[StateId] {
        &self.states[depth]
    }

    /// The states from which the parser gets to these on `symbol`, if there are any.
    pub fn below(
        &mut self,
        graph: &StateGraph<'_>,
        depth: StateSetId,
        symbol: SymbolId,
    ) -> Option<StateSetId> {
        let below = self.below.get(&(depth, symbol)).copied().unwrap_or_else(|| {
            self.work += self.states[depth].len();
            let fitting =
                self.states[depth].iter().filter(|&&one| graph.symbol(one) == Some(symbol));
            let ways = fitting.flat_map(|&state| &graph.predecessors[state]);
            let below = self.of(ways.filter(|way| way.is_taken).map(|way| way.from).collect());
            self.below.insert((depth, symbol), below);
            below
        });
        (!self.states[below].is_empty()).then_some(below)
    }

    /// The items in these states that have `symbol` next.
    pub fn items_before(
        &mut self,
        graph: &StateGraph<'_>,
        depth: StateSetId,
        symbol: SymbolId,
    ) -> Rc<[ItemId]> {
        let find = || {
            let states = self.states[depth].iter();
            let mut targets: Vec<_> =
                states.filter_map(|&state| graph.step(state, symbol)).collect();
            targets.sort_unstable();
            targets.dedup();
            let kernels = targets.iter().flat_map(|&target| &graph.automaton.states[target].kernel);
            let mut items: Vec<ItemId> = kernels.map(|item| item.retreated()).collect();
            self.work += self.states[depth].len() + items.len();
            items.sort_unstable();
            items.dedup();
            items.into()
        };
        self.items_before.entry((depth, symbol)).or_insert_with(find).clone()
    }
}
