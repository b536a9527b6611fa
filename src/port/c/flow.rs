//! Where control can go.

use super::tree::{Expr, FunctionId, Program, Statement, StatementKind};
use super::types::Type;
use crate::index::IndexVec;

/// The functions of the library that never return. `throw` is `clib`'s own, for C++.
pub const NEVER_RETURN: [&str; 8] =
    ["_Exit", "_exit", "abort", "err", "errx", "exit", "longjmp", "throw"];

impl Program {
    /// Whether the end of the list may be reached. If not, rustc sees that too.
    pub fn falls_through(&self, list: &[Statement]) -> bool {
        use StatementKind::*;
        let Some(last) = list.iter().rfind(|one| !matches!(one.kind, Empty)) else { return true };
        match &last.kind {
            _ if !self.is_straight(list) => true,
            Return(_) | Goto(_) | Break | Continue => false,
            Expr(expr) => match expr.kind {
                super::ExprKind::Keyword(word) => {
                    !matches!(word, "YYERROR" | "YYABORT" | "YYACCEPT" | super::TODO)
                }
                _ => !self.library_call(expr).is_some_and(|call| NEVER_RETURN.contains(&call.0)),
            },
            Block(inner) => self.falls_through(inner),
            If(_, then, Some(otherwise)) => {
                self.falls_through(then.list()) || self.falls_through(otherwise.list())
            }
            Loop { condition, body, .. } => {
                body.breaks() || condition.as_ref().is_some_and(|one| !self.is_true(one))
            }
            _ => true,
        }
    }

    /// The author's function whose result this is, with no conversion.
    pub fn passes_on(&self, value: &Expr) -> Option<FunctionId> {
        let (id, _) = value.direct_call()?;
        let function = &self.functions[id];
        (function.body.is_some() && function.signature.result == value.of_type).then_some(id)
    }

    /// Where a function ends in a call and forgets to return its value, gcc leaves that value where
    /// the caller looks for one, and programs rely on it.
    pub fn return_last_calls(&mut self) {
        let gives = |one: &Statement| matches!(one.kind, StatementKind::Return(Some(_)));
        let givers: IndexVec<FunctionId, Option<Type>> = (self.functions.iter())
            .map(|one| {
                one.body.as_ref()?.descendants().any(gives).then(|| one.signature.result.clone())
            })
            .collect();
        for function in self.functions.iter_mut().filter(|one| one.name != "main") {
            let result = &function.signature.result;
            let fits = |call: &Expr| {
                let given = call.direct_call().and_then(|call| givers[call.0].as_ref());
                *result != Type::Void && call.of_type == *result && given == Some(result)
            };
            function.body.iter_mut().for_each(|body| return_last_call(body, &fits));
        }
    }

    /// Whether the list has neither a label nor a `setjmp` of its own.
    pub fn is_straight(&self, list: &[Statement]) -> bool {
        !list
            .iter()
            .any(|one| matches!(one.kind, StatementKind::Label(_)) || self.setjmp_in(one).is_some())
    }

    /// The `jmp_buf` of a `setjmp` that the statement calls once, before all else.
    pub fn setjmp_in<'s>(&self, statement: &'s Statement) -> Option<&'s Expr> {
        let exprs = if statement.is_loop() { Vec::new() } else { statement.exprs() };
        exprs.into_iter().flat_map(Expr::descendants).find_map(|expr| {
            match self.library_call(expr) {
                Some(("setjmp", [place])) => Some(place),
                _ => None,
            }
        })
    }
}

fn return_last_call(last: &mut Statement, fits: &dyn Fn(&Expr) -> bool) {
    match &mut last.kind {
        StatementKind::Expr(call) if fits(call) => {
            last.kind = StatementKind::Return(Some(call.clone()))
        }
        StatementKind::Block(list) => {
            list.last_mut().into_iter().for_each(|one| return_last_call(one, fits))
        }
        StatementKind::If(_, then, otherwise) => {
            return_last_call(then, fits);
            otherwise.iter_mut().for_each(|one| return_last_call(one, fits));
        }
        _ => {}
    }
}
