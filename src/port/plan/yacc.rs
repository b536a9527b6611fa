//! Uses of Yacc's variables and values that would not behave as they do in C.

use std::collections::HashSet;

use super::Plan;
use super::hooks::Named;
use crate::grammar::{Action, SymbolId};
use crate::port::c::{Expr, ExprKind, Refusal, StatementKind, VariableId};
use crate::port::read::{Access, Reading, Role};
use crate::port::setup::Setup;
use crate::port::support;
use crate::syntax::{Declaration, DeclarationKind};

impl Plan {
    pub(super) fn check_yacc_variables(&mut self, reading: &Reading) {
        let unwritten = self.glue.unwritten();
        let mut named: HashSet<VariableId> =
            reading.exprs_except(&unwritten).filter_map(Expr::variable).collect();
        named.extend(self.lookahead.yychar);
        let optional = [reading.yychar, reading.yynerrs, reading.yydebug];
        self.unneeded.extend(optional.into_iter().flatten().filter(|id| !named.contains(id)));
        self.unneeded.extend(self.direct_yylval);
        if self.lookahead.is_nested {
            let all = [reading.yychar, reading.yylval, reading.yylloc, reading.yynerrs];
            self.own_to_each_parse =
                all.into_iter().flatten().filter(|id| !self.unneeded.contains(id)).collect();
        }

        for expr in reading.exprs_except(&unwritten) {
            let (ExprKind::Assign { target, .. } | ExprKind::Address(target)) = &expr.kind else {
                continue;
            };
            let whole = target.whole();
            if whole.variable().is_some_and(|id| reading.params.contains(&id)) {
                let instead = "pass a pointer, and change what it points to";
                let refusal =
                    Refusal::unsupported(whole.span, "a change to this variable", instead);
                self.refused.insert(whole.span, refusal);
            }
        }
    }

    pub(super) fn find_returns(&mut self, setup: &Setup<'_>, reading: &Reading, named: &Named<'_>) {
        let actions = reading.fragments.iter().filter(|one| matches!(one.role, Role::Rule(_)));
        let statuses: Vec<Option<i128>> = (actions.flat_map(|one| one.body.descendants()))
            .filter_map(|one| match &one.kind {
                StatementKind::Return(Some(value)) => Some(reading.program.integer(value)),
                StatementKind::Return(None) => Some(Some(0)),
                _ => None,
            })
            .collect();
        let destroys = |one: &Declaration| matches!(one.kind, DeclarationKind::Destructor(..));
        self.skips_destructors = !statuses.is_empty() && setup.declarations().iter().any(destroys);
        self.actions_return = self.skips_destructors
            || named.any("yyexhausted")
            || statuses.iter().any(|status| !matches!(status, Some(0 | 1)));
    }
}

/// Where the program turns Bison's trace on, if it does.
pub fn idle_trace(reading: &Reading) -> Option<Refusal> {
    let program = &reading.program;
    let yydebug = reading.yydebug?;
    let assigned = reading.exprs_except(&[]).filter_map(|expr| match &expr.kind {
        ExprKind::Assign { target, value, .. } if target.variable() == Some(yydebug) => {
            Some(&**value)
        }
        _ => None,
    });
    let mut values = program.variables[yydebug].initializer.iter().chain(assigned);
    let span = values.find(|value| !program.is_zero(value))?.span;
    let help = support::find(support::Kind::Name, "yydebug")?.help();
    Some(Refusal::new(span, "`yydebug` does not turn the trace on").help(help))
}

/// Each `$n` that in C is whatever Bison's stack or `yylval` last held.
pub fn stale_values(setup: &Setup<'_>, reading: &Reading) -> Vec<Refusal> {
    let Some((_, grammar)) = setup.parser else { return Vec::new() };
    let is_unset = |symbol: SymbolId| {
        let mut rules = grammar.rules_of[symbol].iter().map(|&rule| &grammar.rules[rule]);
        symbol == SymbolId::ERROR
            || rules.any(|rule| rule.rhs.is_empty() && !matches!(rule.action, Action::Code(_)))
    };
    let warn = |access: &Access| {
        let symbol =
            access.symbol.filter(|&symbol| access.position.is_some() && is_unset(symbol))?;
        let message = format!(
            "`{}` may have no value here; C takes a stale one, and the translation takes zero",
            grammar.spell(&[symbol])
        );
        Some(Refusal::new(reading.program.variables[access.variable].span, message))
    };
    let mut warnings: Vec<Refusal> = reading.accesses.iter().filter_map(warn).collect();
    warnings.dedup_by_key(|warning| warning.span);
    warnings
}
