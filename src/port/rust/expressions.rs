//! Expressions, for their value or for their effect.

use super::Writer;
use super::code::{self, Code, Level};
use super::places::Place;
use crate::port::c::{
    ConstantOrigin, DOUBLE, Expr, ExprKind, INT, Notation, Refusal, StatementKind, Type,
};

impl Writer<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Code {
        if let Some(refusal) = self.refuse_inspection(expr) {
            return refusal;
        }
        let (of_type, at) = (&expr.of_type, expr.span);
        match &expr.kind {
            ExprKind::Int(value, notation) => self.integer(*value, *notation, of_type, at),
            ExprKind::Float(value) => self.float(*value, of_type, at),
            ExprKind::String(bytes) => {
                let exact = format!(
                    "clib::chars::<{}>({})",
                    self.of_type(of_type, at).trim_matches(['[', ']']).replace(';', ","),
                    code::string(bytes)
                );
                Code {
                    exact: Some(exact),
                    ..Code::atom(format!("clib::chars({})", code::string(bytes)))
                }
            }
            ExprKind::Variable(id) if self.plan.texts.contains(id) => {
                Code::atom(format!("Ptr::of_text({})", self.names.variables[*id]))
            }
            ExprKind::Variable(_) if *of_type == Type::VaList => {
                self.place(expr).read().dot("clone()")
            }
            ExprKind::Variable(_) | ExprKind::Member(..) | ExprKind::Deref(_) => {
                self.place(expr).read()
            }
            ExprKind::Function(id) => self.function_pointer(*id, &of_type.decayed(), at),
            ExprKind::Constant(id) => match &self.program.constants[*id] {
                constant if constant.origin == ConstantOrigin::Numbered => {
                    let number = self.value(&constant.value);
                    Code::atom(format!("{} /* {} */", number.exact(), constant.name))
                }
                _ => Code::atom(&self.names.constants[*id]),
            },
            ExprKind::SizeOf(of_type) => self.size_of(of_type),
            ExprKind::Unary(operator, operand) => self.unary(expr, *operator, operand),
            ExprKind::Binary(operator, left, right) => self.binary(expr, operator, left, right),
            ExprKind::Conditional(parts) => {
                let [condition, then, otherwise] = &**parts;
                let (condition, then, otherwise) =
                    (self.condition(condition), self.value(then), self.value(otherwise));
                let then = if otherwise.exact.is_some() { then.exact() } else { then };
                // Each function has a type of its own.
                let (then, otherwise) = match of_type.signature() {
                    Some(_) => (then.exact(), otherwise.exact()),
                    None => (then, otherwise),
                };
                Code::new(
                    format!("if {condition} {{ {then} }} else {{ {otherwise} }}"),
                    Level::Block,
                )
            }
            ExprKind::Comma(first, last) => {
                let effects = self.effect(first);
                self.value(last).exact().after(&if effects.is_empty() {
                    effects
                } else {
                    effects + " "
                })
            }
            ExprKind::Assign { target, value, kind } => {
                match self.assignment(target, value, *kind, true) {
                    // `x = x` leaves no statement.
                    text if !text.contains(';') => self.value(target),
                    text => Code::block(text),
                }
            }
            ExprKind::Computed(name) => Code::atom(name),
            ExprKind::Current => self.current.last().cloned().expect("it is inside an assignment"),
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments, true),
            ExprKind::Standard(operation, arguments) => {
                let code = self.standard(expr, *operation, arguments);
                if *of_type == Type::Bool { code.cast("u8") } else { code }
            }
            ExprKind::Convert(inner) if *of_type == Type::Text => self.any_text(inner),
            ExprKind::Convert(inner) => self.converted(inner, of_type),
            ExprKind::Address(value) if expr.is_address_of_temporary() => {
                self.temporary(value).dot("ptr()")
            }
            ExprKind::Address(place) => match self.place(place) {
                Place::Scanner(..) => {
                    self.refuse(Refusal::unsupported(at, "this address", "take that of a copy"))
                }
                place => place.address(),
            },
            ExprKind::List(parts) => self.aggregate(expr, parts),
            ExprKind::NextArgument(list) => {
                self.place(list).read().dot(format!("next::<{}>()", self.of_type(of_type, at)))
            }
            ExprKind::Block(statements) => {
                self.lints.extend((statements.len() == 1).then_some("unused_braces"));
                Code::block(self.write(None, |writer| match statements.split_last() {
                    Some((last, others)) if *of_type != Type::Void => {
                        writer.statements(others);
                        let StatementKind::Expr(last) = &last.kind else {
                            unreachable!("it has a type")
                        };
                        let value = writer.converted(last, of_type).exact();
                        writer.page.put(&value.text);
                    }
                    _ => writer.statements(statements),
                }))
            }
            ExprKind::Keyword(word @ "YYRECOVERING()") => Code::atom(*word).cast("i32"),
            ExprKind::Keyword(_) => Code::block(format!("{} 0", self.effect(expr))),
        }
    }

    /// For a generic parameter, where a bare number would be an `i32` or an `f64`.
    pub(super) fn argument(&mut self, expr: &Expr) -> Code {
        let value = self.value(expr);
        if expr.of_type == INT || expr.of_type == DOUBLE { value } else { value.exact() }
    }

    /// Statements that do what the expression does.
    pub(super) fn effect(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Assign { target, value, kind } => {
                self.assignment(target, value, *kind, false)
            }
            ExprKind::Call(callee, arguments) => {
                if let Some(refusal) = self.refuse_inspection(expr) {
                    return refusal.text + ";";
                }
                match self.call(expr, callee, arguments, false).text {
                    nothing if nothing == "()" => String::new(),
                    call => call + ";",
                }
            }
            ExprKind::Standard(operation, arguments) => {
                self.standard(expr, *operation, arguments).text + ";"
            }
            ExprKind::Convert(inner) => self.effect(inner),
            ExprKind::Deref(inner) if self.program.is_cpp => self.effect(inner),
            ExprKind::Comma(first, last) => {
                format!("{} {}", self.effect(first), self.effect(last)).trim().to_owned()
            }
            ExprKind::Conditional(parts) => {
                let [condition, then, otherwise] = &**parts;
                let (condition, then) = (self.condition(condition), self.effect(then));
                format!("if {condition} {{ {then} }} else {{ {} }}", self.effect(otherwise))
            }
            ExprKind::Binary(operator @ ("&&" | "||"), left, right) => {
                format!("if {} {{ {} }}", self.test(left, *operator == "&&"), self.effect(right))
            }
            ExprKind::Keyword(word) => self.keyword(word, expr.span),
            _ if !self.plan.has_effects(self.program, expr) => String::new(),
            _ => format!("let _ = {};", self.value(expr)),
        }
    }

    fn aggregate(&mut self, expr: &Expr, parts: &[(usize, Expr)]) -> Code {
        let Type::Record(id) = expr.of_type else {
            if self.program.is_zero(expr) {
                return self.zero(&expr.of_type, expr.span);
            }
            let (open, elements, close) = self.elements(expr, parts);
            let codes: Vec<Code> = elements.iter().map(|one| self.array_element(one)).collect();
            let joined = |first: Code| {
                let texts =
                    [first].into_iter().chain(codes[1..].iter().cloned()).map(|one| one.text);
                format!("{open}{}{close}", texts.collect::<Vec<_>>().join(", "))
            };
            let exact = Some(joined(codes[0].clone().exact()));
            return Code { exact, ..Code::atom(joined(codes[0].clone())) };
        };
        let (record, name) = (&self.program.records[id], self.of_type(&expr.of_type, expr.span));
        let mut fields = Vec::new();
        for (position, value) in parts {
            let (value, field) = (self.value(value), &self.names.fields[id][*position]);
            if record.is_union {
                return Code::atom(format!("{name}::default().set_{field}({value})"));
            }
            fields.push(format!("{field}: {value}"));
        }
        match parts.len() {
            0 => return self.zero(&expr.of_type, expr.span),
            count if count < record.fields().len() => {
                fields.push(format!("..{}", self.zero(&expr.of_type, expr.span)))
            }
            _ => {}
        }
        Code::new(format!("{name} {{ {} }}", fields.join(", ")), Level::Block)
    }

    /// An array's elements up to the last that is given, and the text around them.
    pub(super) fn elements(
        &mut self,
        array: &Expr,
        parts: &[(usize, Expr)],
    ) -> (String, Vec<Expr>, String) {
        let Type::Array(element, length) = &array.of_type else { unreachable!("it is no record") };
        let zero = match element.is_scalar() {
            true => ExprKind::Int(0, Notation::Decimal),
            false => ExprKind::List(Vec::new()),
        };
        let mut elements = Vec::new();
        for (position, value) in parts {
            elements.resize(*position, Expr::new(zero.clone(), (**element).clone(), array.span));
            elements.push(value.clone());
        }
        let name = self.of_type(element, array.span);
        match length {
            Some(length) if *length != elements.len() => {
                let close = format!("], {})", self.zero(element, array.span));
                (format!("clib::padded::<{name}, {length}>(&["), elements, close)
            }
            _ => ("[".to_owned(), elements, "]".to_owned()),
        }
    }

    pub(super) fn array_element(&mut self, element: &Expr) -> Code {
        let value = self.value(element);
        // Each function has a type of its own.
        if element.of_type.signature().is_some() { value.exact() } else { value }
    }
}
