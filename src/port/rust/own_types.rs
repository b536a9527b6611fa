//! Values of a type that `--map-type` has replaced. Nothing is known of the Rust type, so they can be
//! passed on, and what looks inside one is left for its owner to write.

use super::Writer;
use super::code::Code;
use crate::port::c::{Expr, ExprKind, RecordId, Refusal, Type};
use crate::source::Span;

impl Writer<'_> {
    pub(super) fn is_mapped(&self, of_type: &Type) -> bool {
        self.program.mapped_types.contains_key(of_type)
    }

    /// Whether it, or the pointer to it, has a Rust type, so that its C definition may be needless.
    pub(super) fn is_replaced(&self, id: RecordId) -> bool {
        self.is_mapped(&Type::Record(id)) || self.is_mapped(&Type::Record(id).pointer())
    }

    /// Whether a value of this type has a mapped one in it, and so may not be `Copy`.
    pub(super) fn holds_mapped(&self, of_type: &Type) -> bool {
        self.is_mapped(of_type)
            || match of_type {
                Type::Array(element, _) => self.holds_mapped(element),
                Type::Record(id) if !self.program.mapped_types.is_empty() => self.program.records
                    [*id]
                    .fields()
                    .iter()
                    .any(|field| self.holds_mapped(&field.of_type)),
                _ => false,
            }
    }

    /// The refusal, if the expression does more with a mapped value than pass it on.
    pub(super) fn refuse_inspection(&mut self, expr: &Expr) -> Option<Code> {
        if self.program.mapped_types.is_empty() {
            return None;
        }
        let operands = match &expr.kind {
            ExprKind::Binary("&&" | "||", ..) => Vec::new(),
            ExprKind::Binary("==" | "!=", _, right) if self.program.is_zero(right) => Vec::new(),
            ExprKind::Member(record, _) if self.plan.is_unwrapped(record) => Vec::new(),
            ExprKind::Deref(_) | ExprKind::Member(..) | ExprKind::Binary(..) => expr.children(),
            ExprKind::Address(_) | ExprKind::NextArgument(_) => vec![expr],
            ExprKind::List(_) if !self.program.is_zero(expr) => vec![expr],
            ExprKind::Call(_, arguments) => {
                match expr.direct_call().map(|call| &self.program.functions[call.0]) {
                    Some(function) if function.is_library && function.name != "yyparse" => {
                        arguments.iter().map(Expr::pointed).collect()
                    }
                    Some(function) => {
                        arguments.iter().skip(function.signature.parameters.len()).collect()
                    }
                    None => Vec::new(),
                }
            }
            _ => Vec::new(),
        };
        let mapped = operands.into_iter().find(|operand| self.is_mapped(&operand.of_type))?;
        Some(self.refuse_use(&mapped.of_type, expr.span))
    }

    pub(super) fn refuse_use(&mut self, mapped: &Type, at: Span) -> Code {
        let what = format!("this use of a `{}`", self.program.mapped_types[mapped]);
        self.refuse(Refusal::unsupported(at, &what, "write it for your type in the ported file"))
    }

    /// Whether the truth of a mapped pointer is `wanted`.
    pub(super) fn test_of_mapped(&mut self, pointer: &Expr, wanted: bool) -> Code {
        match self.program.mapped_types[&pointer.of_type].starts_with("Option<") {
            true => self.value(pointer).dot(if wanted { "is_some()" } else { "is_none()" }),
            false => self.refuse_use(&pointer.of_type, pointer.span),
        }
    }
}
