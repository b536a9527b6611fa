//! The subset construction. State 0 is the dead one, from which nothing matches.

use std::collections::HashMap;
use std::rc::Rc;

use super::alphabet::{Alphabet, Unit};
use super::nfa::{Nfa, Node, NodeId};
use crate::index::IndexVec;

/// How many entries the table may have, and how many steps may be taken, for each allowed state.
const MOVES_PER_STATE: usize = 25;
const STEPS_PER_STATE: usize = 1000;

pub struct Dfa {
    pub alphabet: Alphabet,
    /// A row for each state, with a move for each class.
    pub moves: Vec<u32>,
    /// For each state, the rules that have matched there, first to last.
    pub accepts: Vec<Vec<usize>>,
    pub starts: Vec<u32>,
}

impl Dfa {
    /// If the automaton grows too large, returns the rule that contributes most to its size.
    pub fn build(
        nfa: &Nfa,
        unit: Unit,
        starts: &[Vec<NodeId>],
        max_states: usize,
    ) -> Result<Dfa, usize> {
        let (alphabet, classes_of) =
            Alphabet::of(nfa, unit, max_states.saturating_mul(MOVES_PER_STATE))?;
        let mut moved: Vec<Vec<NodeId>> = vec![Vec::new(); alphabet.class_count];
        let mut subsets = Subsets::new(nfa);
        let mut dfa = Dfa {
            alphabet,
            moves: Vec::new(),
            accepts: Vec::new(),
            starts: starts.iter().map(|nodes| subsets.state_of(nodes)).collect(),
        };
        while let Some(subset) = subsets.all.get(dfa.accepts.len()).cloned() {
            let check = |subsets: &Subsets<'_>, move_count: usize| {
                let size = subsets.all.len().max(move_count / MOVES_PER_STATE);
                let fits = size.max(subsets.steps / STEPS_PER_STATE) <= max_states;
                if fits { Ok(()) } else { Err(largest_rule(nfa, &subset)) }
            };
            for &node in subset.iter() {
                if let Node::Symbol(set, next) = nfa.nodes[node] {
                    classes_of[set].iter().for_each(|&class| moved[class as usize].push(next));
                    subsets.steps += classes_of[set].len();
                    check(&subsets, dfa.moves.len())?;
                }
            }
            for alike in moved.chunk_by(Vec::eq) {
                dfa.moves.extend(std::iter::repeat_n(subsets.state_of(&alike[0]), alike.len()));
                check(&subsets, dfa.moves.len())?;
            }
            moved.iter_mut().for_each(Vec::clear);
            let accepted = subset.iter().filter_map(|&node| match nfa.nodes[node] {
                Node::Accept(rule) => Some(rule),
                _ => None,
            });
            dfa.accepts.push(accepted.collect());
        }
        Ok(dfa)
    }

    pub fn row(&self, state: usize) -> &[u32] {
        let length = self.alphabet.class_count;
        &self.moves[state * length..][..length]
    }

    /// The states that one or more symbols lead to from the first `count` starts.
    pub fn reached_from(&self, count: usize) -> Vec<usize> {
        let mut is_reached = vec![false; self.accepts.len()];
        let mut pending = self.starts[..count].to_vec();
        while let Some(state) = pending.pop() {
            let row = self.row(state as usize).iter();
            pending.extend(
                row.filter(|&&next| !std::mem::replace(&mut is_reached[next as usize], true)),
            );
        }
        (0..is_reached.len()).filter(|&state| is_reached[state]).collect()
    }
}

fn largest_rule(nfa: &Nfa, subset: &[NodeId]) -> usize {
    let rules: Vec<usize> = subset.iter().map(|&node| nfa.pieces[node].rule).collect();
    rules.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(1, |run| run[0])
}

/// The sets of NFA nodes that are DFA states. They omit forks, and are sorted, except that the
/// nodes of a lazy piece stay in order of preference.
struct Subsets<'n> {
    nfa: &'n Nfa,
    all: Vec<Rc<[NodeId]>>,
    numbers: HashMap<Rc<[NodeId]>, u32>,
    /// For each node, the last closure that it was in.
    visits: IndexVec<NodeId, usize>,
    closures: usize,
    steps: usize,
}

impl<'n> Subsets<'n> {
    fn new(nfa: &'n Nfa) -> Self {
        let visits = IndexVec::filled(0, nfa.nodes.len());
        Subsets {
            nfa,
            all: vec![Rc::from([])],
            numbers: HashMap::new(),
            visits,
            closures: 0,
            steps: 0,
        }
    }

    /// The state for the ε-closure of these nodes.
    fn state_of(&mut self, nodes: &[NodeId]) -> u32 {
        let mut pending: Vec<NodeId> = nodes.iter().rev().copied().collect();
        self.closures += 1;
        let mut subset = Vec::new();
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visits[node], self.closures) != self.closures {
                match &self.nfa.nodes[node] {
                    Node::Fork(branches) => pending.extend(branches.iter().rev()),
                    _ => subset.push(node),
                }
            }
        }
        if subset.is_empty() {
            return 0;
        }
        let pieces = &self.nfa.pieces;
        subset.sort_by_key(|&node| if pieces[node].is_lazy { pieces[node].accept } else { node });
        subset.dedup_by(|later, kept| pieces[*later].is_lazy && *kept == pieces[*later].accept);
        self.numbers.get(&subset[..]).copied().unwrap_or_else(|| {
            let (subset, number) = (Rc::<[NodeId]>::from(subset), self.all.len() as u32);
            self.numbers.insert(subset.clone(), number);
            self.all.push(subset);
            number
        })
    }
}
