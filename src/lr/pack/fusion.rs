//! *Fusion.* A shift to a state that can only reduce is stored as the rule instead, so the parser
//! continues without loading that state. About half of all states are of this kind, and each is
//! seldom used.

use lalrgen_runtime::internal::Action;

use crate::index::IndexVec;
use crate::lr::StateId;

pub struct Fusion {
    /// What a shift to each state is written as.
    targets: IndexVec<StateId, u32>,
    /// For each rule, the state that a fused shift stands for.
    pub reducing_states: Vec<u32>,
}

impl Fusion {
    /// `forced` has each state's rule, if it needs no lookahead. Those from `first_chain` up to
    /// `rule_count` are chains.
    pub fn new(
        forced: &IndexVec<StateId, Option<u32>>,
        first_chain: usize,
        rule_count: usize,
    ) -> Fusion {
        let mut reducing_states = vec![0; rule_count];
        let target = |(state, rule): (StateId, &Option<u32>)| match *rule {
            // A trace tells a rule's states apart, but with a trace there are no chains.
            Some(rule) if reducing_states[rule as usize] == 0 || rule as usize >= first_chain => {
                reducing_states[rule as usize] = state.0;
                forced.len() as u32 + rule
            }
            _ => state.0,
        };
        let targets = forced.enumerated().map(target).collect();
        Fusion { targets, reducing_states }
    }

    pub fn shift(&self, target: StateId) -> Action {
        Action::Shift(self.targets[target])
    }
}
