//! Where the order of evaluation can matter.

use super::Plan;
use crate::port::c::{Expr, ExprKind, Program, Storage};

impl Plan {
    pub fn has_effects(&self, program: &Program, expr: &Expr) -> bool {
        expr.descendants().any(|part| match part.kind {
            ExprKind::Call(..) => {
                !program.library_call(part).is_some_and(|call| is_pure(call.0, part))
            }
            ExprKind::Standard(operation, _) => operation.has_effects,
            ExprKind::Assign { .. }
            | ExprKind::NextArgument(_)
            | ExprKind::Block(_)
            | ExprKind::Keyword(_) => true,
            _ => false,
        })
    }

    /// Whether it has no effect, and no call could change its value.
    pub fn is_inert(&self, program: &Program, expr: &Expr) -> bool {
        !self.has_effects(program, expr)
            && expr.descendants().all(|part| match part.kind {
                ExprKind::Variable(id) => match program.variables[id].storage {
                    Storage::Automatic | Storage::Given => {
                        self.plain.contains(&id) && !self.memory.lent.contains(&id)
                    }
                    Storage::Library => {
                        ["stdin", "stdout", "stderr"].contains(&&*program.variables[id].name)
                    }
                    _ => false,
                },
                ExprKind::Deref(_) => false,
                ExprKind::Call(_, ref arguments) | ExprKind::Standard(_, ref arguments) => {
                    arguments.iter().all(|one| one.of_type.is_number())
                }
                _ => true,
            })
    }

    pub fn is_constant_address(&self, expr: &Expr) -> bool {
        let pointed = expr.pointed();
        match &pointed.kind {
            ExprKind::Address(place) => place.whole().variable().is_some(),
            ExprKind::Variable(_) => pointed.of_type.is_array(),
            kind => matches!(kind, ExprKind::String(_) | ExprKind::Function(_)),
        }
    }
}

/// Whether the library's function changes nothing but `errno`.
fn is_pure(name: &str, call: &Expr) -> bool {
    const READERS: &[&str] = &[
        "abs", "atof", "atoi", "atol", "labs", "strcmp", "strlen", "strncmp", "tolower", "toupper",
    ];
    let takes_numbers = call.children()[1..].iter().all(|argument| argument.of_type.is_number());
    READERS.contains(&name) || name.starts_with("is") || (call.of_type.is_float() && takes_numbers)
}
