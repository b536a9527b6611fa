//! Names of Bison and Flex that are honoured but for one use. That use gets a warning.

use std::collections::HashSet;

use super::aliases::{Aliases, Holder, reachable};
use crate::port::c::{Expr, ExprKind, FunctionId, Program, Refusal, Statement, StatementKind};
use crate::port::read::Reading;
use crate::port::setup::Setup;

pub fn warnings(setup: &Setup<'_>, reading: &Reading) -> Vec<Refusal> {
    let mut warnings = ignored_report_results(reading);
    if setup.scanner.is_some() {
        let aliases = Aliases::new(reading);
        warnings.extend(rejects_after_writes(reading, &aliases));
        warnings.extend(writes_to_scanned_buffers(reading, &aliases));
    }
    if setup.option("array").is_some() {
        warnings.extend(calls_of(reading, "yymore").map(|call| {
            let message = "with `%array`, Flex loses what `yymore` kept at a `yyless` or when it \
                           backs up; here it stays";
            Refusal::new(call.span, message).help("with `%pointer` the two are the same")
        }));
    }
    warnings
}

fn calls_of<'r>(reading: &'r Reading, name: &'r str) -> impl Iterator<Item = &'r Expr> {
    let calls_it = move |expr: &&Expr| is_call_of(&reading.program, expr, name);
    reading.exprs_except(&[]).filter(calls_it)
}

fn is_call_of(program: &Program, expr: &Expr, name: &str) -> bool {
    program.library_call(expr).is_some_and(|call| call.0 == name)
}

fn named_function(expr: &Expr) -> Option<FunctionId> {
    if let ExprKind::Function(id) = expr.kind { Some(id) } else { None }
}

/// Each function, with each that it names.
fn call_graph(program: &Program) -> impl Iterator<Item = (FunctionId, FunctionId)> {
    program.functions.enumerated().flat_map(|(caller, function)| {
        let named = function.body.iter().flat_map(Statement::all_exprs).filter_map(named_function);
        named.map(move |callee| (caller, callee))
    })
}

/// These expressions, and those of all functions that they can lead to.
fn with_callees<'r>(program: &'r Program, mut exprs: Vec<&'r Expr>) -> Vec<&'r Expr> {
    let named = exprs.iter().copied().filter_map(named_function);
    let callees = reachable(named, call_graph(program));
    let functions = program.functions.enumerated().filter(|one| callees.contains(&one.0));
    exprs.extend(functions.flat_map(|one| &one.1.body).flat_map(Statement::all_exprs));
    exprs
}

fn rejects_after_writes(reading: &Reading, aliases: &Aliases<'_>) -> Vec<Refusal> {
    let (program, text) = (&reading.program, aliases.sharers(aliases.yytext()));
    let is_reject = |expr: &&Expr| matches!(expr.kind, ExprKind::Keyword("REJECT"));
    let writes = |expr: &Expr| aliases.writes(expr, &text) || is_call_of(program, expr, "yyunput");
    let warn = |action: &Statement| {
        let reject = action.all_exprs().find(is_reject)?;
        with_callees(program, action.all_exprs().collect()).into_iter().find(|one| writes(one))?;
        let message = "this action may write to `yytext`, and `REJECT` then takes the next best \
                       match of the new text; Flex takes that of the old";
        Some(Refusal::new(reject.span, message).help("change a copy of `yytext`"))
    };
    reading.fragments.iter().filter_map(|fragment| warn(&fragment.body)).collect()
}

fn writes_to_scanned_buffers(reading: &Reading, aliases: &Aliases<'_>) -> Vec<Refusal> {
    let program = &reading.program;
    let warn = |call: &Expr| {
        let bytes = program.library_call(call)?.1.first()?;
        let buffer: HashSet<Holder> = aliases.sharers(aliases.origins(aliases.holders(bytes)));
        let write =
            run_after(reading, call).into_iter().find(|one| aliases.writes(one, &buffer))?;
        let message = "this may change bytes that `yy_scan_buffer` was given; they are matched as \
                       they were at that call, and by Flex as they are now";
        Some(Refusal::new(write.span, message).help("call `yy_scan_buffer` after the change"))
    };
    calls_of(reading, "yy_scan_buffer").filter_map(warn).collect()
}

/// What may run while the buffer that `call` makes is in use: what follows it in its function and
/// in the callers of that, and every action.
fn run_after<'r>(reading: &'r Reading, call: &Expr) -> Vec<&'r Expr> {
    let program = &reading.program;
    let is_it = |expr: &Expr| std::ptr::eq(expr, call);
    let has_it = |body: &Option<Statement>| body.iter().flat_map(Statement::all_exprs).any(is_it);
    let hosts = program.functions.enumerated().filter(|one| has_it(&one.1.body)).map(|one| one.0);
    let callers = reachable(hosts, call_graph(program).map(|(caller, callee)| (callee, caller)));
    let leads_to_it = |expr: &Expr| {
        is_it(expr) || expr.direct_call().is_some_and(|call| callers.contains(&call.0))
    };
    let mut later: Vec<&Expr> = Vec::new();
    for body in program.functions.iter().flat_map(|function| &function.body) {
        let mut exprs = body.all_exprs();
        // The call's own parts come next, and have run before it.
        let Some(first) = exprs.find(|expr| leads_to_it(expr)) else { continue };
        let rest = exprs.skip(first.descendants().count() - 1);
        later.extend(rest.take_while(|expr| !is_call_of(program, expr, "yy_delete_buffer")));
    }
    later.extend(reading.fragments.iter().flat_map(|fragment| fragment.body.all_exprs()));
    with_callees(program, later)
}

fn ignored_report_results(reading: &Reading) -> Vec<Refusal> {
    let program = &reading.program;
    let function = program.defined_function("yyreport_syntax_error");
    let Some(body) = function.and_then(|id| program.functions[id].body.as_ref()) else {
        return Vec::new();
    };
    let stays_zero = |value: &Expr| {
        let Some(id) = value.variable() else { return false };
        let starts_so = body.descendants().any(|one| match &one.kind {
            StatementKind::Declare(own, Some(first)) => *own == id && program.is_zero(first),
            _ => false,
        });
        let changes = |expr: &Expr| match &expr.kind {
            ExprKind::Assign { target, .. } | ExprKind::Address(target) => {
                target.variable() == Some(id)
            }
            _ => false,
        };
        starts_so && !body.all_exprs().any(changes)
    };
    let warn = |statement: &Statement| match &statement.kind {
        StatementKind::Return(Some(value)) if !program.is_zero(value) && !stays_zero(value) => {
            let message = "what `yyreport_syntax_error` returns is not looked at; on 2, Bison \
                           stops with \"memory exhausted\"";
            Some(Refusal::new(statement.span, message).help("return 0"))
        }
        _ => None,
    };
    body.descendants().filter_map(warn).collect()
}
