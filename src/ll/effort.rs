//! Keeps rewriting within the limit on its steps, which is really one on time and memory.

use std::cell::Cell;

use crate::grammar::Grammar;
use crate::limits::{Exceeded, Limit, Limits};

/// A step keeps an item, or what takes as much room. To look at one is far cheaper.
const GLANCES_PER_STEP: u64 = 200;
/// A set of tokens takes a step to keep, and a glance to read, for so many that it could hold.
const TOKENS_PER_WORD: usize = 128;

pub struct Effort<'a> {
    pub limits: &'a Limits,
    per_set: usize,
    glances: Cell<u64>,
}

impl<'a> Effort<'a> {
    pub fn new(grammar: &Grammar, limits: &'a Limits) -> Effort<'a> {
        Effort { limits, per_set: 1 + grammar.token_count / TOKENS_PER_WORD, glances: Cell::new(0) }
    }

    pub fn glance(&self, count: usize) {
        self.glances.set(self.glances.get() + count as u64);
    }

    pub fn glance_at_sets(&self, count: usize) {
        self.glance(count * (20 + self.per_set));
    }

    pub fn step(&self, count: usize) {
        self.glances.set(self.glances.get() + count as u64 * GLANCES_PER_STEP);
    }

    pub fn keep_sets(&self, count: usize) {
        self.step(count * self.per_set);
    }

    /// Whether factoring may go on.
    pub fn check(&self) -> Result<(), Exceeded> {
        self.limits.check(Limit::Rewriting, (self.glances.get() / GLANCES_PER_STEP) as usize)
    }

    /// Whether the rules may still be taken as written, which has as many steps again.
    pub fn check_reserve(&self) -> Result<(), Exceeded> {
        self.limits.check(Limit::Rewriting, (self.glances.get() / GLANCES_PER_STEP / 2) as usize)
    }
}
