//! A lossless tree. Its nodes lie in one vector, children before their parent, so nothing that is
//! done with it recurses. Each node begins where the nodes before it end.

use crate::internal::*;

/// A syntax tree whose tokens, in order, are the text that was parsed. `K` is its type of kinds.
#[derive(Clone)]
pub struct Cst<'n, K> {
    pub(crate) grammar: CstGrammar<'n>,
    pub(crate) kinds: &'n [K],
    pub(crate) source: String,
    pub(crate) nodes: Vec<CstData>,
    pub(crate) reports: Vec<ParseReport>,
}

#[derive(Clone, Copy)]
pub struct CstData {
    /// With `KIND_LIMIT` added for a missing token.
    pub kind: u16,
    pub field: u16,
    pub end: u32,
    /// How many nodes are under it. They come right before it.
    pub descendants: u32,
    pub parent: u32,
    /// The last child leads back to the first.
    pub next_sibling: u32,
}

impl CstData {
    #[inline]
    pub fn new(kind: u16, end: u32, descendants: u32) -> CstData {
        CstData { kind, field: NO_FIELD, end, descendants, parent: 0, next_sibling: 0 }
    }
}

impl<K> Cst<'_, K> {
    /// The node of the start symbol, which holds all of the text.
    pub fn root(&self) -> CstNode<'_, K> {
        CstNode { tree: self, index: self.nodes.len() - 1 }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.source
    }

    /// The syntax errors, in order.
    pub fn errors(&self) -> &[ParseReport] {
        &self.reports
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<CstNode<'_, K>> {
        let index = self.nodes.partition_point(|node| node.end as usize <= offset);
        (index < self.nodes.len()).then_some(CstNode { tree: self, index })
    }

    /// The smallest token or node that holds all of `span`, and the byte at its start.
    pub fn covering(&self, span: Range<usize>) -> Option<CstNode<'_, K>> {
        let token = self.token_at(span.start)?;
        Some(token).into_iter().chain(token.ancestors()).find(|node| node.span().end >= span.end)
    }

    /// How many bytes its nodes and tokens take, without the text.
    pub fn bytes_of_nodes(&self) -> usize {
        self.nodes.capacity() * mem::size_of::<CstData>()
    }
}

/// As its root prints.
impl<K> fmt::Display for Cst<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<K> fmt::Debug for Cst<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.root().walk()).finish()
    }
}

/// Drops the nodes that were taken out, and links the others to their parents and siblings.
pub fn link_nodes(nodes: &mut Vec<CstData>) {
    // Those that have no parent yet, by their old and their new index.
    let mut orphans: Vec<(u32, u32)> = Vec::new();
    let mut kept = 0;
    for old_index in 0..nodes.len() as u32 {
        let mut node = nodes[old_index as usize];
        if node.kind == NO_NODE {
            continue;
        }
        if node.descendants > 0 {
            let (old_first, mut first, mut next) = (old_index - node.descendants, kept, kept);
            while let Some((_, index)) = orphans.pop_if(|orphan| orphan.0 >= old_first) {
                let child = &mut nodes[index as usize];
                (child.parent, child.next_sibling) = (kept, next);
                (first, next) = (index - child.descendants, index);
            }
            node.descendants = kept - first;
            if node.descendants > 0 {
                nodes[kept as usize - 1].next_sibling = next;
            }
        }
        nodes[kept as usize] = node;
        orphans.push((old_index, kept));
        kept += 1;
    }
    nodes.truncate(kept as usize);
    nodes.shrink_to_fit();
}
