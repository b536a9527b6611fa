//! Parameters that can be `&str`.

use std::collections::{HashMap, HashSet};

use super::Plan;
use crate::port::c::{CHAR, Expr, ExprKind, FunctionId, VariableId};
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
        // Each argument is looked at once, and again if a parameter that it passes on is lost.
        let (mut passed_on, mut lost) = (HashMap::<VariableId, Vec<VariableId>>::new(), Vec::new());
        for (id, arguments) in calls {
            for (position, &parameter) in program.functions[id].parameters.iter().enumerate() {
                match arguments.get(position).filter(|argument| self.is_text(argument)) {
                    Some(text) => texts_in(text)
                        .for_each(|one| passed_on.entry(one).or_default().push(parameter)),
                    None => lost.push(parameter),
                }
            }
        }
        while let Some(parameter) = lost.pop() {
            self.texts.remove(&parameter);
            lost.extend(passed_on.remove(&parameter).into_iter().flatten());
        }
    }
}

/// The variables that a string may be.
fn texts_in(string: &Expr) -> Box<dyn Iterator<Item = VariableId> + '_> {
    match &string.pointed().kind {
        ExprKind::Conditional(parts) => Box::new(parts[1..].iter().flat_map(texts_in)),
        _ => Box::new(string.pointed().variable().into_iter()),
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
