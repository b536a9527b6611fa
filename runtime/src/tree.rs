//! The syntax tree of `--actions=tree`. It lies flat in two vectors, so that neither dropping
//! nor printing it recurses.

use crate::internal::*;

/// A syntax tree.
#[derive(Clone)]
pub struct Tree<'n> {
    names: &'n [&'n str],
    /// Children come before their parent, so the root is last.
    nodes: Vec<NodeData>,
    children: Vec<usize>,
}

#[derive(Clone)]
struct NodeData {
    symbol: u32,
    /// 0 for a token, or `INSERTED`.
    rule: u32,
    children: Range<usize>,
    span: Range<usize>,
}

/// In place of a rule's number, for a token that a repair has inserted.
const INSERTED: u32 = u32::MAX;

/// A token, or a rule with its children.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    data: &'t NodeData,
}

impl Tree<'_> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        self.node(self.nodes.len() - 1)
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, data: &self.nodes[index] }
    }
}

impl<'t> Node<'t> {
    /// The symbol, as `y.output` spells it.
    pub fn name(self) -> &'t str {
        self.tree.names[self.data.symbol as usize]
    }

    /// The rule's number in `y.output`, or `None` for a token.
    pub fn rule(self) -> Option<usize> {
        Some(self.data.rule as usize).filter(|&rule| rule != 0 && !self.is_inserted())
    }

    /// Whether this is a token that the input did not have, and a repair has put in.
    pub fn is_inserted(self) -> bool {
        self.data.rule == INSERTED
    }

    /// From the start of its first token to the end of its last.
    pub fn span(self) -> Range<usize> {
        self.data.span.clone()
    }

    /// One for each symbol of the rule, from left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator {
        let tree = self.tree;
        tree.children[self.data.children.clone()].iter().map(move |&child| tree.node(child))
    }

    /// This node and all under it, parents first, each with its depth below this one.
    pub fn walk(self) -> impl Iterator<Item = (usize, Node<'t>)> {
        let mut waiting = vec![(0, self)];
        core::iter::from_fn(move || {
            let (depth, node) = waiting.pop()?;
            waiting.extend(node.children().rev().map(|child| (depth + 1, child)));
            Some((depth, node))
        })
    }
}

pub fn indentation(depth: usize) -> String {
    /// Beyond this, the depth is printed as a number, so that a long list does not take quadratic
    /// space.
    const DEEPEST_INDENT: usize = 40;

    let blanks = "  ".repeat(depth.min(DEEPEST_INDENT));
    if depth > DEEPEST_INDENT { format!("{}[{}] ", blanks, depth) } else { blanks }
}

/// One node a line, indented under its parent.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.walk() {
            f.write_str(&indentation(depth))?;
            writeln!(f, "{}{}", node.name(), if node.is_inserted() { " (inserted)" } else { "" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name(), self.data.span)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.root().walk()).finish()
    }
}

/// What a tree needs to know of its grammar.
#[derive(Clone, Copy)]
pub struct Vocabulary<'n> {
    /// The names of all symbols.
    pub names: &'n [&'n str],
    /// For each rule: its left side and its length.
    pub rules: &'n [[u32; 2]],
}

pub type TreeActions<'n, O> = Observed<TreeBuilder<'n>, O>;

impl<'n, O> TreeActions<'n, O> {
    pub fn new(vocabulary: Vocabulary<'n>, observer: O) -> Self {
        let tree = Tree { names: vocabulary.names, nodes: Vec::new(), children: Vec::new() };
        let (rules, spans) = (vocabulary.rules, Spans::new(0..0));
        Observed { builder: TreeBuilder { tree, rules, stack: Vec::new(), spans }, observer }
    }

    /// As `Spans::trimmed`.
    pub fn trimmed(mut self) -> Self {
        self.builder.spans = self.builder.spans.trimmed();
        self
    }

    pub fn finish(&mut self) -> Option<Tree<'n>> {
        self.builder.stack.pop()?;
        let Tree { names, nodes, children } = &mut self.builder.tree;
        Some(Tree { names, nodes: mem::take(nodes), children: mem::take(children) })
    }
}

pub struct TreeBuilder<'n> {
    tree: Tree<'n>,
    rules: &'n [[u32; 2]],
    /// The nodes that have no parent yet.
    stack: Vec<usize>,
    spans: Spans<Range<usize>>,
}

impl TreeBuilder<'_> {
    fn add(&mut self, symbol: u32, rule: usize, length: usize, span: Range<usize>) {
        let first = self.tree.children.len();
        let kept = self.stack.len() - length;
        self.tree.children.extend(self.stack.drain(kept..));
        self.stack.push(self.tree.nodes.len());
        self.spans.replace(length, span.clone());
        self.tree.nodes.push(NodeData {
            symbol,
            rule: rule as u32,
            children: first..first + length,
            span,
        });
    }
}

impl Actions for TreeBuilder<'_> {
    type Value = ();
    type Span = Range<usize>;

    fn shift(&mut self, token: usize, (): (), span: &Range<usize>) {
        self.add(token as u32, 0, 0, span.clone());
    }

    fn reduce(&mut self, rule: usize, _: &mut Control) -> Result<(), Jump> {
        let [left, length] = self.rules[rule];
        self.add(left, rule, length as usize, self.spans.cover(length as usize));
        Ok(())
    }

    fn discard(&mut self, _: usize) {
        self.stack.pop();
        let kept = self.stack.last().map_or(0, |top| top + 1);
        self.tree.nodes.truncate(kept);
        self.tree.children.truncate(self.tree.nodes.last().map_or(0, |node| node.children.end));
    }

    fn pop_span(&mut self) -> Option<Range<usize>> {
        self.spans.pop()
    }
}

impl RepairableActions for TreeBuilder<'_> {
    fn fill_in_value(&mut self, _: usize) {
        if let Some(token) = self.tree.nodes.last_mut() {
            token.rule = INSERTED;
        }
    }
}
