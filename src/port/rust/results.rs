//! What a function gives back, when C lets it give nothing.

use super::Writer;
use super::code::Code;
use crate::port::c::{Expr, ExprKind, FunctionId, Type};
use crate::port::plan::MissingResult;

impl Writer<'_> {
    fn missing_result(&self, id: FunctionId) -> Option<MissingResult> {
        self.plan.missing_results.get(&id).copied()
    }

    /// None for `()`.
    pub(super) fn result_type(&mut self, id: FunctionId) -> Option<String> {
        let function = &self.program.functions[id];
        let name = self.of_type(&function.signature.result, function.span);
        match self.missing_result(id) {
            Some(MissingResult::Always) => None,
            Some(MissingResult::Maybe) => Some(format!("Option<{name}>")),
            _ => (function.signature.result != Type::Void).then_some(name),
        }
    }

    /// What the function `id` returns for C's `value`.
    pub(super) fn result(&mut self, id: FunctionId, value: Option<&Expr>) -> String {
        let function = &self.program.functions[id];
        let zero = |writer: &mut Self| writer.zero(&function.signature.result, function.span);
        let Some(value) = value else {
            return match self.missing_result(id) {
                _ if self.result_type(id).is_none() => String::new(),
                _ if function.name == "yywrap" => "1".to_owned(),
                Some(MissingResult::Maybe) => "None".to_owned(),
                Some(MissingResult::Zero) => zero(self).text,
                _ => format!("panic!({})", self.complaint(id)),
            };
        };
        let callee = self.program.passes_on(value).and_then(|callee| self.missing_result(callee));
        match (self.missing_result(id), callee, &value.kind) {
            (
                Some(own @ (MissingResult::Maybe | MissingResult::Zero)),
                Some(MissingResult::Maybe),
                ExprKind::Call(callee, arguments),
            ) => {
                let option = self.call(value, callee, arguments, false);
                if own == MissingResult::Maybe {
                    option
                } else {
                    option.dot(format!("unwrap_or({})", zero(self)))
                }
                .text
            }
            (Some(MissingResult::Maybe), ..) => format!("Some({})", self.value(value)),
            _ => self.value(value).text,
        }
    }

    /// The value of a call of the function `id`.
    pub(super) fn taken(&self, id: FunctionId, call: Code) -> Code {
        match self.missing_result(id) {
            Some(MissingResult::Maybe) => call.dot(format!("expect({})", self.complaint(id))),
            _ => call,
        }
    }

    fn complaint(&self, id: FunctionId) -> String {
        format!("\"undefined behaviour: `{}` ended without a value\"", self.names.functions[id])
    }
}
