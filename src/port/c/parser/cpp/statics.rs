//! The initial values of static variables.
//!
//! In Rust such a variable gets its value when it is first used. That will do for C, whose initial
//! values are constants. One of C++ that depends on when it is computed becomes an assignment.

use super::cpp_refusal;
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::{
    Assignment, Expr, ExprKind, Form, INT, Program, Statement, StatementKind, Storage, Type,
    VariableId,
};

impl Parser<'_> {
    /// A global is assigned before `main` does anything else, and a local when it is first reached.
    pub(super) fn initialize_in_time(
        &mut self,
        id: VariableId,
        declaration: Option<StatementKind>,
    ) -> Parsed<Vec<StatementKind>> {
        let variable = &mut self.program.variables[id];
        let Some(value) = variable.initializer.take() else {
            return Ok(Vec::from_iter(declaration));
        };
        let (name, of_type, span) =
            (variable.name.clone(), variable.of_type.clone(), variable.span);
        if of_type.is_array() {
            let what = "a static array whose first values are not constants";
            return Err(cpp_refusal(value.span, what, "assign them at the start of `main`"));
        }
        let named =
            |id: VariableId, of_type: Type| Expr::new(ExprKind::Variable(id), of_type, span);
        let assignment = self.assign(named(id, of_type), value, Assignment::Plain)?;
        let Some(declaration) = declaration else {
            self.program.startup.push(assignment);
            return Ok(Vec::new());
        };
        let flag = self.program.declare(&format!("has_{name}"), INT, span, Storage::StaticLocal);
        let note = self.assign(named(flag, INT), Expr::int(1, INT, span), Assignment::Plain)?;
        let both = [assignment, note].map(|one| Statement { kind: StatementKind::Expr(one), span });
        let once = Statement { kind: StatementKind::Block(both.into()), span };
        let test = StatementKind::If(self.signed("!", named(flag, INT))?, once.into(), None);
        Ok(vec![declaration, StatementKind::Declare(flag, None), test])
    }

    /// Whether the value is the same whenever it is computed, and nothing can tell when that is.
    pub(super) fn is_timeless(&self, value: &Expr) -> bool {
        let program = &*self.program;
        match &value.kind {
            ExprKind::Variable(id) => {
                let is_stream =
                    ["stdin", "stdout", "stderr", "yynan"].contains(&&*program.variables[*id].name);
                value.of_type.is_array() || is_stream || program.constant_variables.contains_key(id)
            }
            ExprKind::Address(place) => place.whole().variable().is_some(),
            ExprKind::Call(_, arguments) => {
                let is_pure = |name: &str| {
                    name.ends_with("alloc")
                        || name == "strdup"
                        || (value.of_type.is_float() && !arguments.is_empty())
                };
                program.library_call(value).is_some_and(|call| is_pure(call.0))
                    && arguments.iter().all(|one| self.is_timeless(one))
            }
            ExprKind::Standard(operation, _)
                if operation.name == "of_file" || operation.form == Form::Method =>
            {
                false
            }
            ExprKind::Deref(_) | ExprKind::Assign { .. } | ExprKind::Block(_) => false,
            _ => value.children().into_iter().all(|part| self.is_timeless(part)),
        }
    }
}

impl Program {
    /// Puts the assignments of `startup` at the start of `main`.
    pub fn initialize_globals(&mut self) {
        let startup = std::mem::take(&mut self.startup);
        let main = self.defined_function("main").and_then(|id| self.functions[id].body.as_mut());
        let Some(body) = main else {
            let what = "a global whose first value is not a constant, with no `main`,";
            let refusal =
                |one: &Expr| (one.span, cpp_refusal(one.span, what, "assign it in a function"));
            return self.refused.extend(startup.iter().map(refusal));
        };
        let span = body.span;
        let first =
            startup.into_iter().map(|one| Statement { kind: StatementKind::Expr(one), span });
        body.kind = StatementKind::Block(first.chain(body.list().iter().cloned()).collect());
    }
}
