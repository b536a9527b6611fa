//! Conditions, which are `bool`.

use super::Writer;
use super::code::{Code, Level};
use crate::port::c::{Expr, ExprKind, Notation, Type};

impl Writer<'_> {
    pub(super) fn condition(&mut self, expr: &Expr) -> Code {
        self.test(expr, true)
    }

    /// Whether the value's truth is `wanted`.
    pub(super) fn test(&mut self, expr: &Expr, wanted: bool) -> Code {
        let negated = |code: Code| if wanted { code } else { code.prefixed("!") };
        if let Some(test) = self.class_test(expr) {
            return negated(test);
        } else if self.is_mapped(&expr.of_type) {
            return self.test_of_mapped(expr, wanted);
        } else if let Some(refusal) = self.refuse_inspection(expr) {
            return refusal;
        }
        let against_zero = if wanted { "!=" } else { "==" };
        match &expr.kind {
            ExprKind::Int(value, _) => Code::atom(((*value != 0) == wanted).to_string()),
            ExprKind::Unary('!', operand) => self.test(operand, !wanted),
            ExprKind::Convert(inner)
                if expr.of_type == Type::Bool || inner.of_type == Type::Bool =>
            {
                self.test(inner, wanted)
            }
            ExprKind::Standard(operation, arguments) if expr.of_type == Type::Bool => {
                negated(self.standard(expr, *operation, arguments))
            }
            ExprKind::Comma(first, last) => {
                let effects = self.effect(first);
                self.test(last, wanted).after(&if effects.is_empty() {
                    effects
                } else {
                    effects + " "
                })
            }
            ExprKind::Binary(operator @ ("&&" | "||"), left, right) => {
                let are_both = (*operator == "&&") == wanted;
                match self.range_test(left, *operator == "&&", right) {
                    Some(is_inside) if are_both => is_inside,
                    Some(is_inside) => is_inside.prefixed("!"),
                    None => self
                        .test(left, wanted)
                        .infix(if are_both { "&&" } else { "||" }, self.test(right, wanted)),
                }
            }
            ExprKind::Binary(operator @ ("==" | "!="), left, right) => {
                let are_equal = (*operator == "==") == wanted;
                if left.of_type.is_pointer() && self.program.integer(right) == Some(0) {
                    return self.test(left, !are_equal);
                }
                self.compare(left, if are_equal { "==" } else { "!=" }, right)
            }
            // No comparison with a NaN holds, so it has no opposite.
            ExprKind::Binary(operator, left, right) if is_test(operator) => {
                match wanted || left.of_type.is_float() {
                    true => negated(self.compare(left, operator, right)),
                    false => self.compare(left, opposite(operator), right),
                }
            }
            _ if expr.of_type.signature().is_some()
                && self.plan.memory.is_typed_pointer(&expr.of_type) =>
            {
                self.value(expr).dot(if wanted { "is_some()" } else { "is_none()" })
            }
            _ if expr.of_type.is_pointer() => {
                let is_null = self.value(expr).dot("is_null()");
                if wanted { is_null.prefixed("!") } else { is_null }
            }
            _ => self.value(expr).infix(against_zero, self.zero(&expr.of_type, expr.span)),
        }
    }

    fn compare(&mut self, left: &Expr, operator: &str, right: &Expr) -> Code {
        self.note_comparison(left, operator, right);
        // A `char` need not be widened to be compared with a character.
        if let (ExprKind::Convert(narrow), &ExprKind::Int(code @ 1..127, Notation::Character)) =
            (&left.kind, &right.kind)
            && matches!(narrow.of_type, Type::Int { bits: 8, .. })
            && *self.program.range_of(&narrow.of_type) == narrow.of_type
        {
            let character = self.integer(code, Notation::Character, &narrow.of_type, right.span);
            return self.value(narrow).infix(operator, character);
        }
        self.value(left).infix(operator, self.value(right))
    }

    /// `(low..=high).contains(&x)`, for `x >= low && x <= high`, or for its opposite with `||`.
    fn range_test(&mut self, left: &Expr, is_and: bool, right: &Expr) -> Option<Code> {
        let program = self.program;
        let bound = |test: &'_ Expr| -> Option<(Expr, &'static str, Expr)> {
            let ExprKind::Binary(operator @ ("<" | "<=" | ">" | ">="), one, other) = &test.kind
            else {
                return None;
            };
            let operator = if is_and { operator } else { opposite(operator) };
            match (one.variable(), other.variable()) {
                (Some(_), _) if program.is_constant(other) => {
                    Some(((**one).clone(), operator, (**other).clone()))
                }
                (_, Some(_)) if program.is_constant(one) => {
                    Some(((**other).clone(), mirrored(operator), (**one).clone()))
                }
                _ => None,
            }
        };
        let (one, other) = (bound(left)?, bound(right)?);
        let ((value, _, low), (same, comparison, high)) = match (one.1, other.1) {
            (">=", "<" | "<=") => (one, other),
            ("<" | "<=", ">=") => (other, one),
            _ => return None,
        };
        if value.variable() != same.variable() || !(is_and || value.of_type.is_integer()) {
            return None;
        }
        let dots = if comparison == "<" { ".." } else { "..=" };
        let (low, high) = (self.value(&low).at(Level::Sum), self.value(&high).at(Level::Sum));
        Some(Code::atom(format!(
            "({low}{dots}{high}).contains({})",
            self.value(&value).prefixed("&")
        )))
    }
}

/// The comparison that holds of two integers when this one does not.
fn opposite(comparison: &str) -> &'static str {
    match comparison {
        "<" => ">=",
        "<=" => ">",
        ">" => "<=",
        _ => "<",
    }
}

/// The comparison with its sides exchanged.
fn mirrored(comparison: &str) -> &'static str {
    match comparison {
        "<" => ">",
        "<=" => ">=",
        ">" => "<",
        _ => "<=",
    }
}

pub fn is_test(operator: &str) -> bool {
    matches!(operator, "&&" | "||" | "==" | "!=" | "<" | ">" | "<=" | ">=")
}
