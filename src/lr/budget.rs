//! This many units of work count as one state.

use super::{Construction, State, Table, conflicts};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::limits::{Exceeded, Limit, Limits};

/// Large states count as several against the limit.
const WORK_PER_STATE: usize = 200;
/// A set of tokens counts as one unit for every this many tokens in the grammar.
const TOKENS_PER_UNIT: usize = 128;
/// The units for a goto's entries in the lookahead relations, in addition to its set.
const WORK_PER_GOTO: usize = 6;

pub struct Budget<'a> {
    construction: Construction,
    limits: &'a Limits,
    work: usize,
    per_set: usize,
    /// The units for a goto on each nonterminal: its set, and the walk along each of the rules.
    per_goto: IndexVec<SymbolId, usize>,
}

/// A construction went past a limit.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    construction: Construction,
    exceeded: Exceeded,
}

impl<'a> Budget<'a> {
    pub fn new(construction: Construction, grammar: &Grammar, limits: &'a Limits) -> Budget<'a> {
        let per_set = grammar.token_count / TOKENS_PER_UNIT;
        let mut per_goto = IndexVec::filled(WORK_PER_GOTO + per_set, grammar.symbols.len());
        for (_, rule) in grammar.useful_rules() {
            per_goto[rule.lhs] += rule.rhs.len() / 4 + per_set / 16;
        }
        Budget { construction, limits, work: 0, per_set, per_goto }
    }

    /// The work of finding a state's lookaheads.
    pub fn for_lookaheads(&self, state: &State) -> usize {
        let of_gotos: usize = state.gotos.iter().map(|goto| self.per_goto[goto.symbol]).sum();
        of_gotos + (1 + state.reductions.len()) * self.per_set
    }

    /// Counts `work`, in units, and fails if the limit is exceeded.
    pub fn spend(&mut self, work: usize, state_count: usize) -> Result<(), TooLarge> {
        self.work += work;
        let checked = self.limits.check(Limit::States, state_count.max(self.work / WORK_PER_STATE));
        checked.map_err(|exceeded| TooLarge { construction: self.construction, exceeded })
    }
}

/// Whether the table's conflicts are few enough to be listed.
pub fn check_conflicts(table: &Table) -> Result<(), TooLarge> {
    let checked = table.table_options.limits.check(Limit::Conflicts, conflicts::count(table));
    checked
        .map_err(|exceeded| TooLarge { construction: table.table_options.construction, exceeded })
}

impl TooLarge {
    pub fn report(self, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Reported {
        let span = grammar.rules[RuleId(0)].span;
        let error = self.exceeded.report("the automaton", span, diagnostics);
        if self.exceeded.limit() == Limit::States {
            error.label("a large state counts as several");
        }
        if self.construction == Construction::Canonical {
            error.help("`--lr=ielr` takes the same decisions, as a rule with far fewer states");
        }
        error.reported()
    }
}
