//! The bound on an automaton's size, which is really one on time and memory.

use super::Construction;
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId};

/// Large states count as several against the limit.
const WORK_PER_STATE: usize = 200;

pub struct Limit {
    construction: Construction,
    max_states: usize,
    work: usize,
}

/// The limit that a construction went past.
#[derive(Clone, Copy)]
pub struct TooLarge {
    construction: Construction,
    max_states: usize,
}

impl Limit {
    pub fn new(construction: Construction, max_states: usize) -> Limit {
        Limit { construction, max_states, work: 0 }
    }

    /// `work` is in items, or what takes as much room.
    pub fn spend(&mut self, work: usize, state_count: usize) -> Result<(), TooLarge> {
        self.work += work;
        if state_count.max(self.work / WORK_PER_STATE) > self.max_states {
            return Err(TooLarge { construction: self.construction, max_states: self.max_states });
        }
        Ok(())
    }
}

impl TooLarge {
    pub fn report(self, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Reported {
        let message = format!("the automaton outgrows the limit of {} states", self.max_states);
        let error = diagnostics.error(grammar.rules[RuleId(0)].span, message);
        error.help("`--max-states` raises the limit");
        if self.construction == Construction::Canonical {
            error.help("`--lr=ielr` takes the same decisions, as a rule with far fewer states");
        }
        error.reported()
    }
}
