//! The priority queue and the parent links of a best-first search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::state_graph::Cost;
use crate::index::{IndexVec, id_type};

id_type!(NodeId);

/// Among nodes of equal priority the earliest comes first, so the search is deterministic.
pub struct Frontier<T> {
    nodes: IndexVec<NodeId, (T, Option<NodeId>)>,
    queue: BinaryHeap<Reverse<(Cost, u32)>>,
}

impl<T> Frontier<T> {
    pub fn new() -> Frontier<T> {
        Frontier { nodes: IndexVec::default(), queue: BinaryHeap::new() }
    }

    pub fn push(&mut self, node: T, parent: Option<NodeId>, priority: Cost) {
        let id = self.nodes.push((node, parent));
        self.queue.push(Reverse((priority, id.0)));
    }

    pub fn pop(&mut self) -> Option<NodeId> {
        self.queue.pop().map(|Reverse((_, id))| NodeId(id))
    }

    pub fn node(&mut self, id: NodeId) -> &mut T {
        &mut self.nodes[id].0
    }

    /// The node, its parent, and so on.
    pub fn ancestors(&self, id: NodeId) -> Vec<&T> {
        let ids = std::iter::successors(Some(id), |&id| self.nodes[id].1);
        ids.map(|id| &self.nodes[id].0).collect()
    }
}
