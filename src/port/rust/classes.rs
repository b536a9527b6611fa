//! Calls of C++'s library, and the objects that they are lent.

use super::Writer;
use super::code::Code;
use super::places::Place;
use crate::port::c::{Class, Expr, ExprKind, Form, Operation, Refusal, Type};

impl Writer<'_> {
    /// A `bool` is one of Rust's here.
    pub(super) fn standard(
        &mut self,
        call: &Expr,
        operation: Operation,
        arguments: &[Expr],
    ) -> Code {
        if self.program.class_of(&call.of_type) == Some(&Class::Manipulator) {
            let what = "a manipulator without a stream";
            return self.refuse(Refusal::unsupported(call.span, what, "put it right after `<<`"));
        }
        let (object, arguments) = arguments.split_at(usize::from(operation.form == Form::Method));
        let (before, arguments) = self.in_order(arguments, &[]);
        let passed: Vec<String> = arguments.iter().map(|one| self.argument(one).text).collect();
        let rest = format!("{}({})", operation.name, passed.join(", "));
        let code = match object {
            [object] => self.lent(object).dot(rest),
            _ if operation.form == Form::Function => Code::atom(format!("clib::{rest}")),
            _ => Code::atom(format!(
                "{}::{rest}",
                self.of_type(&call.of_type, call.span).replacen('<', "::<", 1)
            )),
        };
        code.after(&before)
    }

    /// An object that is only looked at, and so is not copied.
    fn lent(&mut self, object: &Expr) -> Code {
        if !self.program.is_handle(&object.of_type) {
            return self.value(object);
        }
        match self.place(object) {
            Place::Global(code) => code.dot("ptr().peek()"),
            Place::Memory(code) | Place::Local(code) => code.dot("peek()"),
            place => place.read(),
        }
    }

    /// A string, a `char *` or a character, as a `Text`.
    pub(super) fn any_text(&mut self, value: &Expr) -> Code {
        match (&value.of_type, &value.kind) {
            (Type::Record(_), _) => self.lent(value),
            (Type::Int { .. }, &ExprKind::Int(code @ 1..128, _)) => {
                Code::atom(super::code::string(&[code as u8]))
            }
            (Type::Int { .. }, _) => self.value(value).exact(),
            _ => self.text(value),
        }
    }

    /// What a reference is bound to. It lives as long as Rust's temporaries do, and so C++'s.
    pub(super) fn temporary(&mut self, value: &Expr) -> Code {
        Code::atom(format!("Local::new({})", self.value(value).exact()))
    }
}
