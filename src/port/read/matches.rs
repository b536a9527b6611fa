//! Scanner actions that can read Rust's `yytext`, because their pattern shows that `parse` gives what
//! `atoi` or `atof` would. A scanner with no other use of it needs no copy of each match.

use super::numerals::Matched;
use super::{Reading, Role};
use crate::port::c::{
    Assignment, CHAR, DOUBLE, Expr, ExprKind, INT, LONG, Program, Statement, Storage, Type,
    UNSIGNED_CHAR,
};
use crate::port::library::supply::SHOW_ERRNO;
use crate::port::setup::Setup;
use crate::scanner;
use crate::source::Source;

impl Reading {
    pub fn use_rust_text(&mut self, setup: &Setup<'_>, source: &Source) {
        let program = &self.program;
        let is_named = |name: &str| {
            self.exprs_except(&[]).any(|expr| match expr.kind {
                ExprKind::Function(id) => program.functions[id].name == name,
                ExprKind::Variable(id) => program.variables[id].name == name,
                _ => false,
            })
        };
        // With `yymore` the text is more than the match, and an overflow shows in `errno`.
        let Some(file) =
            setup.scanner.filter(|_| !is_named("yymore") && !SHOW_ERRNO.into_iter().any(is_named))
        else {
            return;
        };
        let patterns = scanner::lex_patterns(source, file, &setup.options.limits);
        let mut rules = file.rules.iter().zip(&patterns);
        for fragment in self.fragments.iter_mut().filter(|one| one.role == Role::Scan) {
            // The rules before it that have `|` for an action share it.
            let mut sharing = Vec::new();
            let is_own = rules.by_ref().any(|(rule, pattern)| {
                sharing.push(pattern.as_ref());
                let is_own =
                    rule.action.as_ref().map(|action| action.span.end >= fragment.span.end);
                if is_own == Some(false) {
                    sharing.clear();
                }
                is_own == Some(true)
            });
            let Some(matched) = Matched::by_any(&sharing).filter(|_| is_own) else { continue };
            let mut body = fragment.body.clone();
            body.replace(&|expr, is_statement| in_rust(program, expr, is_statement, matched));
            if !may_touch_text(program, &body) {
                fragment.body = body;
            }
        }
    }
}

fn is_yytext(program: &Program, expr: &Expr) -> bool {
    let variable = expr.pointed().variable().map(|id| &program.variables[id]);
    variable.is_some_and(|one| one.name == "yytext" && one.storage == Storage::Library)
}

/// Whether the action names C's `yytext`, or calls anything that could change the match.
fn may_touch_text(program: &Program, action: &Statement) -> bool {
    action.all_exprs().any(|expr| match (&expr.kind, program.library_call(expr)) {
        (ExprKind::Call(..), call) => {
            call.is_none_or(|call| call.0.starts_with("yy") || call.0 == "input")
        }
        (ExprKind::Assign { target, .. } | ExprKind::Address(target), _) => {
            target.root().variable().is_none()
        }
        _ => is_yytext(program, expr),
    })
}

fn in_rust(program: &Program, expr: &Expr, is_statement: bool, matched: Matched) -> Option<Expr> {
    let rust = |text: &str, of_type: &Type| {
        Expr::new(ExprKind::Computed(text.to_owned()), of_type.clone(), expr.span)
    };
    // C's functions give the largest `long` for a larger number.
    let integer = || matched.is_digits.then(|| rust("yytext.parse().unwrap_or(i64::MAX)", &LONG));
    let float = |bits: u32| {
        let text = format!("yytext.parse::<f{bits}>().unwrap()");
        matched.is_decimal.then(|| rust(&text, &Type::Float(bits)))
    };
    if let ExprKind::Deref(pointer) = &expr.kind {
        let start = match &pointer.kind {
            ExprKind::Binary("+", start, index) if program.integer(index) == Some(0) => start,
            _ => pointer,
        };
        let first = if matched.is_ascii { "yytext.as_bytes()[0]" } else { "yyscanner::text()[0]" };
        let is_first = is_yytext(program, start)
            && start.of_type.element() == Some(&CHAR)
            && !matched.may_be_empty;
        return is_first.then(|| rust(first, &UNSIGNED_CHAR).to(&expr.of_type));
    }
    let (name, [text, rest @ ..]) = program.library_call(expr)? else { return None };
    let is_null = |end: &Expr| program.integer(end) == Some(0);
    let value = match (name, rest) {
        _ if !is_yytext(program, text) => None,
        ("atoi", []) => integer().map(|long| long.to(&INT)),
        ("atol" | "atoll", []) => integer(),
        ("strtol" | "strtoll", [end, base])
            if is_null(end) && program.integer(base) == Some(10) =>
        {
            integer()
        }
        ("atof", []) => float(64),
        ("strtod", [end]) if is_null(end) => float(64),
        ("sscanf", [pattern, Expr { kind: ExprKind::Address(target), .. }]) if is_statement => {
            let ExprKind::String(pattern) = &pattern.pointed().kind else { return None };
            let value = match (&pattern[..], &target.of_type) {
                (b"%d", &INT) | (b"%ld" | b"%lld", &LONG) => integer()?.to(&target.of_type),
                (b"%lf" | b"%lg", &DOUBLE) => float(64)?,
                (b"%f" | b"%g", Type::Float(32)) => float(32)?,
                _ => return None,
            };
            let kind = ExprKind::Assign {
                target: target.clone(),
                value: value.into(),
                kind: Assignment::Plain,
            };
            return Some(Expr::new(kind, target.of_type.clone(), expr.span));
        }
        _ => None,
    };
    value.filter(|value| value.of_type == expr.of_type)
}
