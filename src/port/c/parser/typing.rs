//! Builds expressions with their types, and with each conversion that C implies.

use super::{FILE_SCOPE, Parsed, Parser};
use crate::port::c::token::Token;
use crate::port::c::{
    Assignment, CHAR, Expr, ExprKind, INT, LONG, RecordId, Refusal, Signature, Type,
};

impl Expr {
    /// As a value: an array or a function gives its address.
    pub(super) fn decayed(self) -> Expr {
        let of_type = self.of_type.decayed();
        self.to(&of_type)
    }
}

impl Parser<'_> {
    pub(super) fn convert(&self, value: Expr, to: &Type) -> Parsed<Expr> {
        if let Some(converted) = self.convert_in_cpp(&value, to) {
            return converted;
        }
        let (value, to) = (value.decayed(), if *to == Type::Text { &CHAR.pointer() } else { to });
        let from = &value.of_type;
        let mixes = (from.is_float() && to.is_pointer()) || (from.is_pointer() && to.is_float());
        if from == to || *to == Type::Void || (from.is_scalar() && to.is_scalar() && !mixes) {
            return Ok(value.to(to));
        }
        Err(Refusal::new(value.span, "this value cannot be converted to the type that is needed"))
    }

    pub(super) fn scalar(&self, value: Expr) -> Parsed<Expr> {
        let value = value.decayed();
        match value.of_type.is_scalar() {
            _ if self.program.is_stream(&value.of_type) => self.is_usable(value),
            true => Ok(value),
            false => Err(Refusal::new(value.span, "expected a number or a pointer")),
        }
    }

    pub(super) fn signed(&self, sign: &str, operand: Expr) -> Parsed<Expr> {
        let (operand, sign) = (self.scalar(operand)?, char::from(sign.as_bytes()[0]));
        let (span, promoted) = (operand.span, operand.of_type.promoted());
        match sign {
            '!' => Ok(Expr::new(ExprKind::Unary(sign, operand.into()), self.truth(), span)),
            _ if promoted.is_pointer() || (sign == '~' && promoted.is_float()) => {
                Err(Refusal::new(span, format!("`{sign}` cannot take this")))
            }
            '+' => Ok(operand.to(&promoted)),
            _ => Ok(Expr::new(ExprKind::Unary(sign, operand.to(&promoted).into()), promoted, span)),
        }
    }

    pub(super) fn binary(&self, operator: &'static str, left: Expr, right: Expr) -> Parsed<Expr> {
        let span = left.span.to(right.span);
        let (mut left, mut right) = (self.scalar(left)?, self.scalar(right)?);
        // A null pointer takes the type of what it is compared with.
        let is_null_first = matches!(operator, "==" | "!=") && self.program.is_zero(&left);
        if (operator == "+" || is_null_first) && right.of_type.is_pointer() {
            (left, right) = (right, left);
        }
        if matches!(operator, "+" | "-") && self.is_entry_pointer(&left.of_type) {
            return self.advanced(operator, left, &right);
        }
        let (one, other) = (left.of_type.clone(), right.of_type.clone());
        let compares = matches!(operator, "==" | "!=" | "<" | ">" | "<=" | ">=");
        let are_whole = one.is_integer() && other.is_integer();
        let are_numbers = one.is_number() && other.is_number();
        let (common, promoted, truth) = (one.common(&other), one.promoted(), self.truth());
        let [for_left, for_right, result] = match operator {
            "&&" | "||" => [&one, &other, &truth],
            "<<" | ">>" if are_whole => [&promoted, &other, &promoted],
            "%" | "&" | "|" | "^" if are_whole => [&common; 3],
            "+" | "-" | "*" | "/" if are_numbers => [&common; 3],
            "+" | "-" if one.is_pointer() && other.is_integer() => [&one, &other, &one],
            "-" if one.is_pointer() && other.is_pointer() => [&one, &one, &LONG],
            _ if compares && are_numbers => [&common, &common, &truth],
            _ if compares && one.is_pointer() && !other.is_float() => [&one, &one, &truth],
            _ if compares && one.is_integer() => [&other, &other, &truth],
            _ => {
                return Err(Refusal::new(span, format!("`{operator}` cannot take these operands")));
            }
        };
        let kind = ExprKind::Binary(operator, left.to(for_left).into(), right.to(for_right).into());
        Ok(Expr::new(kind, result.clone(), span))
    }

    pub(super) fn choice(&self, condition: Expr, then: Expr, otherwise: Expr) -> Parsed<Expr> {
        let span = condition.span.to(otherwise.span);
        let of_type = match (then.of_type.decayed(), otherwise.of_type.decayed()) {
            (Type::Void, _) | (_, Type::Void) => Type::Void,
            (one, other) if one.is_number() && other.is_number() => one.common(&other),
            (one, other) if one.is_integer() || self.program.integer(&then) == Some(0) => {
                if other.is_pointer() { other } else { one }
            }
            (one, _) => one,
        };
        let of_type = self.common_in_cpp(&then.of_type, &otherwise.of_type).unwrap_or(of_type);
        let parts = [
            self.scalar(condition)?,
            self.convert(then, &of_type)?,
            self.convert(otherwise, &of_type)?,
        ];
        Ok(Expr::new(ExprKind::Conditional(parts.into()), of_type, span))
    }

    pub(super) fn assign(&self, target: Expr, value: Expr, kind: Assignment) -> Parsed<Expr> {
        if !target.is_place() || target.of_type.is_array() {
            return Err(Refusal::new(target.span, "this cannot be assigned to"));
        }
        let (of_type, span) = (target.of_type.clone(), target.span.to(value.span));
        let value = self.convert(value, &of_type)?.into();
        Ok(Expr::new(ExprKind::Assign { target: target.into(), value, kind }, of_type, span))
    }

    /// `target += operand`
    pub(super) fn update(
        &self,
        target: Expr,
        operator: &'static str,
        operand: Expr,
        kind: Assignment,
    ) -> Parsed<Expr> {
        let current = Expr::new(ExprKind::Current, target.of_type.clone(), target.span);
        self.assign(target, self.binary(operator, current, operand)?, kind)
    }

    /// `++` or `--`
    pub(super) fn step(&self, target: Expr, operator: &Token, kind: Assignment) -> Parsed<Expr> {
        let sign = if operator.is("++") { "+" } else { "-" };
        self.update(target, sign, Expr::int(1, INT, operator.span), kind)
    }

    pub(super) fn address(&self, place: Expr) -> Parsed<Expr> {
        let (of_type, span) = (place.of_type.clone().pointer(), place.span);
        match place.kind {
            ExprKind::Deref(pointer) => Ok(*pointer),
            ExprKind::Function(_) | ExprKind::String(_) => Ok(place.decayed().to(&of_type)),
            _ if place.is_place() => Ok(Expr::new(ExprKind::Address(place.into()), of_type, span)),
            _ => Err(Refusal::new(span, "this has no address")),
        }
    }

    pub(super) fn deref(&self, pointer: Expr) -> Parsed<Expr> {
        let (span, pointer) = (pointer.span, pointer.decayed());
        match (pointer.of_type.element().cloned(), &pointer.kind) {
            (None, _) => Err(Refusal::new(span, "this is not a pointer")),
            (Some(Type::Function(_)), _) => Ok(pointer),
            (_, ExprKind::Address(place)) => Ok((**place).clone()),
            (Some(element), _) => {
                Ok(self.without_entry(Expr::new(ExprKind::Deref(pointer.into()), element, span)))
            }
        }
    }

    pub fn member(&self, mut record: Expr, name: &Token) -> Parsed<Expr> {
        let Type::Record(id) = record.of_type else {
            return Err(Refusal::new(record.span, "this is not a struct or a union"));
        };
        for position in self.path_to_member(id, name)? {
            record = self.program.member(record, position);
        }
        Ok(record)
    }

    /// The positions of the anonymous members on the way, and then the member's own.
    pub(super) fn path_to_member(&self, id: RecordId, name: &Token) -> Parsed<Vec<usize>> {
        if let Some(&position) = self.program.records[id].positions.get(&*name.text) {
            return Ok(vec![position]);
        }
        for (position, field) in self.program.records[id].fields().iter().enumerate() {
            let rest = match field.of_type {
                Type::Record(inner) if field.name.is_empty() => {
                    self.path_to_member(inner, name).ok()
                }
                _ => None,
            };
            if let Some(rest) = rest {
                return Ok([vec![position], rest].concat());
            }
        }
        Err(Refusal::new(name.span, format!("there is no member `{}`", name.text)))
    }

    /// Every unit sees the library's prototypes. A call that does not fit one is for a function of
    /// the author's with that name, which C lets it call undeclared.
    fn is_for_namesake(&self, callee: &Expr, arguments: &[Expr]) -> bool {
        let (ExprKind::Function(id), Some(signature)) = (&callee.kind, callee.of_type.signature())
        else {
            return false;
        };
        let name = self.program.functions[*id].name.as_str();
        let is_undeclared =
            self.scopes[FILE_SCOPE..].iter().all(|one| !one.names.contains_key(name));
        let misfits = |(parameter, argument): (&Type, &Expr)| {
            let is_address = argument.of_type.decayed().is_pointer();
            parameter.is_number() && *parameter != Type::Bool && is_address
                || (!parameter.is_number() && argument.of_type.is_float())
        };
        let count = signature.parameters.len();
        is_undeclared
            && signature.is_prototype
            && !name.starts_with("yy")
            && (arguments.len() < count
                || (arguments.len() > count && !signature.is_variadic)
                || signature.parameters.iter().zip(arguments).any(misfits))
    }

    /// The arguments are converted as far as the caller's declaration tells.
    pub(super) fn call(&self, callee: Expr, arguments: Vec<Expr>) -> Parsed<Expr> {
        let (span, Some(signature)) = (callee.span, callee.of_type.signature().cloned()) else {
            return Err(Refusal::new(callee.span, "this is not a function"));
        };
        if self.is_for_namesake(&callee, &arguments) {
            let implicit = Signature { is_prototype: false, result: INT, ..(*signature).clone() };
            return self
                .call(Expr { of_type: Type::Function(implicit.into()), ..callee }, arguments);
        }
        let declared = if signature.is_prototype { &signature.parameters[..] } else { &[] };
        // A reentrant scanner's functions take the scanner last; here a thread has only one.
        let is_of_lex = matches!(callee.pointed().kind, ExprKind::Function(id) if {
            let function = &self.program.functions[id];
            function.is_library && (function.name.starts_with("yy") || function.name == "input")
        });
        let is_open = signature.is_variadic || !signature.is_prototype || is_of_lex;
        if arguments.len() < declared.len() || (arguments.len() > declared.len() && !is_open) {
            let count = crate::diagnostics::counted(declared.len(), "argument");
            return Err(Refusal::new(span, format!("this function takes {count}")));
        }
        let convert = |(at, argument): (usize, Expr)| {
            let of_type =
                declared.get(at).cloned().unwrap_or_else(|| argument.of_type.as_argument());
            self.convert(argument, &of_type)
        };
        let arguments = arguments.into_iter().enumerate().map(convert).collect::<Parsed<_>>()?;
        let is_named = matches!(callee.pointed().kind, ExprKind::Function(_));
        let callee = if is_named { callee.pointed().clone() } else { callee };
        let call =
            Expr::new(ExprKind::Call(callee.into(), arguments), signature.result.erased(), span);
        if let Type::Reference(_) = signature.result { self.deref(call) } else { Ok(call) }
    }
}
