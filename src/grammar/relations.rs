//! Cycles in a relation, and sets that flow along it.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::TokenSet;
use crate::index::{Id, IndexVec};

/// For each node, the place of its component in [`components`].
pub fn component_numbers<I: Id>(node_count: usize, edges: &[(I, I)]) -> IndexVec<I, usize> {
    let mut numbers = IndexVec::filled(0, node_count);
    for (number, component) in components(node_count, edges).into_iter().enumerate() {
        component.into_iter().for_each(|node| numbers[node] = number);
    }
    numbers
}

/// The strongly connected components, each after all that it reaches.
fn components<I: Id>(node_count: usize, edges: &[(I, I)]) -> Vec<Vec<I>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(node_count, edges.len());
    let nodes: Vec<_> = (0..node_count).map(|_| graph.add_node(())).collect();
    for (from, to) in edges {
        graph.add_edge(nodes[from.index()], nodes[to.index()], ());
    }
    // Unlike petgraph's Tarjan, this one does not recurse.
    let components = kosaraju_scc(&graph).into_iter();
    components.map(|nodes| nodes.iter().map(|node| I::new(node.index())).collect()).collect()
}

/// DeRemer and Pennello's Digraph: F(x) = F'(x) ∪ ⋃ { F(y) | x R y }, where `sets` is F' at
/// first and F at last.
pub fn digraph<I: Id>(sets: &mut IndexVec<I, TokenSet>, relation: &[(I, I)]) {
    let mut related: IndexVec<I, Vec<I>> = IndexVec::filled(Vec::new(), sets.len());
    for &(x, y) in relation {
        related[x].push(y);
    }
    for component in components(sets.len(), relation) {
        let mut union = std::mem::take(&mut sets[component[0]]);
        for &x in &component {
            union.add_all(&sets[x]);
            related[x].iter().for_each(|&y| union.add_all(&sets[y]));
        }
        component[1..].iter().for_each(|&x| sets[x].clone_from(&union));
        sets[component[0]] = union;
    }
}
