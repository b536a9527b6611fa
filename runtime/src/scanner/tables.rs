//! The tables of a scanner's automaton, and the search for the longest match.
//!
//! The automaton reads classes of symbols. A symbol is a byte, or in a scanner of characters a
//! whole character, so that a Unicode class costs a column and no states.

use crate::internal::*;

/// Where a match ends, its rule, and the flags of its verdict. They are kept apart, so that the
/// compiler sees each as a constant.
pub type Walked = (usize, usize, u32);

/// The automaton of one generated scanner.
pub trait Matcher {
    type Cell: Copy + Into<u32> + 'static;
    const TABLES: ScanTables<'static, Self::Cell>;

    /// Runs the automaton from `state`. A generated override is faster, and may give up shortly
    /// before the end of the bytes.
    #[inline(always)]
    fn walk(state: usize, bytes: &[u8], from: usize) -> Option<Walked> {
        Self::TABLES.walk(state, bytes, from)
    }
}

/// How to tell a match from the trailing context that was matched with it.
#[derive(Clone, Copy, Debug)]
pub enum Trailing {
    /// The context has this many bytes.
    Fixed(usize),
    /// The states from which the match is read, and the context is read backwards.
    Variable(usize, usize),
}

#[derive(Clone, Copy)]
pub struct ScanTables<'a, T> {
    /// For each byte that is a symbol, its column in a row.
    pub classes: &'a [u8; 256],
    /// For a scanner of characters, the ranges outside ASCII: where each begins, and its column.
    pub range_starts: &'a [u32],
    pub range_classes: &'a [T],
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

    /// The class and the length of the symbol at `at`. `None` if the bytes run out, unless they
    /// are `all` that there is and a part of a character is left.
    #[inline(always)]
    fn symbol(&self, bytes: &[u8], at: usize, all: bool) -> Option<(usize, usize)> {
        let byte = *bytes.get(at)?;
        if self.range_starts.is_empty() || byte.is_ascii() {
            return Some((usize::from(self.classes[usize::from(byte)]), 1));
        }
        let (range, length) = range_of_character(self.range_starts, &bytes[at..], all)?;
        Some((self.range_classes[range].into() as usize, length))
    }

    #[inline(always)]
    fn after(&self, state: usize, class: usize) -> usize {
        self.rows[state + 1 + class].into() as usize
    }

    /// Goes on from `state` as far as a move leads, and gives the match that ends there.
    /// `None` if the bytes run out, or the verdict is unusual.
    #[inline(always)]
    pub fn walk(&self, mut state: usize, bytes: &[u8], mut end: usize) -> Option<Walked> {
        loop {
            let (class, length) = self.symbol(bytes, end, false)?;
            match self.after(state, class) {
                0 => break,
                next => (state, end) = (next, end + length),
            }
        }
        let verdict = self.rows[state].into();
        (verdict & IS_UNUSUAL == 0).then_some((end, self.rule_of(state), verdict))
    }

    fn rule_of(&self, state: usize) -> usize {
        (self.rows[state].into() >> VERDICT_BITS) as usize
    }

    /// Goes on through `bytes`, which begin where the match does, and may be `all` that is left of
    /// the input. Tells whether the search is over, so that no more input could change its result.
    pub fn search(&self, search: &mut Attempt, bytes: &[u8], all: bool) -> bool {
        while let Some((class, length)) = self.symbol(bytes, search.read, all) {
            search.state = self.after(search.state, class);
            search.read += length;
            let rule = match search.rejected {
                _ if search.state == 0 => return true,
                Some((length, _)) if search.read > length => return true,
                Some((length, rule)) if search.read == length => {
                    self.rule_after(search.state, rule)
                }
                _ => self.rule_of(search.state),
            };
            if rule != 0 {
                (search.length, search.rule) = (search.read, rule);
            }
        }
        all || self.rows[search.state..][1..self.row_length].iter().all(|&next| next.into() == 0)
    }

    fn rule_after(&self, state: usize, rule: usize) -> usize {
        let next = self.matches.get(self.matches.partition_point(|&one| one <= (state, rule)));
        next.filter(|next| next.0 == state).map_or(0, |next| next.1)
    }

    /// The length of the match without its trailing context. If there is a choice, the longest.
    pub fn head_length(&self, rule: usize, matched: &[u8]) -> usize {
        let found = self.trails.binary_search_by_key(&rule, |trail| trail.0);
        let (mut head, mut tail) = match found.map(|index| self.trails[index].1) {
            Err(_) => return matched.len(),
            Ok(Trailing::Fixed(length)) => return matched.len() - length,
            Ok(Trailing::Variable(head, tail)) => (head, tail),
        };
        // Each symbol, with whether a head can end before it.
        let (mut symbols, mut end) = (Vec::new(), 0);
        while let Some((class, length)) = self.symbol(matched, end, true) {
            symbols.push((class, length, self.rule_of(head) != 0));
            (head, end) = (self.after(head, class), end + length);
        }
        let mut ends_a_head = self.rule_of(head) != 0;
        while !(ends_a_head && self.rule_of(tail) != 0) {
            let Some((class, length, follows_a_head)) = symbols.pop() else { break };
            (tail, end, ends_a_head) = (self.after(tail, class), end - length, follows_a_head);
        }
        end
    }
}

/// The range that holds the first character of `bytes`, which is not ASCII, and that character's
/// length. A byte that is not UTF-8 is read as U+FFFD.
#[inline(never)]
fn range_of_character(starts: &[u32], bytes: &[u8], all: bool) -> Option<(usize, usize)> {
    let length = bytes[0].leading_ones() as usize;
    let mut code = u32::from(bytes[0]) & (0x7f >> length);
    let mut read = 1;
    while read < length && bytes.get(read).is_some_and(|byte| byte & 0xc0 == 0x80) {
        code = code << 6 | u32::from(bytes[read] & 0x3f);
        read += 1;
    }
    if read < length && read == bytes.len() && !all {
        return None;
    }
    let is_whole = length > 1 && read == length;
    let is_valid = is_whole && char::from_u32(code).is_some_and(|one| one.len_utf8() == length);
    let (code, length) = if is_valid { (code, length) } else { (0xfffd, 1) };
    Some((starts.partition_point(|&start| start <= code) - 1, length))
}
