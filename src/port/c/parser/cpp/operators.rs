//! The operators of strings, streams, containers and iterators.

use super::cpp_refusal;
use super::methods::{operation, query};
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::{Class, Expr, Form, INT, Type};

impl Parser<'_> {
    /// Any binary operator.
    pub(in super::super) fn operate(
        &mut self,
        operator: &'static str,
        left: Expr,
        right: Expr,
    ) -> Parsed<Expr> {
        let span = left.span.to(right.span);
        let string = [&left, &right].into_iter().find(|one| self.program.is_string(&one.of_type));
        match (operator, string.map(|one| one.of_type.clone())) {
            ("<<", _) if self.program.is_stream(&left.of_type) => self.insertion(left, right),
            (">>", _) if self.program.is_stream(&left.of_type) => self.extraction(left, right),
            ("+" | "==" | "!=" | "<" | ">" | "<=" | ">=", Some(string)) => {
                let texts = [left, right].map(|one| self.as_text(one));
                let [Some(left), Some(right)] = texts else {
                    return Err(cpp_refusal(
                        span,
                        &format!("`{operator}` on these"),
                        "make both strings",
                    ));
                };
                if operator == "+" {
                    return Ok(query("joined", Form::Constructor, vec![left, right], string, span));
                }
                let order = query("compare_strings", Form::Function, vec![left, right], INT, span);
                self.binary(operator, order, Expr::int(0, INT, span))
            }
            _ if self.program.is_handle(&left.of_type) && !matches!(operator, "&&" | "||") => {
                Err(cpp_refusal(span, &format!("`{operator}` on this class"), "use a loop"))
            }
            _ => self.binary(operator, left, right),
        }
    }

    /// `object[index]`
    pub(in super::super) fn subscript(&mut self, object: Expr, index: Expr) -> Parsed<Expr> {
        if !self.program.is_handle(&object.of_type) {
            return self.deref(self.binary("+", object, index)?);
        }
        let span = self.since(object.span);
        self.method(object, "operator[]", vec![index], span)
    }

    /// `string += text`
    pub(in super::super) fn update_object(
        &mut self,
        object: Expr,
        operator: &str,
        value: Expr,
    ) -> Parsed<Expr> {
        let span = object.span.to(value.span);
        self.method(object, &format!("operator{operator}="), vec![value], span)
    }

    pub(in super::super) fn is_entry_pointer(&self, of_type: &Type) -> bool {
        let Type::Pointer(target) = of_type else { return false };
        matches!(self.program.class_of(target), Some(Class::Entry(_)))
    }

    /// Arithmetic on a map's iterator, of which there is only `++`.
    pub(in super::super) fn advanced(
        &self,
        operator: &str,
        iterator: Expr,
        step: &Expr,
    ) -> Parsed<Expr> {
        let (of_type, span) = (iterator.of_type.clone(), iterator.span);
        if operator != "+" || self.program.integer(step) != Some(1) {
            return Err(cpp_refusal(span, "a step back in a map", "walk it from `begin()`"));
        }
        Ok(query("next_entry", Form::Function, vec![iterator], of_type, span))
    }

    /// An iterator of a set points to the key alone.
    pub(in super::super) fn without_entry(&self, target: Expr) -> Expr {
        match self.program.class_of(&target.of_type) {
            Some(Class::Entry(map)) if map.mapped == Type::Void => self.program.member(target, 0),
            _ => target,
        }
    }

    /// A stream as a condition.
    pub(in super::super) fn is_usable(&self, stream: Expr) -> Parsed<Expr> {
        let span = stream.span;
        Ok(operation("is_usable", Form::Method, vec![self.referred(stream)?], Type::Bool, span))
    }
}
