//! Parameters that can be `&str`.

use std::collections::HashSet;

use super::Plan;
use crate::port::c::{CHAR, Expr, ExprKind, FunctionId};
use crate::port::read::Reading;

impl Plan {
    /// Whether the string can be written as a `&str`.
    pub fn is_text(&self, string: &Expr) -> bool {
        match &string.pointed().kind {
            ExprKind::String(bytes) => str::from_utf8(bytes).is_ok(),
            ExprKind::Variable(id) => self.texts.contains(id),
            ExprKind::Conditional(parts) => self.is_text(&parts[1]) && self.is_text(&parts[2]),
            _ => false,
        }
    }

    /// Starts from all that could be, and takes away until the rest hold.
    pub(super) fn find_texts(&mut self, reading: &Reading) {
        let (program, pointed_to) = (&reading.program, pointed_to(reading));
        let calls: Vec<(FunctionId, &[Expr])> =
            reading.exprs_except(&[]).filter_map(Expr::direct_call).collect();
        let called: HashSet<FunctionId> = calls.iter().map(|call| call.0).collect();
        let closed =
            called.difference(&pointed_to).flat_map(|&id| &program.functions[id].parameters);
        let is_constant = |id: &_| {
            program.variables[*id].of_type == CHAR.pointer() && !self.assigned.contains(id)
        };
        self.texts = closed.copied().filter(is_constant).chain(reading.message).collect();
        loop {
            let count = self.texts.len();
            for &(id, arguments) in &calls {
                for (position, parameter) in program.functions[id].parameters.iter().enumerate() {
                    if !arguments.get(position).is_some_and(|argument| self.is_text(argument)) {
                        self.texts.remove(parameter);
                    }
                }
            }
            if self.texts.len() == count {
                return;
            }
        }
    }
}

/// The functions that are named other than to be called.
pub fn pointed_to(reading: &Reading) -> HashSet<FunctionId> {
    let (mut callees, mut found): (HashSet<*const Expr>, _) = (HashSet::new(), HashSet::new());
    for expr in reading.exprs_except(&[]) {
        match &expr.kind {
            ExprKind::Call(callee, _) => {
                callees.insert(&**callee);
            }
            ExprKind::Function(id) if !callees.contains(&std::ptr::from_ref(expr)) => {
                found.insert(*id);
            }
            _ => {}
        }
    }
    found
}
