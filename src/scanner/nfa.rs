//! Thompson's construction. Each piece is built with the node that follows it already known.

use super::bytes::ByteSet;
use super::regex::Regex;
use crate::index::{IndexVec, id_type};

id_type!(NodeId);

pub enum Node {
    Byte(ByteSet, NodeId),
    Fork(Vec<NodeId>),
    /// The rule with this number has matched. The nodes up to the next `Accept` are that rule's.
    Accept(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
}

impl Nfa {
    /// Gives the node from which the parts, one after another, are accepted for `rule`.
    pub fn add(&mut self, parts: &[&Regex], direction: Direction, rule: usize) -> NodeId {
        let accept = self.nodes.push(Node::Accept(rule));
        self.sequence(parts.iter().copied(), direction, accept)
    }

    fn sequence<'r>(
        &mut self,
        items: impl DoubleEndedIterator<Item = &'r Regex>,
        direction: Direction,
        next: NodeId,
    ) -> NodeId {
        let prepend = |next, item| self.before(item, direction, next);
        match direction {
            Direction::Forward => items.rfold(next, prepend),
            Direction::Backward => items.fold(next, prepend),
        }
    }

    fn before(&mut self, regex: &Regex, direction: Direction, next: NodeId) -> NodeId {
        match regex {
            Regex::Byte(set) => self.nodes.push(Node::Byte(*set, next)),
            Regex::Sequence(items) => self.sequence(items.iter(), direction, next),
            Regex::Choice(items) => {
                let entries = items.iter().map(|item| self.before(item, direction, next)).collect();
                self.nodes.push(Node::Fork(entries))
            }
            Regex::Repeat { item, least, most: Some(most) } => {
                let optional = (*least..*most).fold(next, |rest, _| {
                    let entry = self.before(item, direction, rest);
                    self.nodes.push(Node::Fork(vec![entry, next]))
                });
                (0..*least).fold(optional, |rest, _| self.before(item, direction, rest))
            }
            Regex::Repeat { item, least, most: None } => {
                let again = self.nodes.push(Node::Fork(Vec::new()));
                let entry = self.before(item, direction, again);
                self.nodes[again] = Node::Fork(vec![entry, next]);
                let last = if *least == 0 { again } else { entry };
                (1..*least).fold(last, |rest, _| self.before(item, direction, rest))
            }
        }
    }
}
