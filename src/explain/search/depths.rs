//! Sets of states that may lie at one depth of the stack. With these the search for an ambiguity
//! need not guess the stack under a conflict: it learns it, a symbol at a time.

use std::collections::HashMap;
use std::rc::Rc;

use super::atlas::Atlas;
use crate::grammar::SymbolId;
use crate::index::{IndexVec, id_type};
use crate::lr::{ItemId, StateId};

id_type!(DepthId);

#[derive(Default)]
pub struct Depths {
    states: IndexVec<DepthId, Vec<StateId>>,
    ids: HashMap<Vec<StateId>, DepthId>,
    below: HashMap<(DepthId, SymbolId), DepthId>,
    awaiting: HashMap<(DepthId, SymbolId), Rc<[ItemId]>>,
    /// The states and items looked at since this was last taken.
    pub work: usize,
}

impl Depths {
    pub fn of(&mut self, mut states: Vec<StateId>) -> DepthId {
        self.work += states.len();
        states.sort_unstable();
        states.dedup();
        *self.ids.entry(states).or_insert_with_key(|states| self.states.push(states.clone()))
    }

    pub fn states(&self, depth: DepthId) -> &[StateId] {
        &self.states[depth]
    }

    /// The states from which the parser gets to these on `symbol`, if there are any.
    pub fn below(
        &mut self,
        atlas: &Atlas<'_>,
        depth: DepthId,
        symbol: SymbolId,
    ) -> Option<DepthId> {
        let below = self.below.get(&(depth, symbol)).copied().unwrap_or_else(|| {
            self.work += self.states[depth].len();
            let fitting =
                self.states[depth].iter().filter(|&&one| atlas.symbol(one) == Some(symbol));
            let ways = fitting.flat_map(|&state| &atlas.ways_in[state]);
            let below = self.of(ways.filter(|way| way.is_open).map(|way| way.from).collect());
            self.below.insert((depth, symbol), below);
            below
        });
        (!self.states[below].is_empty()).then_some(below)
    }

    /// The items in these states that have `symbol` next.
    pub fn awaiting(
        &mut self,
        atlas: &Atlas<'_>,
        depth: DepthId,
        symbol: SymbolId,
    ) -> Rc<[ItemId]> {
        let find = || {
            let states = self.states[depth].iter();
            let mut targets: Vec<_> =
                states.filter_map(|&state| atlas.step(state, symbol)).collect();
            targets.sort_unstable();
            targets.dedup();
            let kernels = targets.iter().flat_map(|&target| &atlas.automaton.states[target].kernel);
            let mut items: Vec<ItemId> = kernels.map(|item| item.retreated()).collect();
            self.work += self.states[depth].len() + items.len();
            items.sort_unstable();
            items.dedup();
            items.into()
        };
        self.awaiting.entry((depth, symbol)).or_insert_with(find).clone()
    }
}
