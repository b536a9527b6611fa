//! The loops that only count, and so can be `for` over a range.

use std::collections::{HashMap, HashSet};

use super::Plan;
use crate::port::c::{
    Assignment, Expr, ExprKind, Program, Statement, StatementKind, Storage, Type, VariableId,
};
use crate::port::read::Reading;

/// `for (counter = first; counter < last; counter++) body`, or with `<=`, or downwards with `>=`.
pub struct Counting<'s> {
    pub counter: VariableId,
    pub first: &'s Expr,
    pub comparison: &'static str,
    pub last: &'s Expr,
    pub body: &'s Statement,
}

impl Plan {
    /// Finds the variables that are named in such loops alone. Nothing sees their last value.
    pub(super) fn find_counters(&mut self, reading: &Reading) {
        let mut outside: HashMap<VariableId, usize> = HashMap::new();
        for id in reading.exprs_except(&[]).filter_map(Expr::variable) {
            *outside.entry(id).or_default() += 1;
        }
        for statement in reading.bodies_except(&[]).flat_map(Statement::descendants) {
            let Some(Counting { counter, first, .. }) = self.counting(&reading.program, statement)
            else {
                continue;
            };
            let is_it = |expr: &&Expr| expr.variable() == Some(counter);
            let inside = statement.all_exprs().filter(is_it).count()
                - first.descendants().filter(is_it).count();
            if outside.get_mut(&counter).is_some_and(|count| {
                *count -= inside;
                *count == 0
            }) {
                self.counters.insert(counter);
            }
        }
    }

    pub fn counting<'s>(
        &self,
        program: &Program,
        statement: &'s Statement,
    ) -> Option<Counting<'s>> {
        let StatementKind::Block(list) = &statement.kind else { return None };
        let [start, Statement { kind: StatementKind::Loop { condition, step, body }, span }] =
            &list[..]
        else {
            return None;
        };
        let (counter, first) = match &start.kind {
            StatementKind::Declare(id, Some(first)) => (*id, first),
            StatementKind::Expr(Expr {
                kind: ExprKind::Assign { target, value, kind: Assignment::Plain },
                ..
            }) => (target.variable()?, &**value),
            _ => return None,
        };
        let ExprKind::Binary(comparison, left, last) = &condition.as_ref()?.kind else {
            return None;
        };
        let ExprKind::Assign { target, value, .. } = &step.as_ref()?.kind else { return None };
        let ExprKind::Binary(sign, old, by) = &value.kind else { return None };
        let is_counter = |expr: &Expr| expr.variable() == Some(counter);
        // An unsigned counter would wrap and go on, where a range ends.
        let is_signed = matches!(left.of_type, Type::Int { is_signed: true, .. });
        let goes_by_one = match (*comparison, *sign) {
            ("<", "+") => left.of_type.is_integer(),
            ("<=", "+") | (">=", "-") => is_signed,
            _ => false,
        } && (matches!(old.kind, ExprKind::Current) || is_counter(old))
            && program.integer(by) == Some(1);
        let is_own = program.variables[counter].storage == Storage::Automatic
            && self.is_inert(program, left);
        if *span != statement.span
            || !goes_by_one
            || !is_own
            || !is_counter(left)
            || !is_counter(target)
        {
            return None;
        }
        let changed: HashSet<VariableId> = (body.all_exprs().chain(first.descendants()))
            .filter_map(Expr::changed_variable)
            .collect();
        let is_fixed = self.is_inert(program, last)
            && !changed.contains(&counter)
            && last
                .descendants()
                .filter_map(Expr::variable)
                .all(|id| id != counter && !changed.contains(&id));
        is_fixed.then_some(Counting { counter, first, comparison, last, body })
    }
}
