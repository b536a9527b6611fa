//! Cycles in a relation, and sets that flow along it.
//!
//! A crate of graphs would do as well, but would add a tenth to the cold build of every `build.rs`.

use super::TokenSet;
use crate::index::{Id, IndexVec};

/// For each node, the number of its strongly connected component. A component is numbered after all
/// that it reaches, and otherwise in the order of the nodes.
pub fn component_numbers<I: Id>(node_count: usize, edges: &[(I, I)]) -> IndexVec<I, usize> {
    let (mut numbers, mut count) = (IndexVec::filled(0, node_count), 0);
    Graph::new(node_count, edges).for_each_component(&mut |component| {
        component.iter().for_each(|&node| numbers[I::new(node)] = count);
        count += 1;
    });
    numbers
}

/// DeRemer and Pennello's Digraph: F(x) = F'(x) ∪ ⋃ { F(y) | x R y }, where `sets` is F' at
/// first and F at last.
pub fn digraph<I: Id>(sets: &mut IndexVec<I, TokenSet>, relation: &[(I, I)]) {
    let graph = Graph::new(sets.len(), relation);
    graph.for_each_component(&mut |component| {
        let mut union = std::mem::take(&mut sets[I::new(component[0])]);
        for &x in component {
            union.add_all(&sets[I::new(x)]);
            graph.successors(x).iter().for_each(|&y| union.add_all(&sets[I::new(y as usize)]));
        }
        component[1..].iter().for_each(|&x| sets[I::new(x)].clone_from(&union));
        sets[I::new(component[0])] = union;
    });
}

struct Graph {
    /// Where each node's successors begin in `targets`, and last where they all end.
    starts: Vec<usize>,
    targets: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Never,
    /// Its component is not yet known, and this is its place among such nodes.
    Open(usize),
    Closed,
}

impl Graph {
    fn new<I: Id>(node_count: usize, edges: &[(I, I)]) -> Graph {
        let mut starts = vec![0; node_count + 1];
        edges.iter().for_each(|(from, _)| starts[from.index()] += 1);
        (0..node_count).for_each(|node| starts[node + 1] += starts[node]);
        let mut targets = vec![0; edges.len()];
        for (from, to) in edges {
            starts[from.index()] -= 1;
            targets[starts[from.index()]] = to.index() as u32;
        }
        Graph { starts, targets }
    }

    fn successors(&self, node: usize) -> &[u32] {
        &self.targets[self.starts[node]..self.starts[node + 1]]
    }

    /// Gabow's path-based search. It does not recurse, since a path may be as long as the grammar.
    fn for_each_component(&self, found: &mut dyn FnMut(&[usize])) {
        let mut visits = vec![Visit::Never; self.starts.len() - 1];
        // `bounds` has the places in `open` at which a component may begin.
        let (mut open, mut bounds, mut path) = (Vec::new(), Vec::new(), Vec::new());
        for root in 0..visits.len() {
            if visits[root] == Visit::Never {
                path.push((root, self.successors(root).iter()));
            }
            while let Some(&mut (node, ref mut successors)) = path.last_mut() {
                if visits[node] == Visit::Never {
                    visits[node] = Visit::Open(open.len());
                    bounds.push(open.len());
                    open.push(node);
                }
                if let Some(next) = successors.next().map(|&next| next as usize) {
                    match visits[next] {
                        Visit::Never => path.push((next, self.successors(next).iter())),
                        Visit::Open(place) => {
                            while bounds.pop_if(|last| *last > place).is_some() {}
                        }
                        Visit::Closed => {}
                    }
                    continue;
                }
                path.pop();
                if let Some(first) = bounds.pop_if(|last| open[*last] == node) {
                    found(&open[first..]);
                    open.drain(first..).for_each(|member| visits[member] = Visit::Closed);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::SymbolId;

    #[test]
    fn components_agree_with_reachability_on_every_graph_of_four_nodes() {
        let pairs: Vec<(usize, usize)> = (0..16).map(|pair| (pair / 4, pair % 4)).collect();
        for bits in 0..1 << 16 {
            let has_edge = |from: usize, to: usize| bits >> (from * 4 + to) & 1 == 1;
            let mut reaches = [0, 1, 2, 3].map(|a| [0, 1, 2, 3].map(|b| a == b || has_edge(a, b)));
            for via in 0..4 {
                pairs
                    .iter()
                    .for_each(|&(a, b)| reaches[a][b] |= reaches[a][via] && reaches[via][b]);
            }
            let edges = pairs.iter().filter(|&&(a, b)| has_edge(a, b));
            let edges: Vec<_> = edges.map(|&(a, b)| (SymbolId::new(a), SymbolId::new(b))).collect();
            let numbers = component_numbers(4, &edges).into_vec();
            for &(a, b) in &pairs {
                assert_eq!(numbers[a] == numbers[b], reaches[a][b] && reaches[b][a], "{edges:?}");
                assert!(numbers[a] >= numbers[b] || !reaches[a][b], "{edges:?}");
            }
        }
    }

    #[test]
    fn a_long_cycle_needs_no_deep_stack() {
        let length = 300_000;
        let edge = |node| (SymbolId::new(node), SymbolId::new((node + 1) % length));
        let edges: Vec<_> = (0..length).map(edge).collect();
        assert!(component_numbers(length, &edges).iter().all(|&number| number == 0));
    }
}
