//! How lookaheads flow through an LR(0) state, from its kernel to the rest of its items.
//!
//! These are `always_follows` and `follow_kernel_items` in Denny and Malloy, "The IELR(1)
//! algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict
//! resolution" (2010).

use std::cell::OnceCell;

use super::{Automaton, Closure, ItemId, StateId, Suffixes, Transition};
use crate::grammar::relations::digraph;
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, TokenSet};
use crate::index::{Id, IndexVec, id_type};

id_type!(
    /// The items of a state that share their lookaheads: one kernel item, or all the rules of a
    /// nonterminal. The kernel's come first.
    GroupId
);

/// lookaheads(group) = always ∪ ⋃ { lookaheads(k) | k ∈ kernel }
pub struct Inflow {
    pub always: TokenSet,
    pub kernel: Vec<GroupId>,
}

pub struct Flow<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    pub sets: Sets,
    suffixes: Suffixes,
    /// Worked out when first asked for.
    inflows: IndexVec<StateId, OnceCell<IndexVec<GroupId, Inflow>>>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Flow<'a> {
        let inflows = automaton.states.iter().map(|_| OnceCell::new()).collect();
        let sets = Sets::new(grammar);
        let suffixes = Suffixes::new(grammar, &automaton.items, &sets);
        Flow { grammar, automaton, sets, suffixes, inflows }
    }

    pub fn group(&self, state: StateId, item: ItemId) -> GroupId {
        let state = &self.automaton.states[state];
        GroupId::new(state.kernel.binary_search(&item).unwrap_or_else(|_| {
            let lhs = self.grammar.rules[self.automaton.items.rule[item]].lhs;
            let goto = Transition::position(&state.gotos, lhs).expect("the item is in the state");
            state.kernel.len() + goto
        }))
    }

    pub fn inflow(&self, state: StateId, item: ItemId) -> &Inflow {
        &self.inflows(state)[self.group(state, item)]
    }

    pub fn inflows(&self, state: StateId) -> &IndexVec<GroupId, Inflow> {
        self.inflows[state].get_or_init(|| self.compute_inflows(state))
    }

    fn compute_inflows(&self, id: StateId) -> IndexVec<GroupId, Inflow> {
        let (grammar, items) = (self.grammar, &self.automaton.items);
        let state = &self.automaton.states[id];
        let count = state.kernel.len() + state.gotos.len();
        let mut always = IndexVec::filled(TokenSet::new(grammar), count);
        let mut successors_of: IndexVec<GroupId, Vec<GroupId>> =
            IndexVec::filled(Vec::new(), count);
        let mut inherits = Vec::new();
        for item in Closure::listed(state, grammar, items) {
            let goto = items.next[item].and_then(|next| Transition::position(&state.gotos, next));
            let Some(goto) = goto else { continue };
            let successor = GroupId::new(state.kernel.len() + goto);
            self.suffixes.add_first(item.advanced(), items, &self.sets, &mut always[successor]);
            if self.suffixes.is_nullable(item.advanced()) {
                let group = self.group(id, item);
                successors_of[group].push(successor);
                inherits.push((successor, group));
            }
        }
        if !inherits.is_empty() {
            digraph(&mut always, &inherits);
        }

        let inflow = |always| Inflow { always, kernel: Vec::new() };
        let mut inflows: IndexVec<GroupId, Inflow> =
            always.into_vec().into_iter().map(inflow).collect();
        for source in inflows.ids().take(state.kernel.len()) {
            let mut waiting = vec![source];
            while let Some(group) = waiting.pop() {
                if inflows[group].kernel.last() != Some(&source) {
                    inflows[group].kernel.push(source);
                    waiting.extend(&successors_of[group]);
                }
            }
        }
        inflows
    }
}
