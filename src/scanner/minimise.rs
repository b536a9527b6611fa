//! Hopcroft's algorithm: states that no text tells apart become one.

use std::collections::HashMap;

use super::Dfa;

pub fn minimise(dfa: Dfa) -> Dfa {
    let block_of = equivalent_states(&dfa);
    // Blocks are numbered by their first states, so the dead state stays the first.
    let (mut numbers, mut kept) = (vec![None; block_of.len()], Vec::new());
    let number = |(state, &block): (usize, &usize)| {
        *numbers[block].get_or_insert_with(|| {
            kept.push(state);
            kept.len() as u32 - 1
        })
    };
    let renamed: Vec<u32> = block_of.iter().enumerate().map(number).collect();
    let rename = |&state: &u32| renamed[state as usize];
    Dfa {
        moves: kept.iter().flat_map(|&state| dfa.row(state)).map(rename).collect(),
        accepts: kept.iter().map(|&state| dfa.accepts[state].clone()).collect(),
        starts: dfa.starts.iter().map(rename).collect(),
        alphabet: dfa.alphabet,
    }
}

/// The block of each state.
fn equivalent_states(dfa: &Dfa) -> Vec<usize> {
    let (state_count, class_count) = (dfa.accepts.len(), dfa.alphabet.class_count);
    let mut incoming: Vec<Vec<(u32, u32)>> = vec![Vec::new(); state_count];
    for state in 0..state_count {
        for (&target, class) in dfa.row(state).iter().zip(0..) {
            incoming[target as usize].push((class, state as u32));
        }
    }
    let mut partition = Partition::new(state_count);
    let mut by_rules: HashMap<&[usize], Vec<usize>> = HashMap::new();
    for (state, rules) in dfa.accepts.iter().enumerate().filter(|(_, rules)| !rules.is_empty()) {
        by_rules.entry(rules).or_default().push(state);
    }
    by_rules.values().for_each(|states| partition.split_off(states));

    // A new block is the smaller part of an old one, and splits the others in its turn. The first
    // block never needs to, since it is what the others leave.
    let mut sources = vec![Vec::new(); class_count];
    let (mut splitter, mut classes) = (1, Vec::new());
    while splitter < partition.blocks.len() {
        for &(class, source) in partition.states_of(splitter).iter().flat_map(|&to| &incoming[to]) {
            classes.extend(sources[class as usize].is_empty().then_some(class as usize));
            sources[class as usize].push(source as usize);
        }
        for class in classes.drain(..) {
            partition.split_off(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    partition.block_of
}

struct Partition {
    /// The states of each block lie together, those that are marked first.
    states: Vec<usize>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Block {
        Block { start, marked_end: start, end }
    }
}

impl Partition {
    fn new(count: usize) -> Partition {
        Partition {
            states: (0..count).collect(),
            place_of: (0..count).collect(),
            block_of: vec![0; count],
            blocks: vec![Block::new(0, count)],
        }
    }

    fn states_of(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits each block that has both some of these states and some others.
    fn split_off(&mut self, marked: &[usize]) {
        let mut touched = Vec::new();
        for &state in marked {
            let block = &mut self.blocks[self.block_of[state]];
            touched.extend((block.marked_end == block.start).then_some(self.block_of[state]));
            let displaced = self.states[block.marked_end];
            self.states.swap(self.place_of[state], block.marked_end);
            self.place_of.swap(state, displaced);
            block.marked_end += 1;
        }
        for old in touched {
            let Block { start, marked_end, end } = self.blocks[old];
            let mut parts = [Block::new(start, marked_end), Block::new(marked_end, end)];
            parts.sort_by_key(|part| part.end - part.start);
            let [smaller, larger] = parts;
            self.blocks[old] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}
