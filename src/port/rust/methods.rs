//! Calls of C's library that are methods in Rust, where those do the same.

use super::Writer;
use super::code::Code;
use crate::port::c::{Expr, ExprKind};
use crate::port::library::math;

/// `isspace` is not here, since Rust's white space lacks the vertical tab.
const CLASSES: &[(&str, &str)] = &[
    ("isalnum", "is_ascii_alphanumeric"),
    ("isalpha", "is_ascii_alphabetic"),
    ("iscntrl", "is_ascii_control"),
    ("isdigit", "is_ascii_digit"),
    ("isgraph", "is_ascii_graphic"),
    ("islower", "is_ascii_lowercase"),
    ("ispunct", "is_ascii_punctuation"),
    ("isupper", "is_ascii_uppercase"),
    ("isxdigit", "is_ascii_hexdigit"),
];

impl Writer<'_> {
    /// `(c as u8).is_ascii_digit()`, for `isdigit(c)` as a condition.
    pub(super) fn class_test(&mut self, call: &Expr) -> Option<Code> {
        let (name, [character]) = self.program.library_call(call)? else { return None };
        let (_, method) = CLASSES.iter().find(|class| class.0 == name)?;
        if !self.plan.is_byte(self.program, character) {
            return None;
        }
        let byte = match &character.kind {
            ExprKind::Convert(narrow) => narrow,
            _ => character,
        };
        Some(self.value(byte).cast("u8").dot(format!("{method}()")))
    }

    /// `x.powf(y)` for `pow(x, y)`, in a program that cannot tell that `errno` is not set.
    pub(super) fn math_method(&mut self, name: &str, arguments: &[Expr]) -> Option<Code> {
        let method = math::method(name).or((name == "fmod").then_some("%"));
        let method = method.filter(|_| !self.plan.glue.reads_errno)?;
        let id = *self.program.linked_functions.get(name)?;
        let types = &self.program.functions[id].signature.parameters;
        if !arguments.iter().map(|argument| &argument.of_type).eq(types) {
            return None;
        }
        let receiver = self.value(arguments.first()?);
        Some(match (method, arguments.get(1).map(|other| self.value(other))) {
            ("%", Some(divisor)) => receiver.infix("%", divisor),
            (_, other) => {
                receiver.dot(format!("{method}({})", other.map(|one| one.text).unwrap_or_default()))
            }
        })
    }
}
