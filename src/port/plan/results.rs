//! Functions that can end without a value. That is a fault only if a caller takes the value.

use std::collections::HashSet;

use super::Plan;
use super::aliases::reachable;
use super::texts::pointed_to;
use crate::port::c::{
    Expr, ExprKind, Function, FunctionId, Program, Statement, StatementKind, Type,
};
use crate::port::read::Reading;

/// What such a function becomes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MissingResult {
    /// It never has a value, and no caller takes one, so it has no result.
    Always,
    /// It gives zero, which no caller takes unless it calls through a pointer.
    Zero,
    /// Every caller takes the value, so it stops the program.
    Stops,
    /// It gives an `Option`.
    Maybe,
}

impl Plan {
    pub(super) fn find_missing_results(&mut self, reading: &Reading) {
        let (program, pointed_to) = (&reading.program, pointed_to(reading));
        let is_open = |id: FunctionId| {
            let name = program.functions[id].name.as_str();
            pointed_to.contains(&id) || ["main", "yylex", "yywrap"].contains(&name)
        };
        // A caller that only returns the value does what its own callers do.
        let (mut passed_on, mut untaken) = (Vec::new(), HashSet::new());
        for (id, function) in program.functions.enumerated().filter(|one| !is_open(one.0)) {
            for value in returns(function).flatten() {
                if let Some(callee) = program.passes_on(value) {
                    passed_on.push((id, callee));
                    untaken.insert(std::ptr::from_ref(value));
                }
            }
        }
        let mut dropped_values = HashSet::new();
        for statement in reading.bodies_except(&[]).flat_map(Statement::descendants) {
            if let StatementKind::Expr(expr) | StatementKind::Loop { step: Some(expr), .. } =
                &statement.kind
            {
                note_dropped(expr, &mut dropped_values);
            }
        }
        let (mut taken, mut dropped) = (HashSet::new(), HashSet::new());
        for expr in
            reading.exprs_except(&[]).filter(|&one| !untaken.contains(&std::ptr::from_ref(one)))
        {
            let is_dropped =
                dropped_values.contains(&std::ptr::from_ref(expr)) || expr.of_type == Type::Void;
            let called = expr.direct_call().map(|call| call.0);
            if is_dropped { &mut dropped } else { &mut taken }.extend(called);
        }
        let lacking = program.functions.enumerated().filter(|one| can_lack(program, one.1));
        let callers = passed_on.iter().map(|&(caller, callee)| (callee, caller));
        let lacking = reachable(lacking.map(|one| one.0), callers);
        let taken = reachable(taken, passed_on.iter().copied());
        let dropped = reachable(dropped, passed_on.iter().copied());

        let is_passed_on: HashSet<FunctionId> = passed_on.iter().map(|pair| pair.1).collect();
        for id in lacking {
            let function = &program.functions[id];
            let never_gives = returns(function).flatten().next().is_none();
            let lack = match (taken.contains(&id), dropped.contains(&id)) {
                _ if pointed_to.contains(&id) || function.name == "main" => MissingResult::Zero,
                (true, true) if !is_open(id) => MissingResult::Maybe,
                (true, _) => MissingResult::Stops,
                _ if never_gives && !is_passed_on.contains(&id) => MissingResult::Always,
                _ => MissingResult::Zero,
            };
            self.missing_results.insert(id, lack);
        }
    }
}

/// The value of each `return`.
fn returns(function: &Function) -> impl Iterator<Item = Option<&Expr>> {
    function.body.iter().flat_map(Statement::descendants).filter_map(|one| match &one.kind {
        StatementKind::Return(value) => {
            Some(value.as_ref().filter(|one| one.of_type != Type::Void))
        }
        _ => None,
    })
}

fn can_lack(program: &Program, function: &Function) -> bool {
    let reaches_end = |body: &Statement| {
        let last = body.list().last().map(std::slice::from_ref);
        program.falls_through(last.unwrap_or_default())
    };
    function.signature.result != Type::Void
        && (function.body.as_ref().is_some_and(reaches_end)
            || returns(function).any(|one| one.is_none()))
}

/// Notes the parts of an expression statement whose values nothing takes.
fn note_dropped(expr: &Expr, dropped: &mut HashSet<*const Expr>) {
    dropped.insert(expr);
    let parts = match &expr.kind {
        ExprKind::Convert(_) | ExprKind::Comma(..) => &expr.children()[..],
        ExprKind::Conditional(_) | ExprKind::Binary("&&" | "||", ..) => &expr.children()[1..],
        _ => &[],
    };
    parts.iter().for_each(|part| note_dropped(part, dropped));
}
