//! Finds the conflicts that precedence did not resolve, and checks them against `%expect`.

use std::collections::HashSet;

use super::{Reduction, Row, StateId, Table};
use crate::diagnostics::{Diagnostics, counted};
use crate::grammar::{Grammar, RuleId, Settings, SymbolId, TokenSet};
use crate::source::Span;
use crate::syntax::ConflictKind;

/// A conflict, which Yacc's default rules have decided.
#[derive(Clone)]
pub struct Conflict {
    pub state: StateId,
    pub token: SymbolId,
    /// The rule that wins, or `None` if a shift does.
    pub winner: Option<RuleId>,
    pub loser: RuleId,
}

impl Conflict {
    pub fn kind(&self) -> ConflictKind {
        if self.winner.is_some() { ConflictKind::ReduceReduce } else { ConflictKind::ShiftReduce }
    }
}

const KINDS: [ConflictKind; 2] = [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce];

pub fn kind_name(kind: ConflictKind) -> &'static str {
    match kind {
        ConflictKind::ShiftReduce => "shift/reduce",
        ConflictKind::ReduceReduce => "reduce/reduce",
    }
}

/// `2 shift/reduce conflicts`
pub fn counted_kind(count: usize, kind: ConflictKind) -> String {
    counted(count, &format!("{} conflict", kind_name(kind)))
}

/// `2 shift/reduce, 1 reduce/reduce`
pub fn tally(conflicts: &[Conflict]) -> String {
    let count = |kind| {
        let count = conflicts.iter().filter(|conflict| conflict.kind() == kind).count();
        (count > 0).then(|| format!("{count} {}", kind_name(kind)))
    };
    KINDS.into_iter().filter_map(count).collect::<Vec<_>>().join(", ")
}

/// A conflict of the first table that the second does not have in any state with the same kernel.
pub fn only_in<'a>(
    one: (&Table, &'a [Conflict]),
    other: (&Table, &[Conflict]),
) -> Option<&'a Conflict> {
    let key = |table: &Table, conflict: &Conflict| {
        (table.rows[conflict.state].kernel.clone(), conflict.token, conflict.loser)
    };
    let others: HashSet<_> = other.1.iter().map(|conflict| key(other.0, conflict)).collect();
    one.1.iter().find(|conflict| !others.contains(&key(one.0, conflict)))
}

fn has_choice(row: &Row) -> bool {
    row.reductions.len() + usize::from(!row.shifts.is_empty()) > 1
}

/// The number of conflicts that [`find`] would return.
pub fn count(table: &Table) -> usize {
    let in_row = |row: &Row| {
        let lookaheads = row.reductions.iter().map(|reduction| &reduction.lookahead);
        let mut reduced = TokenSet::default();
        lookaheads.clone().for_each(|lookahead| reduced.add_all(lookahead));
        let shifted = row.shifts.iter().filter(|shift| reduced.contains(shift.symbol)).count();
        shifted + lookaheads.map(TokenSet::len).sum::<usize>() - reduced.len()
    };
    table.rows.iter().filter(|row| has_choice(row)).map(in_row).sum()
}

/// The conflicts in the order of the states, counted in the same way as by Bison.
pub fn find(grammar: &Grammar, table: &Table) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for (state, row) in table.rows.enumerated().filter(|(_, row)| has_choice(row)) {
        let (mut shifted, mut reduced) = (TokenSet::new(grammar), TokenSet::new(grammar));
        shifted.extend(row.shifts.iter().map(|shift| shift.symbol));
        for reduction in &row.reductions {
            let (loser, lookahead) = (reduction.rule, &reduction.lookahead);
            for token in lookahead.common(&shifted).filter(|&token| !reduced.contains(token)) {
                conflicts.push(Conflict { state, token, winner: None, loser });
            }
            for token in lookahead.common(&reduced) {
                let first = row.reductions.iter().find(|other| other.lookahead.contains(token));
                conflicts.push(Conflict {
                    state,
                    token,
                    winner: first.map(|first| first.rule),
                    loser,
                });
            }
            reduced.add_all(lookahead);
        }
    }
    conflicts
}

/// Reports each `%expect` that is not met, and gives the conflicts that none covers.
pub fn check(
    grammar: &Grammar,
    table: &Table,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Vec<Conflict> {
    let all = find(grammar, table);
    let mut conflicts = all.clone();
    // As in Bison, only `%expect` can fail the build of a parser that is not GLR.
    let is_fatal = |directive| directive == ConflictKind::ShiftReduce || settings.is_glr;
    for (id, rule) in grammar.written_rules() {
        for &(kind, wanted, span) in &rule.expects {
            let involves = |conflict: &Conflict| {
                let mut rules = conflict.winner.into_iter().chain([conflict.loser]);
                conflict.kind() == kind && rules.any(|rule| grammar.is_made_of(rule, id))
            };
            let found = match settings.is_glr {
                true => count_for_glr(grammar, table, id, kind),
                false => all.iter().filter(|conflict| involves(conflict)).count(),
            };
            if found != wanted {
                let found = counted_kind(found, kind);
                report_unmet(
                    is_fatal(kind),
                    span,
                    format!("this rule is in {found}, but expects {wanted}"),
                    diagnostics,
                );
                if kind == ConflictKind::ReduceReduce {
                    continue;
                }
            }
            conflicts.retain(|conflict| !involves(conflict));
        }
    }
    for kind in KINDS {
        let total = all.iter().filter(|conflict| conflict.kind() == kind).count();
        let declared = |kind| settings.expects.iter().rfind(|expect| expect.0 == kind);
        let mut is_met = |&(directive, wanted, span): &(ConflictKind, usize, Span)| {
            // `%expect` also expects no reduce/reduce conflict, and for GLR the other way round.
            let wanted = if directive == kind { wanted } else { 0 };
            if wanted != total {
                let found = counted_kind(total, kind);
                let message = format!("the grammar has {found}, but expects {wanted}");
                report_unmet(is_fatal(directive), span, message, diagnostics);
            }
            wanted == total
        };
        let implied = settings.expects.iter().rfind(|one| one.0 != kind && is_fatal(one.0));
        let implied = implied.filter(|_| !settings.is_glr || declared(kind).is_none());
        if declared(kind).is_some_and(&mut is_met) || implied.is_some_and(is_met) {
            conflicts.retain(|conflict| conflict.kind() != kind);
        }
    }
    conflicts
}

/// A GLR parser has no winners. So, as in Bison, a rule has a conflict with each of its rivals.
fn count_for_glr(grammar: &Grammar, table: &Table, written: RuleId, kind: ConflictKind) -> usize {
    let in_row = |row: &Row, own: &Reduction| match kind {
        ConflictKind::ShiftReduce => {
            row.shifts.iter().filter(|shift| own.lookahead.contains(shift.symbol)).count()
        }
        ConflictKind::ReduceReduce => {
            let others = row.reductions.iter().filter(|other| other.rule != own.rule);
            others.map(|other| own.lookahead.common(&other.lookahead).count()).sum()
        }
    };
    let rows = table.rows.iter().filter(|row| has_choice(row));
    let reductions = rows.flat_map(|row| row.reductions.iter().map(move |own| (row, own)));
    let own = reductions.filter(|(_, own)| grammar.is_made_of(own.rule, written));
    own.map(|(row, own)| in_row(row, own)).sum()
}

fn report_unmet(is_fatal: bool, span: Span, message: String, diagnostics: &mut Diagnostics) {
    match is_fatal {
        true => diagnostics.error(span, message),
        false => diagnostics.warning(span, message),
    };
}
