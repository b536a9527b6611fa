//! Thompson's construction. Each piece is built with the node that follows it already known.

use std::collections::HashMap;
use std::rc::Rc;

use super::regex::{Regex, SymbolSet};
use crate::index::{IndexVec, id_type};

id_type!(NodeId);
id_type!(SetId);

pub enum Node {
    Symbol(SetId, NodeId),
    /// The branch that is preferred comes first.
    Fork(Vec<NodeId>),
    /// The rule with this number has matched. The nodes up to the next `Accept` are one `Piece`.
    Accept(usize),
}

/// The nodes of one call of [`Nfa::add`].
#[derive(Clone, Copy)]
pub struct Piece {
    pub accept: NodeId,
    pub rule: usize,
    /// Whether it has a lazy repetition. A match then cuts off the less preferred branches.
    pub is_lazy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
    pub pieces: IndexVec<NodeId, Piece>,
    /// No two are equal. Each comes with a node of the first piece that reads it.
    pub sets: IndexVec<SetId, (Rc<SymbolSet>, NodeId)>,
    set_by_ranges: HashMap<Vec<(char, char)>, SetId>,
    /// A cache for the piece that is being added, so that a repetition does not hash a large set
    /// again.
    set_by_address: HashMap<*const SymbolSet, SetId>,
}

impl Nfa {
    /// Adds the concatenation of the parts as a pattern of `rule`, and returns its entry node.
    pub fn add(&mut self, parts: &[&Regex], direction: Direction, rule: usize) -> NodeId {
        let accept = self.nodes.push(Node::Accept(rule));
        let entry = self.sequence(parts.iter().copied(), direction, accept);
        let piece = Piece { accept, rule, is_lazy: parts.iter().any(|part| part.is_lazy()) };
        while self.pieces.len() < self.nodes.len() {
            self.pieces.push(piece);
        }
        self.set_by_address = HashMap::new();
        entry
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
        let is_lazy = matches!(regex, Regex::Repeat { is_lazy: true, .. });
        let more_or_next =
            |more| Node::Fork(if is_lazy { vec![next, more] } else { vec![more, next] });
        match regex {
            Regex::Symbol(set) => {
                let set = self.set_id(set, next);
                self.nodes.push(Node::Symbol(set, next))
            }
            Regex::Sequence(items) => self.sequence(items.iter(), direction, next),
            Regex::Choice(items) => {
                let entries = items.iter().map(|item| self.before(item, direction, next)).collect();
                self.nodes.push(Node::Fork(entries))
            }
            Regex::Repeat { item, least, most: Some(most), .. } => {
                let optional = (*least..*most).fold(next, |rest, _| {
                    let entry = self.before(item, direction, rest);
                    self.nodes.push(more_or_next(entry))
                });
                (0..*least).fold(optional, |rest, _| self.before(item, direction, rest))
            }
            Regex::Repeat { item, least, most: None, .. } => {
                let again = self.nodes.push(Node::Fork(Vec::new()));
                let entry = self.before(item, direction, again);
                self.nodes[again] = more_or_next(entry);
                let last = if *least == 0 { self.nodes.push(more_or_next(entry)) } else { entry };
                (1..*least).fold(last, |rest, _| self.before(item, direction, rest))
            }
        }
    }

    fn set_id(&mut self, set: &Rc<SymbolSet>, user: NodeId) -> SetId {
        *self.set_by_address.entry(Rc::as_ptr(set)).or_insert_with(|| {
            let ranges = set.iter().map(|range| (range.start(), range.end())).collect();
            *self.set_by_ranges.entry(ranges).or_insert_with(|| self.sets.push((set.clone(), user)))
        })
    }
}
