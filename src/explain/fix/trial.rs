//! Builds the automaton with a fix applied, to check that the fix does what it claims and nothing
//! else.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::grouping;
use crate::explain::cause::Cause;
use crate::explain::search::{CoreConflict, StateGraph};
use crate::grammar::{Grammar, RuleId};
use crate::lr::conflicts::{self, Conflict};
use crate::lr::{self, Automaton, Construction, Lookaheads, Solution, Table, Verdict};

/// The budget for one grammar's trials, as the total number of transitions in their automata.
const ALL_TRANSITIONS: usize = 5_000_000;
const WORK_PER_CONFLICT: usize = 4;
/// This many trials are allowed however large the automaton is.
const FEWEST_TRIALS: usize = 4;

pub struct Trials<'a> {
    graph: &'a StateGraph<'a>,
    table: &'a Table,
    /// The conflicts that `%expect` covers, and the others.
    expected: BTreeSet<CoreConflict>,
    unexpected: BTreeSet<CoreConflict>,
    solved: BTreeSet<(CoreConflict, Verdict)>,
    pub never_reduced: BTreeSet<RuleId>,
    unresolved: OnceCell<Option<(Automaton, Lookaheads)>>,
    /// The conflicts under LALR(1), and under IELR(1).
    stronger: [OnceCell<Option<BTreeSet<CoreConflict>>>; 2],
    left: usize,
}

impl<'a> Trials<'a> {
    pub fn new(graph: &'a StateGraph<'a>, table: &'a Table, unexpected: &[Conflict]) -> Trials<'a> {
        let unexpected: BTreeSet<CoreConflict> =
            unexpected.iter().map(|conflict| CoreConflict::new(&graph.cores, conflict)).collect();
        let size: usize =
            table.rows.iter().map(|row| 10 + row.shifts.len() + row.gotos.len()).sum();
        let size = size + WORK_PER_CONFLICT * unexpected.len();
        // IELR(1) must build its states again for each trial.
        let effort = if table.table_options.construction == Construction::Ielr { 10 } else { 1 };
        Trials {
            graph,
            table,
            expected: &core_conflicts(graph, graph.grammar, table) - &unexpected,
            unexpected,
            solved: solutions(graph, table).collect(),
            never_reduced: table.never_reduced(graph.grammar).into_iter().collect(),
            unresolved: OnceCell::new(),
            stronger: Default::default(),
            left: (ALL_TRANSITIONS / (size * effort)).max(FEWEST_TRIALS),
        }
    }

    fn core_conflicts_of(&self, cause: &Cause) -> BTreeSet<CoreConflict> {
        cause.conflicts.iter().map(|one| CoreConflict::new(&self.graph.cores, one)).collect()
    }

    /// Counts a trial against the budget. Returns `None` if the budget is used up.
    pub fn begin(&mut self) -> Option<()> {
        self.left = self.left.checked_sub(1)?;
        Some(())
    }

    /// If the precedence in `grammar` resolves the conflicts of the cause, describes what it
    /// decides. It must add no conflict, change no other decision, keep the declared order, leave
    /// every rule in use, and keep `%expect` correct.
    pub fn try_precedence(&mut self, grammar: &Grammar, cause: &Cause) -> Option<Vec<String>> {
        self.begin()?;
        let table = self.rebuilt(grammar)?;
        let (own, remaining) =
            (self.core_conflicts_of(cause), core_conflicts(self.graph, grammar, &table));
        let is_old = |core_conflict: &CoreConflict| {
            self.expected.contains(core_conflict) || self.unexpected.contains(core_conflict)
        };
        let is_meant = |(core_conflict, verdict): (CoreConflict, Verdict)| {
            own.contains(&core_conflict)
                || self.solved.contains(&(core_conflict, verdict))
                || (verdict == Verdict::Shift && self.unexpected.contains(&core_conflict))
        };
        let keys: BTreeSet<_> = cause.conflicts.iter().map(|one| (one.loser, one.token)).collect();
        let new =
            || grouping::solutions(&table).filter(|(_, one)| keys.contains(&(one.rule, one.token)));
        let is_sound = remaining.is_disjoint(&own)
            && new().all(|(_, one)| grouping::keeps_declared_order(self.graph.grammar, one))
            && remaining.is_superset(&self.expected)
            && remaining.iter().all(is_old)
            && solutions(self.graph, &table).all(is_meant)
            && table.never_reduced(grammar).iter().all(|rule| self.never_reduced.contains(rule));
        is_sound.then(|| grouping::examples(grammar, &table, new()))
    }

    fn rebuilt(&self, grammar: &Grammar) -> Option<Table> {
        let table_options = self.table.table_options;
        if table_options.construction == Construction::Ielr {
            return table_options.build(grammar).ok();
        }
        let unresolved =
            self.unresolved.get_or_init(|| table_options.unresolved(self.graph.grammar).ok());
        let (automaton, lookaheads) = unresolved.clone()?;
        Some(lr::resolve(grammar, automaton, lookaheads, table_options))
    }

    /// The first of LALR(1) and IELR(1) that is stronger than the table's, and has none of the
    /// conflicts of the cause.
    pub fn construction_for(&self, cause: &Cause) -> Option<Construction> {
        let (grammar, table_options, own) =
            (self.graph.grammar, self.table.table_options, self.core_conflicts_of(cause));
        let mut choices = [Construction::Lalr, Construction::Ielr].into_iter().zip(&self.stronger);
        let found = choices.find(|&(construction, remaining)| {
            let build = || {
                Some(core_conflicts(
                    self.graph,
                    grammar,
                    &table_options.with(construction).build(grammar).ok()?,
                ))
            };
            construction > table_options.construction
                && remaining.get_or_init(build).as_ref().is_some_and(|left| left.is_disjoint(&own))
        });
        found.map(|(construction, _)| construction)
    }
}

fn core_conflicts(
    graph: &StateGraph<'_>,
    grammar: &Grammar,
    table: &Table,
) -> BTreeSet<CoreConflict> {
    let cores = graph.cores_of(table);
    conflicts::find(grammar, table).iter().map(|one| CoreConflict::new(&cores, one)).collect()
}

fn solutions(
    graph: &StateGraph<'_>,
    table: &Table,
) -> impl Iterator<Item = (CoreConflict, Verdict)> {
    let cores = graph.cores_of(table);
    grouping::solutions(table).map(move |(state, &Solution { rule, token, verdict })| {
        (CoreConflict::new(&cores, &Conflict { state, token, winner: None, loser: rule }), verdict)
    })
}
