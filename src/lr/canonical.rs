//! Knuth's LR(1): a copy of an LR(0) state, its core, for each set of lookaheads that its kernel
//! can have. The first copy keeps the core's number, and the others follow the last core.

use std::collections::HashMap;

use super::flow::{Flow, GroupId};
use super::{Automaton, Budget, Construction, Lookaheads, State, StateId, TooLarge};
use crate::grammar::{Grammar, TokenSet};
use crate::index::{Id, IndexVec, id_type};
use crate::limits::Limits;

id_type!(SetId);

pub fn split(
    grammar: &Grammar,
    cores: &Automaton,
    everywhere: bool,
    limits: &Limits,
) -> Result<(Automaton, Lookaheads), TooLarge> {
    let flow = Flow::new(grammar, cores);
    let mut budget = Budget::new(Construction::Canonical, grammar, limits);
    let mut sets = Interned::default();
    let empty = sets.id(TokenSet::new(grammar));
    let mut copies = Copies {
        kernels: cores.states.ids().map(|core| (core, Vec::new())).collect(),
        by_lookaheads: cores.states.iter().map(|_| HashMap::new()).collect(),
    };
    copies.state_of(StateId(0), &vec![empty; cores.states[StateId(0)].kernel.len()]);

    let (mut states, mut lookaheads) = (IndexVec::<StateId, State>::default(), Vec::new());
    let mut carried = Vec::new();
    while states.len() < copies.kernels.len() {
        let (core, of_kernel) = copies.kernels[StateId::new(states.len())].clone();
        let known_sets = sets.sets.len();
        let of_groups = flow.inflows(core).enumerated().map(|(group, inflow)| {
            of_kernel.get(group.index()).copied().unwrap_or_else(|| {
                let mut set = inflow.always.clone();
                inflow.kernel.iter().for_each(|k| set.add_all(&sets.sets[of_kernel[k.index()]]));
                sets.id(set)
            })
        });
        let of_groups: IndexVec<GroupId, SetId> = of_groups.collect();

        let mut state = cores.states[core].clone();
        let mut work = of_groups.len();
        for transition in state.shifts.iter_mut().chain(&mut state.gotos) {
            let kernel = &cores.states[transition.target].kernel;
            carried.clear();
            carried.extend(kernel.iter().map(|item| of_groups[flow.group(core, item.retreated())]));
            transition.target = copies.state_of(transition.target, &carried);
            work += kernel.len();
        }
        let is_needed = everywhere || state.is_inconsistent();
        let of_rules = state.reductions.iter().map(|&rule| {
            let group = flow.group(core, cores.items.last(rule, grammar));
            sets.sets[if is_needed { of_groups[group] } else { empty }].clone()
        });
        let of_rules: Vec<TokenSet> = of_rules.collect();
        // Each lookahead becomes an entry of the table.
        work += of_rules.iter().map(TokenSet::len).sum::<usize>();
        work += (of_rules.len() + sets.sets.len() - known_sets) * (grammar.token_count / 32);
        lookaheads.push(of_rules);
        states.push(state);
        budget.spend(work, copies.kernels.len())?;
    }
    Ok((Automaton { items: cores.items.clone(), states }, lookaheads.into_iter().collect()))
}

struct Copies {
    /// Each state's core, and the lookaheads of its kernel.
    kernels: IndexVec<StateId, (StateId, Vec<SetId>)>,
    /// For each core.
    by_lookaheads: IndexVec<StateId, HashMap<Vec<SetId>, StateId>>,
}

impl Copies {
    fn state_of(&mut self, core: StateId, lookaheads: &[SetId]) -> StateId {
        let copies = &mut self.by_lookaheads[core];
        if let Some(&state) = copies.get(lookaheads) {
            return state;
        }
        let state = if copies.is_empty() { core } else { self.kernels.push((core, Vec::new())) };
        self.kernels[state].1 = lookaheads.to_vec();
        copies.insert(lookaheads.to_vec(), state);
        state
    }
}

/// There are far fewer sets than items that have them.
#[derive(Default)]
struct Interned {
    sets: IndexVec<SetId, TokenSet>,
    ids: HashMap<TokenSet, SetId>,
}

impl Interned {
    fn id(&mut self, set: TokenSet) -> SetId {
        *self.ids.entry(set).or_insert_with_key(|set| self.sets.push(set.clone()))
    }
}
