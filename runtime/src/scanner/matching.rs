//! A scanner's automaton as numbers, and the search for the longest match.

use crate::internal::*;

/// How to tell a match from the trailing context that was matched with it.
#[derive(Clone, Copy)]
pub enum Trailing {
    /// The context has this many bytes.
    Fixed(usize),
    /// The states from which the match is read, and the context is read backwards.
    Variable(usize, usize),
}

#[derive(Clone, Copy)]
pub struct ScanTables<'a, T> {
    /// For each byte, its column in a row.
    pub classes: &'a [u8; 256],
    /// For each state, its verdict and then a move for each class. A state is known by the index
    /// of its verdict, and 0 is the dead one.
    pub rows: &'a [T],
    pub row_length: usize,
    /// For each start condition: the first state within a line, and at the start of one.
    pub starts: &'a [[T; 2]],
    /// For each start condition, its `<<EOF>>` rule, or 0.
    pub end_rules: &'a [u32],
    /// Sorted by rule.
    pub trails: &'a [(usize, Trailing)],
    /// Only for `REJECT`: each state with each rule that has matched there, sorted.
    pub matches: &'a [(usize, usize)],
    pub has_anchors: bool,
    pub counts_lines: bool,
    pub keeps_places: bool,
}

/// A search that may have to wait for input. Its lengths count from where the match begins.
#[derive(Clone, Copy)]
pub struct Attempt {
    first_state: usize,
    state: usize,
    read: usize,
    /// The longest match so far, with its trailing context.
    pub length: usize,
    pub rule: usize,
    /// After `REJECT`, the length and the rule of the match that was turned down.
    rejected: Option<(usize, usize)>,
}

impl Attempt {
    pub const fn new(first_state: usize) -> Attempt {
        Attempt { first_state, state: first_state, read: 0, length: 0, rule: 0, rejected: None }
    }

    /// The same search, for the match that is next best.
    pub fn next_best(&self) -> Attempt {
        Attempt { rejected: Some((self.length, self.rule)), ..Attempt::new(self.first_state) }
    }
}

impl<T: Copy + Into<u32>> ScanTables<'_, T> {
    #[inline(always)]
    pub fn first_state(&self, condition: usize, is_at_line_start: bool) -> usize {
        let condition = if self.starts.len() == 1 { 0 } else { condition };
        self.starts[condition][usize::from(self.has_anchors && is_at_line_start)].into() as usize
    }

    #[inline(always)]
    pub fn after(&self, state: usize, byte: u8) -> usize {
        self.rows[state + 1 + usize::from(self.classes[usize::from(byte)])].into() as usize
    }

    /// Goes on from `state` as far as a move leads, and gives that place with its verdict.
    /// `None` if the bytes run out.
    #[inline(always)]
    pub fn walk(&self, mut state: usize, bytes: &[u8], mut end: usize) -> Option<(usize, u32)> {
        loop {
            match self.after(state, *bytes.get(end)?) {
                0 => return Some((end, self.rows[state].into())),
                next => (state, end) = (next, end + 1),
            }
        }
    }

    fn rule(&self, state: usize) -> usize {
        (self.rows[state].into() >> VERDICT_BITS) as usize
    }

    /// Goes on through `bytes`, which begin where the match does. Tells whether the search is
    /// over, so that no more input could change its result.
    pub fn search(&self, search: &mut Attempt, bytes: &[u8]) -> bool {
        for &byte in &bytes[search.read..] {
            search.state = self.after(search.state, byte);
            search.read += 1;
            let rule = match search.rejected {
                _ if search.state == 0 => return true,
                Some((length, _)) if search.read > length => return true,
                Some((length, rule)) if search.read == length => {
                    self.rule_after(search.state, rule)
                }
                _ => self.rule(search.state),
            };
            if rule != 0 {
                (search.length, search.rule) = (search.read, rule);
            }
        }
        self.rows[search.state..][1..self.row_length].iter().all(|&next| next.into() == 0)
    }

    fn rule_after(&self, state: usize, rule: usize) -> usize {
        let next = self.matches.get(self.matches.partition_point(|&one| one <= (state, rule)));
        next.filter(|next| next.0 == state).map_or(0, |next| next.1)
    }

    /// How much of what `rule` matched is not trailing context. It is as much as can be.
    pub fn head_length(&self, rule: usize, matched: &[u8]) -> usize {
        let found = self.trails.binary_search_by_key(&rule, |trail| trail.0);
        let (mut head, mut tail) = match found.map(|index| self.trails[index].1) {
            Err(_) => return matched.len(),
            Ok(Trailing::Fixed(length)) => return matched.len() - length,
            Ok(Trailing::Variable(head, tail)) => (head, tail),
        };
        let mut ends_a_head = vec![self.rule(head) != 0];
        for &byte in matched {
            head = self.after(head, byte);
            ends_a_head.push(self.rule(head) != 0);
        }
        let mut length = matched.len();
        while length > 0 && !(ends_a_head[length] && self.rule(tail) != 0) {
            length -= 1;
            tail = self.after(tail, matched[length]);
        }
        length
    }
}
