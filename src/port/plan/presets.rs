//! What `$$` holds before an action sets it, and whether that can be seen.

use std::collections::{HashMap, HashSet};

use super::Plan;
use super::values::rule_fragments;
use crate::grammar::{RuleId, SymbolId};
use crate::port::c::{
    Assignment, Expr, ExprKind, Program, Refusal, Statement, StatementKind, Type, VariableId,
};
use crate::port::read::{Fragment, Reading};
use crate::port::setup::Setup;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Preset {
    First,
    /// `$1` is a pointer of another type.
    CastOfFirst,
    Zero,
}

/// What does for C's copy of a `$1` that has another type than `$$`, if anything does.
pub fn across_types(action: &Fragment, first: &Type, result: &Type) -> Option<Preset> {
    let names_result = || names(&action.body, action.given(None));
    match first {
        _ if !result.is_pointer() => None,
        _ if first.is_pointer() => Some(Preset::CastOfFirst),
        // Half of such a pointer is left to chance, so the action means to set it.
        Type::Int { bits: ..64, .. } if names_result() => Some(Preset::Zero),
        _ => None,
    }
}

/// The actions that may leave in `$$` a null pointer, where C leaves the bytes of a number.
pub fn stale_pointers(reading: &Reading, plan: &Plan) -> Vec<Refusal> {
    let is_zeroed = |id: &RuleId| plan.values.across_types.get(id) == Some(&Preset::Zero);
    let message = "this action may leave `$$` unset; C then takes the number in `$1` for a \
                   pointer, and the translation takes null";
    let actions = rule_fragments(reading).filter(|(id, _)| is_zeroed(id));
    actions.map(|(_, action)| Refusal::new(action.span, message)).collect()
}

fn names(statement: &Statement, variable: Option<VariableId>) -> bool {
    variable.is_some() && statement.all_exprs().any(|expr| expr.variable() == variable)
}

/// Whether the expression stores to all of `result`, or to all of one member of it.
fn sets(expr: &Expr, result: Option<VariableId>) -> bool {
    match &expr.kind {
        ExprKind::Assign { target, value, kind: Assignment::Plain } => {
            let whole = if let ExprKind::Member(whole, _) = &target.kind { whole } else { target };
            (whole.variable().is_some() && whole.variable() == result) || sets(value, result)
        }
        ExprKind::Convert(_) | ExprKind::Comma(..) => {
            expr.children().into_iter().any(|part| sets(part, result))
        }
        _ => false,
    }
}

/// The fields of a struct in `$$` that an action has set so far, one by one.
struct SetFields<'p> {
    program: &'p Program,
    result: Option<VariableId>,
    positions: HashSet<usize>,
    are_all: bool,
}

impl SetFields<'_> {
    /// Notes what the expression sets. Gives false if it may see any other part of `$$`.
    fn follow(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Assign { target, value, kind: Assignment::Plain } => {
                let Some((position, count)) = self.field(target) else {
                    return !self.sees_unset(target) && self.follow(value);
                };
                let is_sound = self.follow(value);
                self.positions.insert(position);
                self.are_all = self.positions.len() == count;
                is_sound
            }
            ExprKind::Convert(_) | ExprKind::Comma(..) => {
                expr.children().into_iter().all(|part| self.follow(part))
            }
            _ => !self.sees_unset(expr),
        }
    }

    fn sees_unset(&self, expr: &Expr) -> bool {
        match self.field(expr) {
            Some((position, _)) => !self.positions.contains(&position),
            None if expr.variable().is_some() => expr.variable() == self.result,
            None => expr.children().into_iter().any(|part| self.sees_unset(part)),
        }
    }

    /// For `$$.field`, its position, and how many fields there are.
    fn field(&self, expr: &Expr) -> Option<(usize, usize)> {
        let ExprKind::Member(value, position) = &expr.kind else { return None };
        let ExprKind::Member(union, _) = &value.kind else { return None };
        let record = self.program.record_of(value);
        let is_field = union.variable()? == self.result? && !record.is_union;
        is_field.then(|| (*position, record.fields().len()))
    }
}

/// Whether no way through the list leaves the parser with a `$$` that the list did not set.
pub fn always_sets(program: &Program, list: &[Statement], result: Option<VariableId>) -> bool {
    let mut fields = SetFields { program, result, positions: HashSet::new(), are_all: false };
    for statement in list {
        let does = match &statement.kind {
            StatementKind::Expr(expr) if names(statement, result) && fields.follow(expr) => {
                if !fields.are_all {
                    continue;
                }
                true
            }
            StatementKind::Expr(expr) => {
                sets(expr, result) || !program.falls_through(statement.list())
            }
            StatementKind::Return(_) => true,
            StatementKind::Block(inner) => always_sets(program, inner, result),
            StatementKind::If(_, then, Some(otherwise)) => {
                [then, otherwise].iter().all(|one| always_sets(program, one.list(), result))
            }
            _ => false,
        };
        if does || names(statement, result) || statement.breaks() || !program.is_straight(list) {
            return does && program.is_straight(list);
        }
    }
    false
}

/// In C `$$` starts as a copy of `$1`. In Rust it is `$1` itself, which comes to the same for a
/// number that the action does not change.
pub fn presets(setup: &Setup<'_>, reading: &Reading, plan: &Plan) -> HashMap<Span, Preset> {
    let (Some((_, grammar)), program, values) = (setup.parser, &reading.program, &plan.values)
    else {
        return HashMap::new();
    };
    let needs_one = |(id, fragment): (RuleId, &Fragment)| {
        if let Some(&preset) = values.across_types.get(&id) {
            return Some((fragment.span, preset));
        }
        let (rule, result) = (&grammar.rules[id], fragment.given(None)?);
        let type_of = |symbol: SymbolId| match values.union {
            Some(union) => values.members[symbol]
                .map(|member| &program.records[union].fields()[member].of_type),
            None => Some(&program.variables[result].of_type),
        };
        let names_it = |expr: &Expr| expr.descendants().any(|part| part.variable() == Some(result));
        let is_named = |one: &Statement| one.descendants().flat_map(Statement::exprs).any(names_it);
        let leaves = |one: &Statement| {
            one.descendants()
                .any(|part| matches!(part.kind, StatementKind::Return(_) | StatementKind::Goto(_)))
                || one.all_exprs().any(|expr| matches!(expr.kind, ExprKind::Keyword("YYACCEPT")))
        };
        let list = fragment.body.list();
        let changes_first =
            fragment.given(Some(1)).is_some_and(|first| plan.assigned.contains(&first));
        let is_set_first =
            match list.iter().find(|one| is_named(one) || leaves(one)).map(|one| &one.kind) {
                _ if !is_named(&fragment.body) => !changes_first,
                Some(StatementKind::Expr(Expr {
                    kind: ExprKind::Assign { target, value, kind: Assignment::Plain },
                    ..
                })) => {
                    let whole = match &target.kind {
                        ExprKind::Member(whole, _) if plan.is_unwrapped(whole) => whole,
                        _ => target,
                    };
                    let is_plain = plan.plain.contains(&result)
                        && !fragment.body.breaks()
                        && program.is_straight(list);
                    whole.variable() == Some(result) && !names_it(value) && is_plain
                }
                _ => false,
            };
        let of_type = type_of(rule.lhs).filter(|_| !is_set_first)?;
        let has_first = rule.rhs.first().is_some_and(|&first| type_of(first) == Some(of_type));
        let is_implied = has_first && of_type.is_number() && !changes_first;
        let preset = if has_first { Preset::First } else { Preset::Zero };
        (!is_implied).then_some((fragment.span, preset))
    };
    rule_fragments(reading).filter_map(needs_one).collect()
}
