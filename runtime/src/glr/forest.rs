//! A shared packed parse forest: one node for each symbol and range of input, with all its
//! derivations. It is stored in flat vectors, so no operation on it recurses.
//!
//! Its leaves are the symbols that were on the stack when the parser split, and then the tokens
//! since. A *position* counts leaves from the bottom of the stack.

use crate::internal::*;

/// The end of a linked list of indices.
pub const NO_INDEX: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct ForestNode {
    pub symbol: u32,
    pub start: u32,
    pub end: u32,
    /// The head of the list of its derivations.
    pub derivations: u32,
    /// The chosen derivation, or `NO_INDEX` for a leaf. Chosen derivations never form a cycle.
    pub chosen: u32,
}

impl ForestNode {
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.chosen == NO_INDEX
    }
}

#[derive(Clone, Copy)]
pub struct Derivation {
    pub rule: u32,
    first_child: u32,
    child_count: u32,
    /// The next derivation of the same node.
    pub next: u32,
}

#[derive(Default)]
pub struct Forest {
    pub nodes: Vec<ForestNode>,
    pub derivations: Vec<Derivation>,
    pub children: Vec<u32>,
    /// The leaves for the symbols on the stack, from its top down, as far as a rule has reached.
    pub stacked: Vec<u32>,
    /// Whether any node has been given a second derivation.
    pub is_packed: bool,
}

impl Forest {
    pub fn clear_all(&mut self) {
        self.nodes.clear();
        self.derivations.clear();
        self.children.clear();
        self.stacked.clear();
        self.is_packed = false;
    }

    #[inline]
    pub fn node_at(&self, node: u32) -> ForestNode {
        self.nodes[node as usize]
    }

    #[inline]
    pub fn rule_of(&self, derivation: u32) -> u32 {
        self.derivations[derivation as usize].rule
    }

    /// The children of a derivation from last to first, as a parser pops them.
    #[inline]
    pub fn children_of(&self, derivation: u32) -> &[u32] {
        let Derivation { first_child, child_count, .. } = self.derivations[derivation as usize];
        &self.children[first_child as usize..][..child_count as usize]
    }

    pub fn derivations_of(&self, node: u32) -> impl Iterator<Item = u32> + '_ {
        let known = |derivation: u32| Some(derivation).filter(|&index| index != NO_INDEX);
        let next = move |&derivation: &u32| known(self.derivations[derivation as usize].next);
        core::iter::successors(known(self.node_at(node).derivations), next)
    }

    /// Whether the node has a derivation that is not the chosen one.
    #[inline]
    pub fn has_rivals(&self, node: u32) -> bool {
        let ForestNode { derivations, chosen, .. } = self.node_at(node);
        derivations != chosen
            || (chosen != NO_INDEX && self.derivations[chosen as usize].next != NO_INDEX)
    }

    /// Replaces the node's derivations by these, in this order.
    pub fn set_derivations(&mut self, node: u32, derivations: &[u32]) {
        let mut head = NO_INDEX;
        for &derivation in derivations.iter().rev() {
            self.derivations[derivation as usize].next = mem::replace(&mut head, derivation);
        }
        self.nodes[node as usize].derivations = head;
    }

    #[inline]
    pub fn add_leaf(&mut self, symbol: u32, position: u32) -> u32 {
        let (start, end) = (position, position + 1);
        self.nodes.push(ForestNode { symbol, start, end, derivations: NO_INDEX, chosen: NO_INDEX });
        self.nodes.len() as u32 - 1
    }

    #[inline]
    pub fn add_node(
        &mut self,
        symbol: u32,
        covers: Range<u32>,
        rule: u32,
        children: &[u32],
    ) -> u32 {
        let chosen = self.store_derivation(rule, children, NO_INDEX);
        let Range { start, end } = covers;
        self.nodes.push(ForestNode { symbol, start, end, derivations: chosen, chosen });
        self.nodes.len() as u32 - 1
    }

    /// Gives a node one more derivation.
    #[inline]
    pub fn pack(&mut self, node: u32, rule: u32, children: &[u32]) {
        let others = self.node_at(node).derivations;
        self.nodes[node as usize].derivations = self.store_derivation(rule, children, others);
        self.is_packed = true;
    }

    #[inline]
    fn store_derivation(&mut self, rule: u32, children: &[u32], next: u32) -> u32 {
        let (first_child, child_count) = (self.children.len() as u32, children.len() as u32);
        children.iter().for_each(|&child| self.children.push(child));
        self.derivations.push(Derivation { rule, first_child, child_count, next });
        self.derivations.len() as u32 - 1
    }
}

/// The work that one split may still do. Its time and its memory are both linear in this.
#[derive(Clone, Copy, Default)]
pub struct StepsLeft(usize);

impl StepsLeft {
    pub fn for_max_depth(max_depth: usize) -> Self {
        const STEPS_FOR_A_SLOT: usize = 32;
        /// So that every index fits in a `u32`.
        const MOST_STEPS: usize = 1 << 30;

        StepsLeft(max_depth.saturating_mul(STEPS_FOR_A_SLOT).min(MOST_STEPS))
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.0 = self.0.checked_sub(steps).ok_or(Stop::TooDeep)?;
        Ok(())
    }
}
