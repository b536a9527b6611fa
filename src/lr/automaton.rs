//! The canonical collection of LR(0) item sets.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::{Budget, Closure, Construction, ItemId, Items, TooLarge};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::{Id, IndexVec, id_type};
use crate::limits::Limits;

id_type!(StateId);

#[derive(Clone)]
pub struct Automaton {
    pub items: Items,
    pub states: IndexVec<StateId, State>,
}

#[derive(Clone, Default)]
pub struct State {
    /// Sorted.
    pub kernel: Vec<ItemId>,
    /// On tokens, sorted.
    pub shifts: Vec<Transition>,
    /// On nonterminals, sorted.
    pub gotos: Vec<Transition>,
    /// Sorted.
    pub reductions: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub symbol: SymbolId,
    pub target: StateId,
}

impl Transition {
    /// The place of the one on `symbol` in a sorted list.
    pub fn position(transitions: &[Transition], symbol: SymbolId) -> Option<usize> {
        transitions.binary_search_by_key(&symbol, |transition| transition.symbol).ok()
    }

    pub fn find(transitions: &[Transition], symbol: SymbolId) -> Option<StateId> {
        Self::position(transitions, symbol).map(|position| transitions[position].target)
    }
}

impl State {
    /// Whether it takes a lookahead to choose among its actions.
    pub fn is_inconsistent(&self) -> bool {
        self.reductions.len() + usize::from(!self.shifts.is_empty()) > 1
    }
}

impl Automaton {
    pub fn build(grammar: &Grammar, limits: &Limits) -> Result<Automaton, TooLarge> {
        let items = Items::new(grammar);
        let mut collection = Collection::new(&items);
        let first_kernel: Vec<ItemId> =
            items.first.iter().copied().take(grammar.starts.len()).collect();
        collection.state_of(&first_kernel);

        let mut closure = Closure::new(grammar);
        let mut kernels: IndexVec<SymbolId, Vec<ItemId>> =
            IndexVec::filled(Vec::new(), grammar.symbols.len());
        let mut symbols = FixedBitSet::with_capacity(grammar.symbols.len());
        let (mut id, mut budget) = (StateId(0), Budget::new(Construction::Lr0, grammar, limits));
        while id.index() < collection.states.len() {
            let mut reductions = Vec::new();
            let item_set = closure.of(&collection.states[id].kernel, grammar, &items);
            for &item in item_set {
                match items.next[item] {
                    Some(symbol) => {
                        symbols.insert(symbol.index());
                        kernels[symbol].push(item.advanced());
                    }
                    None => reductions.push(items.rule[item]),
                }
            }
            let item_count = item_set.len();

            let mut shifts = Vec::with_capacity(symbols.count_ones(..grammar.token_count));
            let mut gotos = Vec::new();
            for symbol in symbols.ones().map(SymbolId::new) {
                let kernel = &mut kernels[symbol];
                kernel.sort_unstable();
                let transitions = if grammar.is_token(symbol) { &mut shifts } else { &mut gotos };
                transitions.push(Transition { symbol, target: collection.state_of(kernel) });
                kernel.clear();
            }
            symbols.clear();
            reductions.sort_unstable();
            let state = &mut collection.states[id];
            (state.shifts, state.gotos, state.reductions) = (shifts, gotos, reductions);
            budget.spend(item_count + budget.for_lookaheads(state), collection.states.len())?;
            id.0 += 1;
        }
        Ok(Automaton { states: collection.states, items })
    }

    /// For each state, those with a transition to it.
    pub fn predecessors(&self) -> IndexVec<StateId, Vec<StateId>> {
        let mut predecessors = IndexVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.enumerated() {
            for transition in state.shifts.iter().chain(&state.gotos) {
                predecessors[transition.target].push(id);
            }
        }
        predecessors
    }
}

/// The states so far, to be found by their kernels.
struct Collection {
    states: IndexVec<StateId, State>,
    /// Most kernels are one item, and need no hashing.
    by_item: IndexVec<ItemId, Option<StateId>>,
    by_kernel: HashMap<Vec<ItemId>, StateId>,
}

impl Collection {
    fn new(items: &Items) -> Collection {
        let by_item = IndexVec::filled(None, items.next.len());
        Collection { states: IndexVec::default(), by_item, by_kernel: HashMap::new() }
    }

    fn state_of(&mut self, kernel: &[ItemId]) -> StateId {
        let mut add = || self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        if let [item] = kernel {
            return *self.by_item[*item].get_or_insert_with(add);
        }
        self.by_kernel.get(kernel).copied().unwrap_or_else(|| {
            let id = add();
            self.by_kernel.insert(kernel.to_vec(), id);
            id
        })
    }
}
