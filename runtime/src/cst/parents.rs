//! Finds a node's parent, which is the first later node that begins no later than it does. The
//! parent is usually close. When it is far, as in a long list, an index skips whole blocks of
//! nodes.

use crate::internal::*;

/// How many entries of one level an entry of the next stands for.
const PARENT_BLOCK: usize = 16;

#[derive(Clone, Default)]
pub struct ParentIndex {
    /// For each block of nodes, the lowest index at which one of them begins.
    blocks: Vec<u32>,
    /// The same for blocks of those blocks, and so on, up to a level that is one block.
    higher: Vec<Vec<u32>>,
}

impl ParentIndex {
    /// How many nodes the blocks stand for.
    #[inline(always)]
    pub fn indexed_count(&self) -> usize {
        self.blocks.len() * PARENT_BLOCK
    }

    /// Adds the blocks that are full.
    #[inline(never)]
    pub fn catch_up(&mut self, nodes: &[CstData]) {
        let numbers = self.blocks.len()..nodes.len() / PARENT_BLOCK;
        self.blocks.extend(numbers.map(|number| lowest_in_block(nodes, number)));
    }

    /// Updates the index after some nodes have changed.
    #[inline(never)]
    pub fn refresh_in(&mut self, nodes: &[CstData], changed: Range<usize>) {
        let end = changed.end.div_ceil(PARENT_BLOCK).min(self.blocks.len());
        for number in changed.start / PARENT_BLOCK..end {
            self.blocks[number] = lowest_in_block(nodes, number);
        }
    }

    /// Updates the index after the nodes from this one on were removed.
    pub fn forget_from(&mut self, index: usize) {
        self.blocks.truncate(index / PARENT_BLOCK);
    }

    /// Completes the index. The last node must be the root.
    pub fn complete_for(&mut self, nodes: &[CstData]) {
        self.catch_up(nodes);
        // The rest has the root, which begins at 0.
        self.blocks.extend((self.indexed_count() < nodes.len()).then_some(0));
        self.blocks.shrink_to_fit();
        let lowest_in = |block: &[u32]| block.iter().copied().fold(u32::MAX, u32::min);
        while self.level(self.higher.len()).len() > PARENT_BLOCK {
            let next = self.level(self.higher.len()).chunks(PARENT_BLOCK).map(lowest_in).collect();
            self.higher.push(next);
        }
    }

    fn level(&self, number: usize) -> &[u32] {
        number.checked_sub(1).map_or(&self.blocks, |number| &self.higher[number])
    }

    /// The parent of a node, which must not be the root.
    pub fn parent_of(&self, nodes: &[CstData], child: usize) -> usize {
        let holds_child = |level: usize, index: usize| match level {
            0 => index - nodes[index].descendants as usize <= child,
            _ => self.level(level - 1)[index] as usize <= child,
        };
        // The root holds every node, so the search never passes the end of a level.
        let (mut level, mut index) = (0, child + 1);
        while !holds_child(level, index) {
            index += 1;
            if index % PARENT_BLOCK == 0 {
                (level, index) = (level + 1, index / PARENT_BLOCK);
            }
        }
        while level > 0 {
            (level, index) = (level - 1, index * PARENT_BLOCK);
            while !holds_child(level, index) {
                index += 1;
            }
        }
        index
    }

    pub fn bytes_of_levels(&self) -> usize {
        let entries = (0..self.higher.len() + 1).map(|number| self.level(number).len());
        entries.sum::<usize>() * mem::size_of::<u32>()
    }
}

#[inline]
fn lowest_in_block(nodes: &[CstData], number: usize) -> u32 {
    let start = number * PARENT_BLOCK;
    let block = &nodes[start..][..PARENT_BLOCK];
    let first_of = |place: usize| (start + place) as u32 - block[place].descendants;
    (0..PARENT_BLOCK).map(first_of).fold(u32::MAX, u32::min)
}
