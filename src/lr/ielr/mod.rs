//! IELR(1), after Denny and Malloy: copies an LR(0) state only where one state for all its
//! contexts would act otherwise than canonical LR(1) does, once conflicts are settled.
//!
//! The first copy of a core keeps its number, and the others follow the last core. The LALR(1)
//! lookaheads of the result are IELR's.

mod annotations;

use std::collections::BTreeSet;

use super::flow::Flow;
use super::{Automaton, Budget, Construction, State, StateId, TooLarge};
use crate::grammar::{Grammar, TokenSet};
use crate::index::{Id, IndexVec};
use crate::limits::Limits;
use annotations::{Annotation, Outcome, annotate};

pub fn split(grammar: &Grammar, cores: &Automaton, limits: &Limits) -> Result<Automaton, TooLarge> {
    let flow = Flow::new(grammar, cores);
    let mut budget = Budget::new(Construction::Ielr, grammar, limits);
    let annotations = annotate(grammar, cores, &flow, &mut budget)?;
    let mut splitter = Splitter {
        grammar,
        cores,
        flow,
        filters: annotations
            .enumerated()
            .map(|(id, all)| filter(grammar, cores, id, all))
            .collect(),
        annotations,
        states: cores.states.clone(),
        isocores: cores.states.ids().map(Isocore::new).collect(),
        copies: IndexVec::filled(Vec::new(), cores.states.len()),
        grown: Vec::new(),
        work: 0,
    };
    let mut next = StateId(0);
    while next.index() < splitter.states.len() {
        budget.spend(budget.for_lookaheads(&splitter.states[next]), 0)?;
        splitter.grown.push(next);
        while let Some(state) = splitter.grown.pop() {
            // A state that has not been visited yet will pass its lookaheads on when it is.
            if state <= next {
                splitter.pass_on(state);
                budget.spend(std::mem::take(&mut splitter.work), splitter.states.len())?;
            }
        }
        next.0 += 1;
    }
    Ok(Automaton { items: cores.items.clone(), states: splitter.states })
}

/// For each kernel item, the lookaheads that some annotation asks about.
fn filter(
    grammar: &Grammar,
    cores: &Automaton,
    core: StateId,
    annotations: &BTreeSet<Annotation>,
) -> Vec<TokenSet> {
    let length = if annotations.is_empty() { 0 } else { cores.states[core].kernel.len() };
    let mut filter = vec![TokenSet::new(grammar); length];
    for annotation in annotations {
        annotation.kernel_items().for_each(|item| filter[item.index()].extend([annotation.token]));
    }
    filter
}

/// A copy of a core.
struct Isocore {
    core: StateId,
    /// The lookaheads of its kernel items that can affect a conflict. It is empty if none can.
    lookaheads: Vec<TokenSet>,
    /// For each annotation of the core.
    outcomes: Vec<Option<Outcome>>,
}

impl Isocore {
    fn new(core: StateId) -> Isocore {
        Isocore { core, lookaheads: Vec::new(), outcomes: Vec::new() }
    }

    fn is_compatible(&self, other: &Isocore) -> bool {
        let mut pairs = self.outcomes.iter().zip(&other.outcomes);
        pairs.all(|(one, other)| one.is_none() || other.is_none() || one == other)
    }

    /// Gives whether it has gained a lookahead.
    fn merge(&mut self, other: Isocore) -> bool {
        self.outcomes.iter_mut().zip(other.outcomes).for_each(|(own, new)| *own = own.or(new));
        let mut has_grown = false;
        for (own, mut new) in self.lookaheads.iter_mut().zip(other.lookaheads) {
            new.remove_all(own);
            has_grown |= !new.is_empty();
            own.add_all(&new);
        }
        has_grown
    }
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    flow: Flow<'a>,
    /// These three are for each core.
    annotations: IndexVec<StateId, BTreeSet<Annotation>>,
    filters: IndexVec<StateId, Vec<TokenSet>>,
    copies: IndexVec<StateId, Vec<StateId>>,
    states: IndexVec<StateId, State>,
    isocores: IndexVec<StateId, Isocore>,
    /// The states whose new lookaheads have not been passed to their successors.
    grown: Vec<StateId>,
    work: usize,
}

impl Splitter<'_> {
    /// Points each transition of the state at a copy that can take its lookaheads.
    fn pass_on(&mut self, id: StateId) {
        let core = &self.cores.states[self.isocores[id].core];
        for (place, transition) in core.shifts.iter().chain(&core.gotos).enumerate() {
            self.work += 1;
            if !self.annotations[transition.target].is_empty() {
                let target = self.merge_or_add(self.successor(id, transition.target));
                let State { shifts, gotos, .. } = &mut self.states[id];
                match place.checked_sub(shifts.len()) {
                    Some(place) => gotos[place].target = target,
                    None => shifts[place].target = target,
                }
            }
        }
    }

    fn successor(&self, from: StateId, core: StateId) -> Isocore {
        let from = &self.isocores[from];
        let mut lookaheads = self.filters[core].clone();
        for (filter, item) in lookaheads.iter_mut().zip(&self.cores.states[core].kernel) {
            if !filter.is_empty() {
                let inflow = self.flow.inflow(from.core, item.retreated());
                let mut arriving = inflow.always.clone();
                let sources = inflow.kernel.iter().filter_map(|k| from.lookaheads.get(k.index()));
                sources.for_each(|source| arriving.add_all(source));
                filter.intersect_with(&arriving);
            }
        }
        let outcome = |annotation: &Annotation| annotation.outcome(self.grammar, &lookaheads);
        Isocore { core, outcomes: self.annotations[core].iter().map(outcome).collect(), lookaheads }
    }

    /// Merges the new isocore into a compatible copy, or else adds it as a copy.
    fn merge_or_add(&mut self, new: Isocore) -> StateId {
        let (core, copies) = (new.core, &mut self.copies[new.core]);
        let found = copies.iter().position(|&copy| self.isocores[copy].is_compatible(&new));
        self.work += new.lookaheads.len() + new.outcomes.len() + found.unwrap_or(copies.len());
        if let Some(copy) = found.map(|place| copies[place]) {
            if self.isocores[copy].merge(new) {
                self.grown.push(copy);
            }
            return copy;
        }
        if copies.is_empty() {
            self.isocores[core] = new;
            copies.push(core);
        } else {
            self.states.push(self.cores.states[core].clone());
            copies.push(self.isocores.push(new));
        }
        copies[copies.len() - 1]
    }
}
