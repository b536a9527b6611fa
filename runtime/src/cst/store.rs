//! The nodes of a lossless tree. They lie in one vector, children before their parent, and each
//! begins in the text where the nodes before it end.
//!
//! Links are made as nodes are added, and are distances. So whole subtrees can be moved, and a tree
//! needs no pass over it when the parse ends.

use crate::internal::*;

/// A finished tree takes no more than this for each node that can be seen.
const MOST_BYTES_A_NODE: usize = 24;
/// Nodes are indexed in batches of about this many, while the processor's cache still has them.
const INDEXED_AT_ONCE: usize = 1024;

#[derive(Clone, Copy)]
pub struct CstData {
    /// With `KIND_LIMIT` added for a missing token. A node of the kind `NO_NODE` is *hidden*: it has
    /// no text and no descendants, and only fills the place of a node that was taken out.
    pub kind: u16,
    pub field: u16,
    pub end: u32,
    /// How many nodes are under it. They come right before it.
    pub descendants: u32,
    /// For a leaf, how far on the largest node is that begins with it. For any other node, how far
    /// its first child is from its first leaf.
    pub link: u32,
}

#[derive(Default)]
pub struct NodeStore {
    pub slots: Vec<CstData>,
    pub parents: ParentIndex,
    hidden_count: usize,
    pub text_length: usize,
}

impl NodeStore {
    #[inline(always)]
    pub fn next_index(&self) -> usize {
        self.slots.len()
    }

    /// Whether `count` more nodes fit. After this check, the compiler can omit the code for
    /// growing.
    #[inline(always)]
    pub fn has_room_for(&self, count: usize) -> bool {
        self.slots.capacity() - self.slots.len() >= count
    }

    /// Adds a token, and the whitespace before it if there `are_blanks`. That is hard to predict,
    /// so it is done without a branch. Returns the token's index.
    #[inline(always)]
    pub fn add_token_after(&mut self, are_blanks: bool, blanks: CstData, token: CstData) -> usize {
        let index = self.next_index() + usize::from(are_blanks);
        self.slots.extend_from_slice(&[blanks, blanks]);
        self.slots[index] = token;
        self.slots.truncate(index + 1);
        index
    }

    pub fn add_leaf(&mut self, kind: u16, end: usize) {
        self.make_room();
        self.slots.push(CstData::leaf(kind, end));
    }

    /// Adds a node whose children are all the nodes from `first` on.
    #[inline(always)]
    pub fn add_node(&mut self, kind: u16, first: usize) {
        let end = self.slots.last().map_or(0, |last| last.end as usize);
        self.make_room();
        match first < self.next_index() {
            true => self.add_parent(kind, first, end),
            false => self.slots.push(CstData::leaf(kind, end)),
        }
    }

    /// Like `add_node`, if there is at least one child and the children end at `end`.
    #[inline(always)]
    pub fn add_parent(&mut self, kind: u16, first: usize, end: usize) {
        let (descendants, link) = ((self.next_index() - first) as u32, self.slots[first].link);
        self.slots.push(CstData { descendants, link, ..CstData::leaf(kind, end) });
        self.slots[first].link = descendants;
    }

    #[inline(always)]
    pub fn make_room(&mut self) {
        if !self.has_room_for(2) {
            self.grow_slots();
        }
        if self.slots.len() > self.parents.indexed_count() + INDEXED_AT_ONCE {
            self.parents.catch_up(&self.slots);
        }
    }

    /// Grows the vector, assuming that the rest of the text is as dense as the part so far.
    /// Doubling would leave much to be freed again, and the next parse would pay for new pages.
    #[cold]
    fn grow_slots(&mut self) {
        let (count, read) = (self.slots.len(), self.slots.last().map_or(0, |last| last.end));
        let to_come = count as u64 * (self.text_length as u64 - u64::from(read));
        let expected = (to_come / u64::from(read.max(1))).min(16 * count as u64);
        self.slots.reserve_exact(expected as usize + count / 8 + 64);
    }

    /// Hides a node that has no parent yet, and leaves its children in its place. Gives its kind.
    #[inline]
    pub fn take_out(&mut self, index: usize) -> u16 {
        let node = self.slots[index];
        self.slots[index - node.descendants as usize].link = node.link;
        self.slots[index] = CstData { kind: NO_NODE, descendants: 0, link: 0, ..node };
        self.hidden_count += usize::from(node.kind != NO_NODE);
        if index < self.parents.indexed_count() {
            self.parents.refresh_in(&self.slots, index..index + 1);
        }
        node.kind
    }

    /// Like `take_out`, but leaves no hidden node at the end. A list that grows at its start would
    /// otherwise end in a long row of them.
    #[inline]
    pub fn take_out_list(&mut self, index: usize) {
        self.take_out(index);
        if index + 1 == self.next_index() {
            self.slots.pop();
            self.hidden_count -= 1;
            self.parents.forget_from(index);
        }
    }

    /// Moves the nodes from `first` on to the front of `others`.
    pub fn move_out(&mut self, first: usize, others: &mut Vec<CstData>) {
        others.splice(..0, self.slots.drain(first..));
        self.parents.forget_from(first);
    }

    /// Moves the first `empty_count` of these nodes, which have no text, after the others.
    pub fn move_past(&mut self, range: Range<usize>, empty_count: usize) {
        let nodes = &mut self.slots[range.clone()];
        let end = nodes[nodes.len() - 1].end;
        nodes[..empty_count].iter_mut().for_each(|node| node.end = end);
        nodes.rotate_left(empty_count);
        self.parents.refresh_in(&self.slots, range);
    }

    /// Puts the nodes of a range in a field, but not what is under them.
    #[inline]
    pub fn set_field(&mut self, mut nodes: Range<usize>, field: u16) {
        while nodes.start < nodes.end {
            let node = &mut self.slots[nodes.end - 1];
            node.field = field;
            nodes.end -= node.descendants as usize + 1;
        }
    }

    /// Finishes the store. The last node must be the root.
    pub fn into_finished(mut self) -> NodeStore {
        let visible_count = self.slots.len() - self.hidden_count;
        let most_slots = visible_count * MOST_BYTES_A_NODE / CstData::most_bytes();
        if self.slots.len() > most_slots {
            self.drop_hidden();
        }
        if self.slots.capacity() > most_slots {
            self.slots.shrink_to_fit();
        }
        self.parents.complete_for(&self.slots);
        self
    }

    fn drop_hidden(&mut self) {
        let mut new_indices: Vec<u32> = Vec::with_capacity(self.slots.len());
        let kept = Vec::with_capacity(self.slots.len() - self.hidden_count + 2);
        self.parents.forget_from(0);
        for (index, node) in mem::replace(&mut self.slots, kept).into_iter().enumerate() {
            let new_index = self.next_index();
            new_indices.push(new_index as u32);
            if node.kind != NO_NODE {
                self.add_node(node.kind, new_indices[index - node.descendants as usize] as usize);
                let added = &mut self.slots[new_index];
                (added.field, added.end) = (node.field, node.end);
            }
        }
    }
}

impl CstData {
    #[inline(always)]
    pub fn leaf(kind: u16, end: usize) -> CstData {
        CstData { kind, field: NO_FIELD, end: end as u32, descendants: 0, link: 0 }
    }

    /// The size of a node with its share of the `ParentIndex`, rounded up.
    fn most_bytes() -> usize {
        mem::size_of::<CstData>() + 1
    }
}
