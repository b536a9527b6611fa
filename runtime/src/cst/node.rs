//! A node of a lossless tree, and navigation from it to other nodes.

use crate::internal::*;

/// A node or a token of a lossless tree. Two are equal if they are the same one.
pub struct CstNode<'t, K> {
    pub(crate) tree: &'t Cst<'t, K>,
    pub(crate) index: usize,
}

impl<'t, K> CstNode<'t, K> {
    /// The kind of the node or token.
    pub fn kind(self) -> K
    where
        K: Copy,
    {
        self.tree.kinds[usize::from(self.kind_number())]
    }

    /// Its kind, as the grammar spells it.
    pub fn name(self) -> &'t str {
        self.tree.grammar.kind_names[usize::from(self.kind_number())]
    }

    /// Where it is, in bytes. Only the root begins or ends with skipped text.
    pub fn span(self) -> Range<usize> {
        let before = self.first_index().checked_sub(1);
        before.map_or(0, |before| self.tree.nodes[before].end as usize)..self.stored().end as usize
    }

    /// Its part of the text.
    pub fn text(self) -> &'t str {
        &self.tree.source[self.span()]
    }

    /// Whether it is a token. Skipped text is one too.
    pub fn is_token(self) -> bool {
        self.kind_number() < self.tree.grammar.first_node_kind && !self.is_error()
    }

    /// Whether it is text that the parser did not see, such as blanks or a comment.
    pub fn is_skipped(self) -> bool {
        let grammar = &self.tree.grammar;
        (grammar.first_skipped_kind..grammar.first_node_kind).contains(&self.kind_number())
    }

    /// Whether it is a token that the text lacks, and a repair has put in.
    pub fn is_missing(self) -> bool {
        self.stored().kind >= KIND_LIMIT
    }

    /// Whether it is the node that holds what could not be parsed.
    pub fn is_error(self) -> bool {
        usize::from(self.kind_number()) == ERROR
    }

    /// Whether it is or holds an error node or a missing token.
    pub fn has_error(self) -> bool {
        self.subtree().any(|node| node.is_error() || node.is_missing())
    }

    /// The node that contains it.
    pub fn parent(self) -> Option<Self> {
        let Cst { nodes, parents, .. } = self.tree;
        (self.index + 1 < nodes.len()).then(|| self.moved_to(parents.parent_of(nodes, self.index)))
    }

    /// Its parent, that node's parent, and so on.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// The first of its children.
    pub fn first_child(self) -> Option<Self> {
        let first = self.moved_to(self.first_index() + self.stored().link as usize);
        (self.stored().descendants > 0).then_some(first)?.visible_by(Self::next_slot)
    }

    /// The last of its children.
    pub fn last_child(self) -> Option<Self> {
        let last = (self.stored().descendants > 0).then(|| self.moved_to(self.index - 1));
        last?.visible_by(Self::previous_slot)
    }

    /// The child of its parent that comes after it.
    pub fn next_sibling(self) -> Option<Self> {
        self.next_slot()?.visible_by(Self::next_slot)
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        self.previous_slot()?.visible_by(Self::previous_slot)
    }

    /// The nodes and tokens right under it, with the skipped text between them.
    pub fn children(self) -> impl Iterator<Item = Self> {
        core::iter::successors(self.first_child(), |node| node.next_sibling())
    }

    /// The tokens under it at any depth, in order. Their texts are its text.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> {
        self.subtree().filter(|node| node.is_token())
    }

    /// It and all under it, parents first, each with its depth below this one.
    pub fn walk(self) -> impl Iterator<Item = (usize, Self)> {
        core::iter::successors(Some((0, self)), |&(mut depth, mut node): &(usize, Self)| {
            if let Some(child) = node.first_child() {
                return Some((depth + 1, child));
            }
            while depth > 0 {
                if let Some(next) = node.next_sibling() {
                    return Some((depth, next));
                }
                (depth, node) = (depth - 1, node.parent()?);
            }
            None
        })
    }

    /// For typed accessors. With `NO_FIELD`, the accessor tells its children by their kinds.
    #[doc(hidden)]
    pub fn children_in_field(self, field: u16) -> impl Iterator<Item = Self> {
        let is_in_field = move |child: &Self| field == NO_FIELD || child.stored().field == field;
        self.children().filter(is_in_field).filter(|child| !child.is_missing())
    }

    fn subtree(self) -> impl DoubleEndedIterator<Item = Self> {
        let slots = (self.first_index()..self.index + 1).map(move |index| self.moved_to(index));
        slots.filter(|node| node.stored().kind != NO_NODE)
    }

    /// The next sibling, even if that is hidden. After a last child comes its parent, and no leaf.
    fn next_slot(self) -> Option<Self> {
        let leaf = self.tree.nodes.get(self.index + 1).filter(|next| next.descendants == 0)?;
        Some(self.moved_to(self.index + 1 + leaf.link as usize))
    }

    /// The previous sibling, even if that is hidden.
    fn previous_slot(self) -> Option<Self> {
        let before = self.moved_to(self.first_index().checked_sub(1)?);
        Some(before).filter(|before| before.next_slot() == Some(self))
    }

    /// The first node that is not hidden, from this one on.
    fn visible_by(mut self, step: impl Fn(Self) -> Option<Self>) -> Option<Self> {
        while self.stored().kind == NO_NODE {
            self = step(self)?;
        }
        Some(self)
    }

    fn stored(self) -> &'t CstData {
        &self.tree.nodes[self.index]
    }

    fn kind_number(self) -> u16 {
        self.stored().kind % KIND_LIMIT
    }

    /// The index of its first descendant, or its own if it has none.
    fn first_index(self) -> usize {
        self.index - self.stored().descendants as usize
    }

    fn moved_to(self, index: usize) -> Self {
        CstNode { tree: self.tree, index }
    }
}

impl<K> Clone for CstNode<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for CstNode<'_, K> {}

impl<K> PartialEq for CstNode<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.stored(), other.stored())
    }
}

impl<K> Eq for CstNode<'_, K> {}

impl<K> core::hash::Hash for CstNode<'_, K> {
    fn hash<H: core::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_usize(self.index);
    }
}

/// One node a line, indented under its parent, without the skipped text.
impl<K> fmt::Display for CstNode<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.walk().filter(|(_, node)| !node.is_skipped()) {
            write!(f, "{}{}", indentation(depth), node.name())?;
            if node.is_missing() {
                f.write_str(" (inserted)")?;
            } else if node.is_token() && !node.name().starts_with(['\'', '"']) {
                write!(f, " {:?}", node.text())?;
            }
            f.write_str("\n")?;
        }
        Ok(())
    }
}

impl<K> fmt::Debug for CstNode<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name(), self.span())
    }
}
