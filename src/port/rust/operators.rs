//! Arithmetic, which wraps as gcc's does.

use super::Writer;
use super::code::Code;
use super::conditions::is_test;
use crate::port::c::{Expr, ExprKind, Notation, SIZE, Type};

impl Writer<'_> {
    pub(super) fn unary(&mut self, expr: &Expr, operator: char, operand: &Expr) -> Code {
        match (operator, &operand.kind) {
            ('!', _) => self.condition(expr).cast(&self.names.of_type(&expr.of_type)),
            ('~', _) => self.value(operand).exact().prefixed("!"),
            (_, ExprKind::Int(value, _)) => {
                self.integer(-value, Notation::Decimal, &expr.of_type, expr.span)
            }
            (_, ExprKind::Float(value)) => self.float(-value, &expr.of_type, expr.span),
            _ if expr.of_type.is_float() => self.value(operand).exact().prefixed("-"),
            _ => self.value(operand).dot("wrapping_neg()"),
        }
    }

    pub(super) fn binary(
        &mut self,
        expr: &Expr,
        operator: &str,
        left: &Expr,
        right: &Expr,
    ) -> Code {
        if is_test(operator) {
            return self.condition(expr).cast(&self.names.of_type(&expr.of_type));
        } else if let "<<" | ">>" = operator {
            let count = Type::Int { bits: 32, is_signed: false };
            let (value, count) = (self.value(left), self.converted(right, &count));
            return value
                .dot(format!("wrapping_sh{}({count})", if operator == "<<" { 'l' } else { 'r' }));
        } else if left.of_type.is_pointer() {
            let pointer = self.value(left).exact();
            return match right.of_type.is_pointer() {
                true => pointer.dot(format!("distance_from({})", self.value(right))),
                false if matches!(right.kind, ExprKind::Int(0, _)) => pointer,
                false => pointer.infix(operator, self.offset(right)),
            };
        }
        // gcc makes a negation of this, which changes the sign of a NaN too.
        if let ("*", true) = (operator, expr.of_type.is_float())
            && let Some((_, other)) =
                [(left, right), (right, left)].into_iter().find(|pair| is_minus_one(pair.0))
        {
            return self.unary(expr, '-', other);
        }
        if matches!(operator, "/" | "%") && expr.of_type.is_integer() {
            self.note_operand(right, |divisor| divisor == 0);
        }
        let (one, other) = (self.value(left), self.value(right));
        let known = (self.program.integer(left), self.program.integer(right));
        let fits =
            |exact: Option<i128>| exact.is_some_and(|exact| expr.of_type.wrap(exact) == exact);
        let may_trap = known.1 == Some(0) || (self.plan.traps && known.1.is_none());
        let method = match (operator, known) {
            _ if expr.of_type.is_float() => return one.infix(operator, other),
            ("+", (Some(a), Some(b))) if fits(a.checked_add(b)) => None,
            ("-", (Some(a), Some(b))) if fits(a.checked_sub(b)) => None,
            ("*", (Some(a), Some(b))) if fits(a.checked_mul(b)) => None,
            ("+", _) => Some("wrapping_add"),
            ("-", _) => Some("wrapping_sub"),
            ("*", _) => Some("wrapping_mul"),
            ("/", (_, Some(-1))) => Some("wrapping_div"),
            ("%", (_, Some(-1))) => Some("wrapping_rem"),
            ("/" | "%", _) if may_trap => {
                let method = if operator == "/" { "div" } else { "rem" };
                return Code::atom(format!(
                    "clib::trap({})",
                    one.dot(format!("checked_{method}({other})"))
                ));
            }
            _ => None,
        };
        match method {
            Some(method) => one.dot(format!("{method}({other})")),
            None => one.infix(operator, other),
        }
    }

    pub(super) fn size_of(&mut self, of_type: &Type) -> Code {
        let size = of_type.layout(&self.program.records).map_or(0, |layout| layout.0);
        match of_type {
            // So that it stays right when the struct gets another field.
            Type::Record(id)
                if !self.program.records[*id].is_supplied
                    && self.plan.memory.needs_byte_form(of_type) =>
            {
                let name = self.of_type(of_type, self.program.records[*id].span);
                Code::atom(format!("clib::size_of::<{name}>()"))
            }
            _ => Code::number(&size.to_string(), &self.names.of_type(&SIZE)),
        }
    }
}

fn is_minus_one(factor: &Expr) -> bool {
    match &factor.kind {
        ExprKind::Convert(inner) => {
            !matches!(inner.of_type, Type::Int { is_signed: false, .. }) && is_minus_one(inner)
        }
        ExprKind::Unary('-', one) => matches!(one.kind, ExprKind::Int(1, _) | ExprKind::Float(1.0)),
        _ => false,
    }
}
