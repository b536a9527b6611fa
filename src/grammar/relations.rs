//! Graph algorithms on a relation: its strongly connected components, and the propagation of sets
//! along it.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::TokenSet;
use crate::index::{Id, IndexVec};

/// For each node, the number of its strongly connected component. Components are numbered in the
/// order of their first nodes.
pub fn component_numbers<I: Id>(node_count: usize, edges: &[(I, I)]) -> IndexVec<I, usize> {
    let mut components = components(&graph(node_count, edges));
    components.sort_by_cached_key(|component| component.iter().min().copied());
    let mut numbers = IndexVec::filled(0, node_count);
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|node| numbers[I::new(node.index())] = number);
    }
    numbers
}

/// The strongly connected components, each after all that it reaches.
pub fn components_in_order<I: Id>(node_count: usize, edges: &[(I, I)]) -> Vec<Vec<I>> {
    let ids = |nodes: Vec<NodeIndex>| nodes.iter().map(|node| I::new(node.index())).collect();
    components(&graph(node_count, edges)).into_iter().map(ids).collect()
}

/// DeRemer and Pennello's Digraph: F(x) = F'(x) ∪ ⋃ { F(y) | x R y }, where `sets` is F' at
/// first and F at last.
pub fn digraph<I: Id>(sets: &mut IndexVec<I, TokenSet>, relation: &[(I, I)]) {
    let graph = graph(sets.len(), relation);
    let id = |node: NodeIndex| I::new(node.index());
    for component in components(&graph) {
        let mut union = std::mem::take(&mut sets[id(component[0])]);
        for &x in &component {
            union.add_all(&sets[id(x)]);
            graph.neighbors(x).for_each(|y| union.add_all(&sets[id(y)]));
        }
        component[1..].iter().for_each(|&x| sets[id(x)].clone_from(&union));
        sets[id(component[0])] = union;
    }
}

fn graph<I: Id>(node_count: usize, edges: &[(I, I)]) -> DiGraph<(), ()> {
    let mut graph = DiGraph::with_capacity(node_count, edges.len());
    for _ in 0..node_count {
        graph.add_node(());
    }
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), ());
    }
    graph
}

/// Each component comes after all that it reaches. petgraph's `tarjan_scc` recurses, and a path may
/// be as long as the grammar, so this is Kosaraju's algorithm, which it runs in a loop.
fn components(graph: &DiGraph<(), ()>) -> Vec<Vec<NodeIndex>> {
    kosaraju_scc(graph)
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
            }
            let order = components(&graph(4, &edges)).concat();
            let place = |node| order.iter().position(|it| it.index() == node);
            for &(a, b) in pairs.iter().filter(|&&(a, b)| reaches[a][b] && !reaches[b][a]) {
                assert!(place(a) > place(b), "{edges:?}");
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
