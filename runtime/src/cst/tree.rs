//! A lossless tree. Its nodes lie in one vector, so nothing that is done with it recurses.

use crate::internal::*;

/// A syntax tree whose tokens, in order, are the text that was parsed. `K` is its type of kinds.
#[derive(Clone)]
pub struct Cst<'n, K> {
    pub(crate) grammar: CstGrammar<'n>,
    pub(crate) kinds: &'n [K],
    pub(crate) source: String,
    pub(crate) nodes: Vec<CstData>,
    pub(crate) parents: ParentIndex,
    pub(crate) reports: Vec<ParseReport>,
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
        self.nodes.capacity() * mem::size_of::<CstData>() + self.parents.bytes_of_levels()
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
