//! Where control can go.

use super::tree::{Expr, Program, Statement, StatementKind};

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
                    !matches!(word, "YYERROR" | "YYABORT" | "YYACCEPT")
                }
                _ => !matches!(
                    self.library_call(expr),
                    Some(("exit" | "abort" | "longjmp" | "err" | "errx", _))
                ),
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
