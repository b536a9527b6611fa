//! Initializers, with designators and with braces left out.

use std::collections::BTreeMap;

use super::{Parsed, Parser};
use crate::limits::Limit;
use crate::port::c::token::Kind;
use crate::port::c::{Class, Expr, ExprKind, Refusal, Type};

/// The values given so far to the parts of an aggregate.
type Parts = BTreeMap<usize, Expr>;

impl Parser<'_> {
    /// For an array of unknown length, the type of the result has the length.
    pub(super) fn initializer(&mut self, of_type: &Type) -> Parsed<Expr> {
        if of_type.is_array() && !self.is("{") && self.kind() != Kind::String {
            return Err(self.expected("`{`"));
        }
        self.part(of_type, &mut None, None)
    }

    /// `read` is a value that was read before it was known which part it is for. `old` is what
    /// earlier designators gave this part.
    fn part(&mut self, of_type: &Type, read: &mut Option<Expr>, old: Option<Expr>) -> Parsed<Expr> {
        let (start, is_handle) = (self.span(), self.program.is_handle(of_type));
        if is_handle && read.is_none() && self.is("{") {
            return self.listed_items(of_type);
        }
        let is_designated = read.is_none() && (self.is(".") || self.is("["));
        let is_braced = read.is_none() && self.eat("{");
        let is_aggregate = matches!(of_type, Type::Array(..) | Type::Record(_)) && !is_handle;
        let holds_text = matches!(of_type, Type::Array(element, _) if matches!(**element, Type::Int { bits: 8, .. } | Type::SignedChar));
        if is_braced && !is_aggregate && self.is("{") {
            *read = Some(self.nested(|parser| parser.initializer(of_type))?);
        }
        let is_single = !is_aggregate || (holds_text && self.kind() == Kind::String);
        if read.is_none() && !is_designated && !self.is("}") && (!is_braced || is_single) {
            *read = Some(self.assignment()?);
        }
        let is_text = |value: &Expr| holds_text && matches!(value.kind, ExprKind::String(_));
        let is_pair = |of_type: &Type| {
            matches!(self.program.class_of(of_type), Some(Class::Pair | Class::Entry(_)))
        };
        let is_whole = |value: &Expr| {
            value.of_type == *of_type || (is_pair(of_type) && is_pair(&value.of_type))
        };
        let made = match read.take_if(|one| !is_aggregate || is_whole(one) || is_text(one)) {
            Some(text) if is_text(&text) => {
                let (Type::Array(element, length), Type::Array(_, own)) = (of_type, &text.of_type)
                else {
                    unreachable!("both are arrays of characters")
                };
                Expr { of_type: Type::Array(element.clone(), length.or(*own)), ..text }
            }
            Some(value) => self.convert(value, of_type)?,
            None if !is_aggregate && !is_handle => {
                Expr::int(0, crate::port::c::INT, start).to(of_type)
            }
            None => {
                let mut parts = match old.filter(|_| is_designated).map(|old| old.kind) {
                    Some(ExprKind::List(parts)) => parts.into_iter().collect(),
                    _ => Parts::new(),
                };
                self.nested(|parser| parser.parts(of_type, is_braced, read, &mut parts))?;
                let of_type = match of_type {
                    Type::Array(element, None) => {
                        let length = parts.last_key_value().map_or(0, |last| *last.0 as i128 + 1);
                        self.array((**element).clone(), Some(length), start)?
                    }
                    _ => of_type.clone(),
                };
                Expr::new(ExprKind::List(parts.into_iter().collect()), of_type, self.since(start))
            }
        };
        if is_braced {
            self.eat(",");
            self.expect("}")?;
        }
        Ok(made)
    }

    fn parts(
        &mut self,
        of_type: &Type,
        is_braced: bool,
        read: &mut Option<Expr>,
        parts: &mut Parts,
    ) -> Parsed<()> {
        let is_union = matches!(of_type, Type::Record(id) if self.program.records[*id].is_union);
        let mut next = 0;
        while read.is_some() || !self.is("}") {
            let mut first = next;
            if read.is_none() && (self.is(".") || self.is("[")) {
                (first, next) = self.designator(of_type)?;
                self.eat("=");
            }
            let Some(inner) = self.type_of_part(of_type, next) else {
                return Err(Refusal::new(self.span(), "there is no room for this value"));
            };
            let value = self.part(&inner, read, parts.remove(&next))?;
            if is_union {
                parts.clear();
            }
            if first < next && !self.program.is_zero(&value) {
                let check = self.program.limits.check(Limit::MacroTokens, next - first);
                check.map_err(|limit| Refusal::over(limit, "this range", value.span))?;
                if !self.program.is_constant(&value) {
                    return Err(Refusal::unsupported(value.span, "this range", "use a loop"));
                }
                parts.extend((first..next).map(|position| (position, value.clone())));
            } else if first < next {
                parts.retain(|position, _| !(first..next).contains(position));
            }
            parts.insert(next, value);
            next += 1;
            let is_full = is_union || self.type_of_part(of_type, next).is_none();
            let is_for_outer = is_full || self.peek(1).is(".") || self.peek(1).is("[");
            if (!is_braced && is_for_outer) || !self.eat(",") {
                break;
            }
        }
        Ok(())
    }

    /// `.name`, `[3]` or GNU's `[0 ... 9]`, as the positions of a first and a last part.
    fn designator(&mut self, of_type: &Type) -> Parsed<(usize, usize)> {
        let (start, Type::Record(id)) = (self.at, of_type) else {
            let position =
                |index| usize::try_from(index).unwrap_or(usize::MAX).min(u32::MAX as usize);
            self.expect("[")?;
            let first = self.constant()?;
            let last = if self.eat("...") { self.constant()? } else { first };
            self.expect("]")?;
            return Ok((position(first), position(last)));
        };
        self.expect(".")?;
        let name = self.word()?;
        let path = self.path_to_member(*id, &name)?;
        if path.len() > 1 {
            // The anonymous member reads the designator again.
            self.at = start;
        }
        Ok((path[0], path[0]))
    }

    fn type_of_part(&self, of_type: &Type, position: usize) -> Option<Type> {
        match of_type {
            Type::Record(id) => {
                Some(self.program.records[*id].fields().get(position)?.of_type.clone())
            }
            Type::Array(element, length) if length.is_none_or(|length| position < length) => {
                Some((**element).clone())
            }
            _ => None,
        }
    }
}
