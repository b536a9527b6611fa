//! The `int` variables that only ever hold a character or `EOF`, so that `as u8` loses nothing that
//! a test of ctype.h could see.

use super::Plan;
use crate::port::c::{Expr, ExprKind, INT, Program, Statement, StatementKind, Storage, Type};
use crate::port::read::Reading;

impl Plan {
    pub(super) fn find_bytes(&mut self, reading: &Reading) {
        let program = &reading.program;
        for statement in reading.bodies_except(&[]).flat_map(Statement::descendants) {
            if let StatementKind::Declare(id, value) = &statement.kind
                && program.variables[*id].storage == Storage::Automatic
                && value.as_ref().is_none_or(|value| gives_byte(program, value))
            {
                self.bytes.insert(*id);
            }
        }
        for expr in reading.exprs_except(&[]) {
            let disqualified = match &expr.kind {
                ExprKind::Assign { target, value, .. } if !gives_byte(program, value) => target,
                ExprKind::Address(place) => place,
                _ => continue,
            };
            if let Some(id) = disqualified.variable() {
                self.bytes.remove(&id);
            }
        }
    }

    /// Whether the value lies between -128 and 255.
    pub fn is_byte(&self, program: &Program, value: &Expr) -> bool {
        value.variable().is_some_and(|id| self.bytes.contains(&id)) || gives_byte(program, value)
    }
}

fn gives_byte(program: &Program, value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Convert(inner) if value.of_type == INT => {
            matches!(inner.of_type, Type::Int { bits: 8, .. } | Type::SignedChar)
        }
        ExprKind::Assign { value, .. } => gives_byte(program, value),
        _ => matches!(program.library_call(value), Some(("getchar" | "getc" | "fgetc", _))),
    }
}
