//! Builds the automaton with a fix, to see that it does what it claims and nothing else.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::grouping;
use crate::explain::cause::Cause;
use crate::explain::search::{Atlas, Clash};
use crate::grammar::{Grammar, RuleId};
use crate::lr::conflicts::{self, Conflict};
use crate::lr::{self, Automaton, Construction, Lookaheads, Solution, Table, Verdict};

/// The transitions in all the automata that are built to try precedence, for one grammar.
const ALL_TRANSITIONS: usize = 5_000_000;
const WORK_PER_CONFLICT: usize = 4;
/// However large the automaton is.
const FEWEST_TRIALS: usize = 4;

pub struct Trials<'a> {
    atlas: &'a Atlas<'a>,
    table: &'a Table,
    /// The conflicts that `%expect` covers, and the others.
    expected: BTreeSet<Clash>,
    unexpected: BTreeSet<Clash>,
    solved: BTreeSet<(Clash, Verdict)>,
    pub never_reduced: BTreeSet<RuleId>,
    unresolved: OnceCell<Option<(Automaton, Lookaheads)>>,
    /// The conflicts under LALR(1), and under IELR(1).
    stronger: [OnceCell<Option<BTreeSet<Clash>>>; 2],
    left: usize,
}

impl<'a> Trials<'a> {
    pub fn new(atlas: &'a Atlas<'a>, table: &'a Table, unexpected: &[Conflict]) -> Trials<'a> {
        let unexpected: BTreeSet<Clash> =
            unexpected.iter().map(|conflict| Clash::new(&atlas.cores, conflict)).collect();
        let size: usize =
            table.rows.iter().map(|row| 10 + row.shifts.len() + row.gotos.len()).sum();
        let size = size + WORK_PER_CONFLICT * unexpected.len();
        // Its states have to be found again each time.
        let effort = if table.recipe.construction == Construction::Ielr { 10 } else { 1 };
        Trials {
            atlas,
            table,
            expected: &clashes(atlas, atlas.grammar, table) - &unexpected,
            unexpected,
            solved: solutions(atlas, table).collect(),
            never_reduced: table.never_reduced(atlas.grammar).into_iter().collect(),
            unresolved: OnceCell::new(),
            stronger: Default::default(),
            left: (ALL_TRANSITIONS / (size * effort)).max(FEWEST_TRIALS),
        }
    }

    fn clashes_of(&self, cause: &Cause) -> BTreeSet<Clash> {
        cause.conflicts.iter().map(|one| Clash::new(&self.atlas.cores, one)).collect()
    }

    /// Counts a trial, unless there have been enough.
    pub fn begin(&mut self) -> Option<()> {
        self.left = self.left.checked_sub(1)?;
        Some(())
    }

    /// What the precedence of `grammar` decides, if it settles the conflicts of the cause. It must
    /// bring no new one, change no other decision, keep the declared order, lose no rule, and leave
    /// `%expect` as it is.
    pub fn settles(&mut self, grammar: &Grammar, cause: &Cause) -> Option<Vec<String>> {
        self.begin()?;
        let table = self.rebuilt(grammar)?;
        let (own, remaining) = (self.clashes_of(cause), clashes(self.atlas, grammar, &table));
        let is_old =
            |clash: &Clash| self.expected.contains(clash) || self.unexpected.contains(clash);
        let is_meant = |(clash, verdict): (Clash, Verdict)| {
            own.contains(&clash)
                || self.solved.contains(&(clash, verdict))
                || (verdict == Verdict::Shift && self.unexpected.contains(&clash))
        };
        let keys: BTreeSet<_> = cause.conflicts.iter().map(|one| (one.loser, one.token)).collect();
        let new =
            || grouping::solutions(&table).filter(|(_, one)| keys.contains(&(one.rule, one.token)));
        let is_sound = remaining.is_disjoint(&own)
            && new().all(|(_, one)| grouping::keeps_declared_order(self.atlas.grammar, one))
            && remaining.is_superset(&self.expected)
            && remaining.iter().all(is_old)
            && solutions(self.atlas, &table).all(is_meant)
            && table.never_reduced(grammar).iter().all(|rule| self.never_reduced.contains(rule));
        is_sound.then(|| grouping::examples(grammar, &table, new()))
    }

    fn rebuilt(&self, grammar: &Grammar) -> Option<Table> {
        let recipe = self.table.recipe;
        if recipe.construction == Construction::Ielr {
            return recipe.build(grammar).ok();
        }
        let unresolved = self.unresolved.get_or_init(|| recipe.unresolved(self.atlas.grammar).ok());
        let (automaton, lookaheads) = unresolved.clone()?;
        Some(lr::resolve(grammar, automaton, lookaheads, recipe))
    }

    /// The first of LALR(1) and IELR(1) that is stronger than the table's, and has none of the
    /// conflicts of the cause.
    pub fn construction_for(&self, cause: &Cause) -> Option<Construction> {
        let (grammar, recipe, own) =
            (self.atlas.grammar, self.table.recipe, self.clashes_of(cause));
        let mut choices = [Construction::Lalr, Construction::Ielr].into_iter().zip(&self.stronger);
        let found = choices.find(|&(construction, remaining)| {
            let build = || {
                Some(clashes(self.atlas, grammar, &recipe.with(construction).build(grammar).ok()?))
            };
            construction > recipe.construction
                && remaining.get_or_init(build).as_ref().is_some_and(|left| left.is_disjoint(&own))
        });
        found.map(|(construction, _)| construction)
    }
}

fn clashes(atlas: &Atlas<'_>, grammar: &Grammar, table: &Table) -> BTreeSet<Clash> {
    let cores = atlas.cores_of(table);
    conflicts::find(grammar, table).iter().map(|one| Clash::new(&cores, one)).collect()
}

fn solutions(atlas: &Atlas<'_>, table: &Table) -> impl Iterator<Item = (Clash, Verdict)> {
    let cores = atlas.cores_of(table);
    grouping::solutions(table).map(move |(state, &Solution { rule, token, verdict })| {
        (Clash::new(&cores, &Conflict { state, token, winner: None, loser: rule }), verdict)
    })
}
