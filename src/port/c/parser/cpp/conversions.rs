//! The conversions that C++ adds: to references, to strings, and between pairs.

use super::cpp_refusal;
use super::methods::query;
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::{Assignment, CHAR, Class, Expr, ExprKind, Form, Type};

/// How well an argument fits a parameter. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Exact,
    Promotion,
    Conversion,
    Construction,
}

impl Parser<'_> {
    /// None if C's own rules are to decide.
    pub(in super::super) fn convert_in_cpp(&self, value: &Expr, to: &Type) -> Option<Parsed<Expr>> {
        let (program, from) = (&*self.program, &value.of_type);
        Some(match (program.class_of(from), to) {
            _ if from == to => return None,
            (_, Type::Reference(target)) => self.bound(value.clone(), target),
            (Some(Class::Stream(_)), Type::Bool) => self.is_usable(value.clone()),
            _ if program.is_string(to) => {
                let text = self.as_text(value.clone())?;
                Ok(query("of", Form::Constructor, vec![text], to.clone(), value.span))
            }
            (Some(Class::Pair | Class::Entry(_)), _)
                if program.class_of(to) == Some(&Class::Pair) =>
            {
                self.as_pair(value.clone(), to)
            }
            _ => return None,
        })
    }

    /// A string, a `char *` or a character, as the library reads it.
    pub(super) fn as_text(&self, value: Expr) -> Option<Expr> {
        let value = match value.of_type.decayed() {
            of_type if of_type.is_number() => value.to(&CHAR),
            of_type if of_type == CHAR.pointer() || self.program.is_string(&of_type) => {
                value.decayed()
            }
            _ => return None,
        };
        Some(value.to(&Type::Text))
    }

    fn as_pair(&self, value: Expr, to: &Type) -> Parsed<Expr> {
        let Type::Record(id) = to else { unreachable!("a pair is a struct") };
        let (span, fields) = (value.span, self.program.records[*id].fields());
        let own = self.program.record_of(&value).fields().iter().map(|field| &field.of_type);
        if own.eq(fields.iter().map(|field| &field.of_type)) {
            let pointer = self.referred(value)?.to(&to.clone().pointer());
            return Ok(Expr::new(ExprKind::Deref(pointer.into()), to.clone(), span));
        }
        let ExprKind::List(parts) = value.kind else {
            return Err(cpp_refusal(span, "a conversion between pairs", "use `make_pair`"));
        };
        let convert =
            |(at, part): (usize, Expr)| Ok((at, self.convert(part, &fields[at].of_type)?));
        let parts = parts.into_iter().map(convert).collect::<Parsed<_>>()?;
        Ok(Expr::new(ExprKind::List(parts), to.clone(), span))
    }

    /// The pointer that stands for a reference to `target`.
    fn bound(&self, value: Expr, target: &Type) -> Parsed<Expr> {
        let are_streams = [&value.of_type, target].iter().all(|one| self.program.is_stream(one));
        let is_same = are_streams || value.of_type == *target;
        let value = if is_same { value } else { self.convert(value, target)? };
        Ok(self.referred(value)?.to(&target.clone().pointer()))
    }

    /// Its address. A value that has none gets one until the end of its statement.
    pub(super) fn referred(&self, value: Expr) -> Parsed<Expr> {
        let (of_type, span) = (value.of_type.clone().pointer(), value.span);
        match value.kind {
            ExprKind::Conditional(parts) if parts[1..].iter().all(Expr::is_place) => {
                let [condition, then, otherwise] = *parts;
                self.choice(condition, self.referred(then)?, self.referred(otherwise)?)
            }
            ExprKind::Assign { kind: Assignment::Plain | Assignment::Update, .. } => Err(
                cpp_refusal(span, "a reference to an assignment", "assign in a statement before"),
            ),
            _ if value.is_place() => self.address(value),
            _ => Ok(Expr::new(ExprKind::Address(value.into()), of_type, span)),
        }
    }

    /// None if the argument does not fit at all.
    pub(super) fn rank(&self, argument: &Expr, parameter: &Type) -> Option<Rank> {
        let to = match parameter {
            Type::Reference(target) => target,
            Type::Text => &CHAR.pointer(),
            _ => parameter,
        };
        let (program, from) = (&*self.program, &argument.of_type.decayed());
        let is_null = (from.is_integer() || *from == Type::Void.pointer())
            && program.integer(argument) == Some(0);
        let takes_pointers = *to == Type::Bool || *to == Type::Void.pointer();
        let are_functions = from.signature().is_some() && to.signature().is_some();
        match (program.class_of(from), program.class_of(to)) {
            _ if from == to || argument.of_type == *to => Some(Rank::Exact),
            _ if from.is_number() && from.as_argument() == *to => Some(Rank::Promotion),
            _ if from.is_number() && to.is_number() => Some(Rank::Conversion),
            _ if (is_null && to.is_pointer())
                || (from.is_pointer() && takes_pointers)
                || are_functions =>
            {
                Some(Rank::Conversion)
            }
            (Some(Class::Stream(_)), Some(Class::Stream(_))) => Some(Rank::Conversion),
            (None, Some(Class::String)) if *from == CHAR.pointer() => Some(Rank::Construction),
            (Some(Class::Pair | Class::Entry(_)), Some(Class::Pair)) => Some(Rank::Construction),
            _ => None,
        }
    }

    /// The type of `c ? one : other`, where C's rule is not C++'s.
    pub(in super::super) fn common_in_cpp(&self, one: &Type, other: &Type) -> Option<Type> {
        let string = [one, other].into_iter().find(|of_type| self.program.is_string(of_type));
        let same = Some(one).filter(|_| self.program.is_cpp && one == other);
        string.or(same).map(Type::decayed)
    }
}
