//! Keeps a construction within the limit on states, which is really one on time and memory.

use super::Construction;
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId};
use crate::limits::{Exceeded, Limit, Limits};

/// Large states count as several against the limit.
const WORK_PER_STATE: usize = 200;

pub struct Budget<'a> {
    construction: Construction,
    limits: &'a Limits,
    work: usize,
}

/// A construction went past the limit.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    construction: Construction,
    exceeded: Exceeded,
}

impl Budget<'_> {
    pub fn new(construction: Construction, limits: &Limits) -> Budget<'_> {
        Budget { construction, limits, work: 0 }
    }

    /// `work` is in items, or what takes as much room.
    pub fn spend(&mut self, work: usize, state_count: usize) -> Result<(), TooLarge> {
        self.work += work;
        let checked = self.limits.check(Limit::States, state_count.max(self.work / WORK_PER_STATE));
        checked.map_err(|exceeded| TooLarge { construction: self.construction, exceeded })
    }
}

impl TooLarge {
    pub fn report(self, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Reported {
        let span = grammar.rules[RuleId(0)].span;
        let error = self.exceeded.report("the automaton", span, diagnostics);
        error.label("a large state counts as several");
        if self.construction == Construction::Canonical {
            error.help("`--lr=ielr` takes the same decisions, as a rule with far fewer states");
        }
        error.reported()
    }
}
