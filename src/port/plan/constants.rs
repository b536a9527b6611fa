//! The values that rustc may work out for local variables, since it refuses to build a division or
//! an index that is sure to panic.

use std::collections::BTreeSet;

use super::Plan;
use crate::port::c::{Expr, ExprKind, Program, Statement, StatementKind, VariableId};
use crate::port::read::Reading;

/// Of the values that a variable is given, those that are computed with no call.
#[derive(Default)]
pub struct Constants {
    known: BTreeSet<i128>,
    has_others: bool,
}

impl Plan {
    pub(super) fn find_constants(&mut self, reading: &Reading) {
        let program = &reading.program;
        // A variable may get its value from one that comes later in the text, so this goes twice.
        for _ in 0..2 {
            self.note_values(reading, program);
        }
    }

    fn note_values(&mut self, reading: &Reading, program: &Program) {
        for statement in reading.bodies_except(&[]).flat_map(Statement::descendants) {
            if let StatementKind::Declare(id, value) = &statement.kind {
                self.note_value(program, *id, value.as_ref());
            }
        }
        for expr in reading.exprs_except(&[]) {
            if let ExprKind::Assign { target, value, .. } = &expr.kind
                && let Some(id) = target.variable()
            {
                self.note_value(program, id, Some(value));
            }
        }
    }

    fn note_value(&mut self, program: &Program, id: VariableId, value: Option<&Expr>) {
        let is_other = value.is_some_and(|value| self.is_transparent(program, value));
        let constants = self.constants.entry(id).or_default();
        match value.map_or(Some(0), |value| program.integer(value)) {
            Some(known) => drop(constants.known.insert(known)),
            None => constants.has_others |= is_other,
        }
    }

    /// Whether it becomes Rust's own operators on local variables. Arithmetic that wraps is a call.
    fn is_transparent(&self, program: &Program, value: &Expr) -> bool {
        match &value.kind {
            _ if program.integer(value).is_some() => true,
            ExprKind::Variable(id) => {
                self.plain.contains(id)
                    && self
                        .constants
                        .get(id)
                        .is_some_and(|own| own.has_others || !own.known.is_empty())
            }
            ExprKind::Binary("+" | "-" | "*" | "<<" | ">>", ..) | ExprKind::Unary('-', _) => false,
            ExprKind::Assign { value, .. } | ExprKind::Comma(_, value) => {
                self.is_transparent(program, value)
            }
            ExprKind::Deref(_) => value.indexing().is_some_and(|(array, index)| {
                self.is_transparent(program, array) && self.is_transparent(program, index)
            }),
            ExprKind::Call(..) | ExprKind::Standard(..) | ExprKind::NextArgument(_) => false,
            _ => value.children().into_iter().all(|part| self.is_transparent(program, part)),
        }
    }

    /// Whether rustc may see that the value is one that `is_wanted`.
    pub fn may_be_constant(
        &self,
        program: &Program,
        value: &Expr,
        is_wanted: &dyn Fn(i128) -> bool,
    ) -> bool {
        match (program.integer(value), value.variable().and_then(|id| self.constants.get(&id))) {
            (Some(known), _) => is_wanted(known),
            _ if !self.is_transparent(program, value) => false,
            (_, Some(own)) => own.has_others || own.known.iter().any(|&known| is_wanted(known)),
            _ => true,
        }
    }
}
