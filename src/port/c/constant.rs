//! The values of constant expressions.

use super::tree::{Expr, ExprKind, Program};
use super::types::Type;

impl Program {
    /// Of an integer, or of a pointer that is only a number.
    pub fn integer(&self, expr: &Expr) -> Option<i128> {
        let value = match &expr.kind {
            _ if expr.of_type.is_float() => return None,
            ExprKind::Int(value, _) => *value,
            ExprKind::Constant(id) => self.integer(&self.constants[*id].value)?,
            ExprKind::Variable(id) if expr.of_type.is_integer() => {
                self.integer(self.constant_variables.get(id)?)?
            }
            ExprKind::SizeOf(of_type) => of_type.layout(&self.records)?.0 as i128,
            ExprKind::Convert(inner) => match inner.kind {
                ExprKind::Float(value) if expr.of_type == Type::Bool => i128::from(value != 0.0),
                ExprKind::Float(value) => Some(value as i128)
                    .filter(|&whole| self.range_of(&expr.of_type).wrap(whole) == whole)?,
                _ if expr.of_type.is_scalar() => self.integer(inner)?,
                _ => return None,
            },
            ExprKind::Unary('-', operand) => -self.integer(operand)?,
            ExprKind::Unary('~', operand) => !self.integer(operand)?,
            ExprKind::Unary(_, operand) => i128::from(self.integer(operand)? == 0),
            ExprKind::Conditional(parts) => {
                self.integer(&parts[if self.integer(&parts[0])? != 0 { 1 } else { 2 }])?
            }
            ExprKind::Binary(operator, left, right) if left.of_type.is_integer() => {
                match (*operator, self.integer(left)?) {
                    ("&&", 0) => 0,
                    ("||", left) if left != 0 => 1,
                    (_, left) => apply(operator, left, self.integer(right)?)?,
                }
            }
            _ => return None,
        };
        Some(self.range_of(&expr.of_type).wrap(value))
    }

    pub fn is_true(&self, expr: &Expr) -> bool {
        self.integer(expr).is_some_and(|value| value != 0)
    }

    /// Whether all its bytes are.
    pub fn is_zero(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::List(parts) => parts.iter().all(|part| self.is_zero(&part.1)),
            ExprKind::Convert(inner) if inner.of_type.is_scalar() => self.is_zero(inner),
            ExprKind::String(bytes) => bytes.is_empty(),
            kind => matches!(kind, ExprKind::Int(0, _) | ExprKind::Float(0.0)),
        }
    }

    /// Whether it is arithmetic on numbers alone.
    pub fn is_constant(&self, expr: &Expr) -> bool {
        use ExprKind::*;
        expr.descendants().all(|part| {
            part.of_type.is_number()
                && matches!(
                    part.kind,
                    Int(..)
                        | Float(_)
                        | Constant(_)
                        | SizeOf(_)
                        | Unary(..)
                        | Binary(..)
                        | Convert(_)
                )
        })
    }
}

fn apply(operator: &str, left: i128, right: i128) -> Option<i128> {
    let shift = || (0..64).contains(&right).then_some(right as u32);
    Some(match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left.wrapping_mul(right),
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => left << shift()?,
        ">>" => left >> shift()?,
        "&&" | "||" => i128::from(right != 0),
        "==" => i128::from(left == right),
        "!=" => i128::from(left != right),
        "<" => i128::from(left < right),
        ">" => i128::from(left > right),
        "<=" => i128::from(left <= right),
        _ => i128::from(left >= right),
    })
}
