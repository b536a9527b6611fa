//! A derivation that passes through a conflict, as the moves of a parser.

use std::ops::Range;

use crate::grammar::{Grammar, RuleId, SymbolId};

#[derive(Clone)]
pub struct Derivation {
    /// The parser's stack at the conflict.
    pub prefix: Vec<SymbolId>,
    /// The first is the action in conflict, and the last reduces `$accept`.
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// Takes a token, or a whole nonterminal.
    Shift(SymbolId),
    /// Takes a nonterminal that derives nothing.
    Skip(SymbolId),
    Reduce(RuleId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Leaf {
    Symbol(SymbolId),
    Empty,
    /// The place of the conflict.
    Dot,
}

#[derive(Clone)]
pub struct Node {
    pub symbol: SymbolId,
    pub leaves: Range<usize>,
    /// 0 if it has no node under it.
    pub height: usize,
}

/// A derivation tree. It is stored flat, because it can be as deep as the grammar is long.
pub struct Tree {
    pub leaves: Vec<Leaf>,
    /// Each node comes after its children.
    pub nodes: Vec<Node>,
}

impl Derivation {
    /// The symbols after the conflict.
    pub fn suffix(&self) -> Vec<SymbolId> {
        let shifted =
            |step: &Move| if let Move::Shift(symbol) = *step { Some(symbol) } else { None };
        self.moves.iter().filter_map(shifted).collect()
    }

    /// The rules that enclose the result of the first move, from the innermost outwards. Each comes
    /// with the position of its symbol that contains that result.
    pub fn ancestors(&self, grammar: &Grammar) -> Vec<(RuleId, usize)> {
        let (mut depth, mut own, mut ancestors) = (self.prefix.len(), None, Vec::new());
        for &step in &self.moves {
            if let Move::Reduce(rule) = step {
                depth -= grammar.rules[rule].rhs.len();
                if let Some(place) = own.filter(|&place| place >= depth) {
                    ancestors.push((rule, place - depth));
                    own = Some(depth);
                }
            }
            own.get_or_insert(depth);
            depth += 1;
        }
        ancestors
    }

    pub fn tree(&self, grammar: &Grammar) -> Tree {
        let leaves = self.prefix.iter().map(|&symbol| Leaf::Symbol(symbol)).collect();
        let mut tree = Tree { leaves, nodes: Vec::new() };
        // The first leaf of each symbol on the stack, and the height of a node right above it.
        let mut stack: Vec<(usize, usize)> = (0..self.prefix.len()).map(|leaf| (leaf, 0)).collect();
        let mut dot = Some(Leaf::Dot);
        for &step in &self.moves {
            let (symbol, length) = match step {
                Move::Shift(symbol) => {
                    tree.leaves.extend(dot.take());
                    stack.push((tree.leaves.len(), 0));
                    tree.leaves.push(Leaf::Symbol(symbol));
                    continue;
                }
                Move::Skip(symbol) => (symbol, 0),
                Move::Reduce(rule) => (grammar.rules[rule].lhs, grammar.rules[rule].rhs.len()),
            };
            let children = stack.split_off(stack.len() - length);
            let first = children.first().map_or(tree.leaves.len(), |child| child.0);
            let height = children.iter().map(|child| child.1).max().unwrap_or(0);
            tree.leaves.extend(children.is_empty().then_some(Leaf::Empty));
            tree.nodes.push(Node { symbol, leaves: first..tree.leaves.len(), height });
            stack.push((first, height + 1));
        }
        tree
    }
}

impl Tree {
    /// The number of rows of nodes.
    pub fn height(&self) -> usize {
        self.nodes.last().map_or(0, |root| root.height + 1)
    }

    fn dot(&self) -> usize {
        self.leaves.iter().position(|&leaf| leaf == Leaf::Dot).expect("the end is shifted")
    }

    /// The lowest node that has the leaves from `first` to the one after the dot.
    pub fn covering(&self, first: usize) -> usize {
        let dot = self.dot();
        let first = first + usize::from(first == dot);
        let covers = |node: &Node| node.leaves.start <= first && node.leaves.end > dot + 1;
        self.nodes.iter().position(covers).unwrap_or(self.nodes.len() - 1)
    }

    /// The subtree of a node, including the dot if that is next to it.
    pub fn under(&self, top: usize) -> Tree {
        let (dot, Range { start, end }) = (self.dot(), self.nodes[top].leaves.clone());
        let (start, end) = (start - usize::from(start == dot + 1), end + usize::from(end == dot));
        let inside = self.nodes[..=top].iter().filter(|node| node.leaves.start >= start);
        let moved = |node: &Node| Node {
            leaves: node.leaves.start - start..node.leaves.end - start,
            ..*node
        };
        Tree { leaves: self.leaves[start..end].to_vec(), nodes: inside.map(moved).collect() }
    }

    /// A line of leaves, and under it a brace for each node:
    ///
    /// ```text
    /// e '+' e • '+' e
    /// └─ e ─┘
    /// └───── e ─────┘
    /// ```
    pub fn draw(&self, grammar: &Grammar) -> Vec<String> {
        if self.is_huge() {
            return vec!["(the derivation is too large to draw)".to_owned()];
        }
        let width = |text: &str| text.chars().count();
        let words: Vec<&str> = self.leaves.iter().map(|leaf| leaf.name(grammar)).collect();
        let mut widths: Vec<usize> = words.iter().map(|word| width(word) + 1).collect();
        for Node { symbol, leaves, .. } in &self.nodes {
            let room: usize = widths[leaves.clone()].iter().sum();
            let needed = width(grammar.name(*symbol)) + width("└  ┘ ");
            widths[leaves.end - 1] += needed.saturating_sub(room);
        }
        let column = |leaf: usize| widths[..leaf].iter().sum::<usize>();

        let mut lines = vec![String::new(); self.height() + 1];
        for (word, room) in words.iter().zip(&widths) {
            lines[0] += word;
            lines[0] += &" ".repeat(room - width(word));
        }
        lines[0] = lines[0].trim_end().to_owned();
        for Node { symbol, leaves, height } in &self.nodes {
            let (line, name) = (&mut lines[height + 1], grammar.name(*symbol));
            let dashes = column(leaves.end) - column(leaves.start) - width(name) - width("└  ┘ ");
            let (left, right) = ("─".repeat(dashes / 2), "─".repeat(dashes - dashes / 2));
            *line += &" ".repeat(column(leaves.start) - width(line));
            *line += &format!("└{left} {name} {right}┘");
        }
        lines
    }

    /// Whether the tree is too large for a readable picture.
    pub fn is_huge(&self) -> bool {
        const MOST_DRAWN: usize = 400;
        const MOST_ROWS: usize = 60;
        self.leaves.len().max(self.nodes.len()) > MOST_DRAWN || self.height() > MOST_ROWS
    }
}

impl Leaf {
    pub fn name(self, grammar: &Grammar) -> &str {
        match self {
            Leaf::Symbol(symbol) => grammar.name(symbol),
            Leaf::Empty => "ε",
            Leaf::Dot => "•",
        }
    }
}
