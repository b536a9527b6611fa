//! Follows each kind of statement and expression into the graph.

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Expr, Stmt};

use super::{Access, Flow, Target};
use crate::port::tidy::extent;

impl Visit<'_> for Flow<'_> {
    fn visit_block(&mut self, block: &syn::Block) {
        let (depth, outer) = (self.scope.len(), self.block);
        self.block = extent(&block.brace_token.span.open()).start;
        let mut is_reached = !self.last.is_empty();
        for (at, statement) in block.stmts.iter().enumerate() {
            if is_reached && self.last.is_empty() {
                self.unreachable.push((statement.clone(), at + 1 == block.stmts.len()));
            }
            is_reached = !self.last.is_empty();
            if let Stmt::Expr(Expr::Assign(assign), Some(_)) = statement
                && let Some(id) = self.resolve(&assign.left)
                && self.variables[id].block == self.block
            {
                self.variables[id].assignments.push(extent(statement));
            }
            match statement {
                Stmt::Item(_) => self.static_in(statement),
                Stmt::Macro(call)
                    if ["global", "thread_local"]
                        .iter()
                        .any(|name| call.mac.path.is_ident(name)) =>
                {
                    self.static_in(statement);
                }
                _ => self.visit_stmt(statement),
            }
        }
        self.scope.truncate(depth);
        self.block = outer;
    }

    fn visit_local(&mut self, local: &syn::Local) {
        self.arguments(local.init.as_ref().map(|init| &*init.expr));
        self.declare(&local.pat, false, Some(local));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        match call.parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated) {
            Ok(arguments) => self.arguments(&arguments),
            Err(_) => self.is_obscure = true,
        }
        if call.path.is_ident("panic") || call.path.is_ident("todo") {
            self.last.clear();
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Path(_) => {
                let Some(id) = self.resolve(expr) else { return };
                self.variables[id].mentions.push(extent(expr));
                match &mut self.updated {
                    Some((updated, is_read)) if *updated == id => *is_read = true,
                    _ => drop(self.add(Some((Access::Read, id)))),
                }
            }
            Expr::Assign(assign) => self.assign(&assign.left, &assign.right, false),
            Expr::Binary(binary) => match quote::ToTokens::to_token_stream(&binary.op)
                .to_string()
                .as_str()
            {
                "&&" | "||" => {
                    self.operand(&binary.left);
                    self.branch([Some(&binary.right), None], |flow, right| {
                        right.into_iter().for_each(|right| flow.visit_expr(right));
                    });
                }
                "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" => {
                    self.assign(&binary.left, &binary.right, true);
                }
                _ => [&binary.left, &binary.right].into_iter().for_each(|side| self.operand(side)),
            },
            Expr::Reference(reference) => {
                if reference.mutability.is_some() {
                    self.borrow_mutably(&reference.expr);
                }
                self.arguments([&*reference.expr]);
            }
            Expr::MethodCall(call) => {
                // These are a union's setters, and `va_arg`.
                if call.method.to_string().starts_with("set_")
                    || (call.method == "next" && call.turbofish.is_some())
                {
                    self.borrow_mutably(&call.receiver);
                }
                self.operand(&call.receiver);
                self.arguments(&call.args);
            }
            Expr::Call(call) => {
                self.arguments([&*call.func].into_iter().chain(&call.args));
                if let Expr::Path(path) = &*call.func
                    && let Some(last) = path.path.segments.last()
                    && (self.endings.contains(last.ident.to_string().as_str())
                        || (path.path.segments.len() > 1 && last.ident == "exit"))
                {
                    self.last.clear();
                }
            }
            Expr::If(choice) => {
                self.arguments([&*choice.cond]);
                self.branch([true, false], |flow, holds| match (holds, &choice.else_branch) {
                    (true, _) => flow.visit_block(&choice.then_branch),
                    (false, Some((_, otherwise))) => flow.visit_expr(otherwise),
                    (false, None) => {}
                });
            }
            Expr::Match(choice) => {
                self.arguments([&*choice.expr]);
                self.branch(&choice.arms, |flow, arm| flow.visit_expr(&arm.body));
            }
            Expr::Loop(repeat) => self.repeat(repeat.label.as_ref(), &repeat.body, |_| false),
            Expr::While(repeat) => self.repeat(repeat.label.as_ref(), &repeat.body, |flow| {
                flow.arguments([&*repeat.cond]);
                true
            }),
            Expr::ForLoop(repeat) => {
                self.arguments([&*repeat.expr]);
                self.repeat(repeat.label.as_ref(), &repeat.body, |flow| {
                    flow.declare(&repeat.pat, false, None);
                    true
                });
            }
            Expr::Block(block) => {
                let label = block.label.as_ref().map(|one| one.name.to_string());
                self.targets.push(Target { label, head: None, breaks: Vec::new() });
                let outer = self.updated.take();
                self.visit_block(&block.block);
                self.updated = outer;
                self.leave_target();
            }
            Expr::Break(leave) => {
                let last = std::mem::take(&mut self.last);
                self.target(leave.label.as_ref())
                    .into_iter()
                    .for_each(|target| target.breaks.extend(&last));
            }
            Expr::Continue(again) => {
                let head = self.target(again.label.as_ref()).and_then(|target| target.head);
                head.into_iter().for_each(|head| _ = self.jump_to(head));
            }
            Expr::Return(leave) => {
                self.arguments(leave.expr.as_deref());
                self.last.clear();
            }
            // That of `change` runs at once. Any other may run never, or often.
            Expr::Closure(closure) => {
                let is_change = matches!(closure.inputs.first(), Some(syn::Pat::Ident(one)) if one.ident == "yyit");
                self.is_obscure |= !is_change;
                let last = self.last.clone();
                self.visit_expr(&closure.body);
                self.last.extend(last);
            }
            _ => visit::visit_expr(self, expr),
        }
    }
}
