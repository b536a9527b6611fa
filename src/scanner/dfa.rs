//! The subset construction. State 0 is the dead one, from which nothing matches.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::bytes::ByteSet;
use super::nfa::{Nfa, Node, NodeId};
use crate::index::{Id, IndexVec};

/// How many entries the table may have, and how many steps may be taken, for each allowed state.
const MOVES_PER_STATE: usize = 25;
const STEPS_PER_STATE: usize = 1000;

pub struct Dfa {
    /// For each byte, its column in `moves`.
    pub classes: [u8; 256],
    pub class_count: usize,
    /// A row for each state.
    pub moves: Vec<u32>,
    /// For each state, the rules that have matched there, first to last.
    pub accepts: Vec<Vec<usize>>,
    pub starts: Vec<u32>,
}

impl Dfa {
    /// If it grows too large, gives the rule that is most to blame.
    pub fn build(nfa: &Nfa, starts: &[Vec<NodeId>], max_states: usize) -> Result<Dfa, usize> {
        let (classes, samples) = classes(nfa);
        let mut subsets = Subsets::new(nfa);
        let mut dfa = Dfa {
            classes,
            class_count: samples.len(),
            moves: Vec::new(),
            accepts: Vec::new(),
            starts: starts.iter().map(|nodes| subsets.state_of(nodes.clone())).collect(),
        };
        while let Some(subset) = subsets.all.get(dfa.accepts.len()).cloned() {
            for &byte in &samples {
                let moved = subset.iter().filter_map(|&node| match &nfa.nodes[node] {
                    Node::Byte(set, next) if set.has(byte) => Some(*next),
                    _ => None,
                });
                dfa.moves.push(subsets.state_of(moved.collect()));
                subsets.steps += subset.len();
                if subsets.all.len() > max_states
                    || dfa.moves.len() / MOVES_PER_STATE > max_states
                    || subsets.steps / STEPS_PER_STATE > max_states
                {
                    return Err(largest_rule(nfa, &subset));
                }
            }
            let accepted = subset.iter().filter_map(|&node| match nfa.nodes[node] {
                Node::Accept(rule) => Some(rule),
                _ => None,
            });
            dfa.accepts.push(accepted.collect());
        }
        Ok(dfa)
    }

    pub fn row(&self, state: usize) -> &[u32] {
        &self.moves[state * self.class_count..][..self.class_count]
    }

    /// The states that one or more bytes lead to from the first `count` starts.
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

/// Bytes that are in all the same sets share a class. Also gives one byte of each class.
fn classes(nfa: &Nfa) -> ([u8; 256], Vec<u8>) {
    let sets = nfa.nodes.iter().filter_map(|node| match node {
        Node::Byte(set, _) => Some(set),
        _ => None,
    });
    let sets: BTreeSet<&ByteSet> = sets.collect();
    let mut samples: Vec<u8> = Vec::new();
    let classes = std::array::from_fn(|byte| {
        let byte = byte as u8;
        let is_alike = |&sample: &u8| sets.iter().all(|set| set.has(sample) == set.has(byte));
        samples.iter().position(is_alike).unwrap_or_else(|| {
            samples.push(byte);
            samples.len() - 1
        }) as u8
    });
    (classes, samples)
}

fn largest_rule(nfa: &Nfa, subset: &[NodeId]) -> usize {
    let mut rule = 1;
    let owner = |node: &Node| {
        if let Node::Accept(number) = node {
            rule = *number;
        }
        rule
    };
    let owners: Vec<usize> = nfa.nodes.iter().map(owner).collect();
    let rules: Vec<usize> = subset.iter().map(|node| owners[node.index()]).collect();
    rules.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(1, |run| run[0])
}

/// The sets of nodes that are states. They leave out forks, and are sorted.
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

    /// The state for all that these nodes reach without reading.
    fn state_of(&mut self, mut pending: Vec<NodeId>) -> u32 {
        self.closures += 1;
        let mut subset = Vec::new();
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visits[node], self.closures) != self.closures {
                match &self.nfa.nodes[node] {
                    Node::Fork(branches) => pending.extend(branches),
                    _ => subset.push(node),
                }
            }
        }
        if subset.is_empty() {
            return 0;
        }
        subset.sort_unstable();
        self.numbers.get(&subset[..]).copied().unwrap_or_else(|| {
            let (subset, number) = (Rc::<[NodeId]>::from(subset), self.all.len() as u32);
            self.numbers.insert(subset.clone(), number);
            self.all.push(subset);
            number
        })
    }
}
