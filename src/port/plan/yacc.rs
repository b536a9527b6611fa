//! Uses of Yacc's variables and values that would not behave as they do in C.

use std::collections::HashSet;

use super::Plan;
use crate::grammar::{Action, SymbolId};
use crate::port::c::{Expr, ExprKind, Refusal, Storage, VariableId};
use crate::port::read::{Access, Reading, Role};
use crate::port::setup::Setup;

impl Plan {
    pub(super) fn check_yacc_variables(&mut self, setup: &Setup<'_>, reading: &Reading) {
        let program = &reading.program;
        let is_in_grammar = |id: &VariableId| {
            setup.parser.is_some() && program.variables[*id].storage == Storage::Global
        };
        let global = |name: &str| program.linked_variables.get(name).copied().filter(is_in_grammar);
        let unwritten = self.glue.unwritten();
        let named: HashSet<VariableId> =
            reading.exprs_except(&unwritten).filter_map(Expr::variable).collect();
        self.unneeded.extend(
            ["yychar", "yynerrs", "yydebug"]
                .into_iter()
                .filter_map(global)
                .filter(|id| !named.contains(id)),
        );
        self.unneeded.extend(self.direct_yylval);

        // Only just after an error is the lookahead known to be the last token that was read.
        let follows_error = |role: Role| match (role, setup.parser) {
            (Role::Rule(rule), Some((_, grammar))) => {
                grammar.rules[rule].rhs.last() == Some(&SymbolId::ERROR)
            }
            _ => false,
        };
        let elsewhere = reading.fragments.iter().filter(|fragment| !follows_error(fragment.role));
        let is_yychar =
            |expr: &&Expr| expr.variable().is_some() && expr.variable() == global("yychar");
        for expr in elsewhere.flat_map(|fragment| fragment.body.all_exprs()).filter(is_yychar) {
            let instead = "it can be read in `yyerror`, and in an action that follows `error`";
            self.refused.insert(
                expr.span,
                Refusal::unsupported(expr.span, "`yychar` in this place", instead),
            );
        }
        for expr in reading.exprs_except(&unwritten) {
            let (ExprKind::Assign { target, .. } | ExprKind::Address(target)) = &expr.kind else {
                continue;
            };
            let whole = target.whole();
            let instead = match whole.variable() {
                _ if is_yychar(&whole) => "use `yyclearin`",
                Some(id) if reading.params.contains(&id) => {
                    "pass a pointer, and change what it points to"
                }
                _ => continue,
            };
            self.refused.insert(
                whole.span,
                Refusal::unsupported(whole.span, "a change to this variable", instead),
            );
        }
    }
}

/// Where the program turns Bison's trace on, if it does.
pub fn idle_trace(reading: &Reading) -> Option<Refusal> {
    let program = &reading.program;
    let yydebug = *program.linked_variables.get("yydebug")?;
    let assigned = reading.exprs_except(&[]).filter_map(|expr| match &expr.kind {
        ExprKind::Assign { target, value, .. } if target.variable() == Some(yydebug) => {
            Some(&**value)
        }
        _ => None,
    });
    let mut values = program.variables[yydebug].initializer.iter().chain(assigned);
    let span = values.find(|value| !program.is_zero(value))?.span;
    let help = "generate with `-t`, and run with YYDEBUG=1 in the environment";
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
