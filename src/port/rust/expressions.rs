//! Expressions, for their value or for their effect.

use super::Writer;
use super::code::{self, Code, Level};
use super::places::Place;
use crate::port::c::{
    Assignment, ConstantOrigin, DOUBLE, Expr, ExprKind, INT, Notation, Refusal, StatementKind, Type,
};

impl Writer<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Code {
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
            ExprKind::Function(id) => self.function_pointer(*id, at),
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
                Code::new(
                    format!("if {condition} {{ {then} }} else {{ {otherwise} }}"),
                    Level::Block,
                )
            }
            ExprKind::Comma(first, last) => {
                Code::block(format!("{} {}", self.effect(first), self.value(last).exact()))
            }
            ExprKind::Assign { target, value, kind } => {
                Code::block(self.assignment(target, value, *kind, true))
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
            ExprKind::Comma(first, last) => format!("{} {}", self.effect(first), self.effect(last)),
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

    /// Statements, and after them the value if it `is_used`.
    fn assignment(
        &mut self,
        target: &Expr,
        value: &Expr,
        kind: Assignment,
        is_used: bool,
    ) -> String {
        let (program, plan, mut text) = (self.program, self.plan, String::new());
        let mut place = self.place(target);
        let is_rust = matches!(place, Place::Rust(_));
        let operand = operand_of(value).filter(|_| kind != Assignment::Plain);
        if let (true, false, Some((operator, operand))) = (
            is_rust && value.of_type.is_float(),
            is_used,
            operand.filter(|_| matches!(value.kind, ExprKind::Binary(..))),
        ) {
            return format!("{} {operator}= {};", place.read(), self.value(operand));
        }

        // gcc computes an operand that has effects before it looks at the target. Only a plain
        // call comes after the target's address. In C++ the value always comes first.
        let is_fixed = plan.is_inert(program, target)
            || (kind == Assignment::Plain && target.whole().variable().is_some());
        let is_early = !is_fixed
            && match program.is_cpp {
                false => {
                    plan.has_effects(program, value) && value.pointed().direct_call().is_none()
                }
                true => {
                    let first = operand.map_or(value, |operand| operand.1);
                    let has_effects =
                        [first, target].iter().any(|one| plan.has_effects(program, one));
                    has_effects && !plan.is_inert(program, first)
                }
            };
        let mut early = None;
        if is_early {
            let first = operand.map_or(value, |operand| operand.1);
            let is_address_inert = matches!(&target.whole().kind, ExprKind::Deref(pointer) if plan.is_inert(program, pointer));
            if kind != Assignment::Plain || !is_address_inert {
                text += &format!("let yyoperand = {}; ", self.value(first).exact());
                early = Some(replaced(value, first, "yyoperand"));
            }
        }
        let value = early.as_ref().unwrap_or(value);
        if let (Place::Memory(pointer), true) = (
            &place,
            (kind != Assignment::Plain && plan.has_effects(program, target))
                || (is_used && plan.has_effects(program, value)),
        ) {
            text += &format!("let yyplace = {pointer}; ");
            place = Place::Memory(Code::atom("yyplace"));
        }

        let keeps_old = is_used && kind == Assignment::Postfix;
        if keeps_old {
            text += &format!("let yyvalue = {}; ", place.read());
        }
        self.current.push(if keeps_old { Code::atom("yyvalue") } else { place.read() });
        let mut new = self.value(value);
        self.current.pop();
        let rereads = is_rust
            || (target.whole().variable().is_some() && !matches!(place, Place::Scanner(..)));
        if is_used && !keeps_old && !rereads {
            text += &format!("let yyvalue = {}; ", new.exact());
            new = Code::atom("yyvalue");
        }
        text += &place.write(&new).unwrap_or_else(|| {
            self.refuse(Refusal::unsupported(
                target.span,
                "an assignment to this",
                "use a variable of your own",
            ))
            .text
        });
        match is_used {
            true if rereads && !keeps_old => format!("{text}; {}", place.read()),
            true => format!("{text}; yyvalue"),
            false => text + ";",
        }
    }

    /// The step of a `for`. A counter needs no wrapping, since its overflow is undefined.
    pub(super) fn step(&mut self, step: &Expr) -> String {
        if let ExprKind::Assign { target, value, kind: Assignment::Update | Assignment::Postfix } =
            &step.kind
            && let ExprKind::Binary(operator @ ("+" | "-"), _, by) = &value.kind
            && matches!(target.of_type, Type::Int { is_signed: true, .. })
            && target.variable().is_some()
            && self.plan.is_inert(self.program, target)
            && self.program.integer(by) == Some(1)
        {
            return format!("{} {operator}= 1;", self.value(target));
        }
        self.effect(step)
    }

    fn aggregate(&mut self, expr: &Expr, parts: &[(usize, Expr)]) -> Code {
        let Type::Record(id) = expr.of_type else {
            let (open, elements, close) = self.elements(expr, parts);
            let elements: Vec<String> =
                elements.iter().map(|element| self.value(element).text).collect();
            return Code::atom(format!("{open}{}{close}", elements.join(", ")));
        };
        let (record, name) = (&self.program.records[id], self.of_type(&expr.of_type, expr.span));
        let mut fields = Vec::new();
        for (position, value) in parts {
            let (value, field) = (self.value(value), &self.names.fields[id][*position]);
            if record.is_union {
                return Code::atom(format!("clib::zero::<{name}>().set_{field}({value})"));
            }
            fields.push(format!("{field}: {value}"));
        }
        match parts.len() {
            0 => return self.zero(&expr.of_type, expr.span),
            count if count < record.fields().len() => fields.push("..clib::zero()".to_owned()),
            _ => {}
        }
        Code::new(format!("{name} {{ {} }}", fields.join(", ")), Level::Block)
    }

    /// An array's elements up to the last that is given, and the text around them.
    pub(super) fn elements(
        &mut self,
        array: &Expr,
        parts: &[(usize, Expr)],
    ) -> (String, Vec<Expr>, &'static str) {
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
            Some(length) if *length != elements.len() || self.host != super::Host::Static => {
                (format!("clib::padded::<{name}, {length}>(&["), elements, "])")
            }
            _ => ("[".to_owned(), elements, "]"),
        }
    }
}

/// In `target += operand`, the operator and the operand.
fn operand_of(value: &Expr) -> Option<(&'static str, &Expr)> {
    match &value.kind {
        ExprKind::Convert(inner) => operand_of(inner),
        ExprKind::Binary(operator, _, operand) => Some((operator, operand)),
        _ => None,
    }
}

/// `value`, with a variable for its `operand`, which may be all of it.
fn replaced(value: &Expr, operand: &Expr, name: &'static str) -> Expr {
    let kind = match &value.kind {
        _ if std::ptr::eq(value, operand) => ExprKind::Computed(name.to_owned()),
        ExprKind::Convert(inner) => ExprKind::Convert(replaced(inner, operand, name).into()),
        ExprKind::Binary(operator, left, right) => {
            ExprKind::Binary(operator, left.clone(), replaced(right, operand, name).into())
        }
        other => other.clone(),
    };
    Expr::new(kind, value.of_type.clone(), value.span)
}
