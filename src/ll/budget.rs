//! Keeps rewriting within the limit on its steps, which bounds both its time and its memory.

use std::cell::Cell;

use crate::grammar::Grammar;
use crate::limits::{Exceeded, Limit, Limits};

/// Storing one small record costs a step, and so does reading this many.
const READS_PER_STEP: u64 = 200;
/// A set of tokens counts as one more record for each 128 tokens that the grammar has.
const TOKENS_PER_RECORD: usize = 128;
/// What it costs to allocate a set, in reads.
const READS_PER_ALLOCATION: usize = 20;

pub struct Budget<'a> {
    pub limits: &'a Limits,
    records_per_set: usize,
    /// All that has been spent, in reads.
    spent: Cell<u64>,
}

impl<'a> Budget<'a> {
    pub fn new(grammar: &Grammar, limits: &'a Limits) -> Budget<'a> {
        let records_per_set = 1 + grammar.token_count / TOKENS_PER_RECORD;
        Budget { limits, records_per_set, spent: Cell::new(0) }
    }

    pub fn read(&self, records: usize) {
        self.spent.set(self.spent.get() + records as u64);
    }

    pub fn read_sets(&self, count: usize) {
        self.read(count * (READS_PER_ALLOCATION + self.records_per_set));
    }

    pub fn store(&self, records: usize) {
        self.spent.set(self.spent.get() + records as u64 * READS_PER_STEP);
    }

    pub fn store_sets(&self, count: usize) {
        self.store(count * self.records_per_set);
    }

    /// Whether factoring may go on.
    pub fn check(&self) -> Result<(), Exceeded> {
        self.limits.check(Limit::Rewriting, self.steps())
    }

    /// Whether backtracking may still use the rules as written. It is allowed as many steps again.
    pub fn check_reserve(&self) -> Result<(), Exceeded> {
        self.limits.check(Limit::Rewriting, self.steps() / 2)
    }

    fn steps(&self) -> usize {
        (self.spent.get() / READS_PER_STEP) as usize
    }
}
