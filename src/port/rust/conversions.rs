//! Literals, and C's conversions.

use std::f64::consts;

use super::Writer;
use super::code::{Code, Level};
use crate::port::c::{CHAR, DOUBLE, Expr, ExprKind, INT, LONG, Notation, Refusal, SIZE, Type};
use crate::source::Span;

const NAMED_FLOATS: [(&str, f64); 14] = [
    ("E", consts::E),
    ("FRAC_1_PI", consts::FRAC_1_PI),
    ("FRAC_1_SQRT_2", consts::FRAC_1_SQRT_2),
    ("FRAC_2_PI", consts::FRAC_2_PI),
    ("FRAC_2_SQRT_PI", consts::FRAC_2_SQRT_PI),
    ("FRAC_PI_2", consts::FRAC_PI_2),
    ("FRAC_PI_4", consts::FRAC_PI_4),
    ("LN_10", consts::LN_10),
    ("LN_2", consts::LN_2),
    ("LOG10_E", consts::LOG10_E),
    ("LOG2_E", consts::LOG2_E),
    ("PI", consts::PI),
    ("SQRT_2", consts::SQRT_2),
    ("TAU", consts::TAU),
];

/// Whether the number is the constant, cut or rounded to two decimals or more.
fn is_close(number: f64, constant: f64) -> bool {
    let decimals = number.to_string().split_once('.').map_or(0, |parts| parts.1.len());
    decimals >= 2 && (number - constant).abs() < 0.1_f64.powi(decimals.min(7) as i32)
}

impl Writer<'_> {
    pub(super) fn integer(
        &mut self,
        value: i128,
        notation: Notation,
        of_type: &Type,
        at: Span,
    ) -> Code {
        let name = self.of_type(of_type, at);
        match (notation, of_type) {
            _ if self.is_mapped(of_type) && value == 0 => self.zero(of_type, at),
            _ if self.is_mapped(of_type) => self.refuse_use(of_type, at),
            (_, Type::Float(32)) => self.float((value as f32).into(), of_type, at),
            (_, Type::Float(_)) => self.float(value as f64, of_type, at),
            (_, Type::Pointer(element)) if self.plan.memory.is_typed(element) => match &**element {
                Type::Function(signature) => {
                    let exact = Some(format!("None::<{}>", self.names.of_function(signature)));
                    Code { exact, ..Code::atom("None") }
                }
                _ => self.of_ref(of_type, "NULL", at),
            },
            (_, Type::Pointer(element)) => {
                let exact = format!("Ptr::<{}>::", self.of_type(element, at));
                match SIZE.wrap(value) {
                    0 => Code { exact: Some(exact + "NULL"), ..Code::atom("Ptr::NULL") },
                    address => Code::atom(format!("{exact}from_address({address})")),
                }
            }
            (Notation::Character, Type::Int { .. }) if (1..128).contains(&value) => {
                let character = Code::atom(format!("{:?}", char::from(value as u8)));
                let byte = Code::atom(format!("b'{}'", (value as u8).escape_ascii()));
                match name.as_str() {
                    "u8" => byte,
                    "i8" => byte.cast("i8"),
                    _ => character.cast(&name),
                }
            }
            (Notation::Hexadecimal, _) if of_type.wrap(value) >= 0 => {
                Code::number(&format!("{:#x}", of_type.wrap(value)), &name)
            }
            _ => Code::number(&of_type.wrap(value).to_string(), &name),
        }
    }

    pub(super) fn float(&mut self, value: f64, of_type: &Type, at: Span) -> Code {
        let name = self.of_type(of_type, at);
        let digits = match of_type {
            Type::Float(32) => format!("{:?}", value as f32),
            _ => format!("{value:?}"),
        };
        match NAMED_FLOATS.iter().find(|known| is_close(value.abs(), known.1)) {
            Some(known) if known.1 == value && *of_type == DOUBLE => {
                return Code::atom(format!("std::f64::consts::{}", known.0));
            }
            // The author's digits must stay, since they show in the results.
            Some(_) => drop(self.lints.insert("clippy::approx_constant")),
            None => {}
        }
        match digits.strip_suffix("inf") {
            Some(sign) => Code::new(format!("{sign}{name}::INFINITY"), Level::Prefix),
            None => Code::number(&digits, &name),
        }
    }

    pub(super) fn zero(&mut self, of_type: &Type, at: Span) -> Code {
        match of_type {
            Type::VaList => Code::atom("VaList::default()"),
            _ if self.is_mapped(of_type) => {
                let name = self.of_type(of_type, at);
                let text = if name.starts_with("Option<") { "None" } else { "Default::default()" };
                Code { exact: Some(format!("<{name}>::default()")), ..Code::atom(text) }
            }
            _ if of_type.is_scalar() => self.integer(0, Notation::Decimal, of_type, at),
            Type::Array(element, length) => {
                let (zero, length) = (self.zero(element, at), length.unwrap_or(1));
                let exact = Some(format!("[{}; {length}]", zero.clone().exact()));
                Code { exact, ..Code::atom(format!("[{zero}; {length}]")) }
            }
            Type::Record(id) if !self.program.records[*id].is_supplied => {
                Code::atom(format!("{}::default()", self.of_type(of_type, at)))
            }
            _ => {
                let exact = Some(format!("clib::zero::<{}>()", self.of_type(of_type, at)));
                Code { exact, ..Code::atom("clib::zero()") }
            }
        }
    }

    pub(super) fn converted(&mut self, value: &Expr, to: &Type) -> Code {
        let (value, at) = (if to.is_pointer() { value.pointed() } else { value }, value.span);
        if let Some(code) = self.allocation(value, to) {
            return code;
        }
        let literal = match &value.kind {
            _ if to.is_pointer() && self.program.integer(value) == Some(0) => {
                Some((0, Notation::Decimal))
            }
            ExprKind::Int(number, notation) => Some((*number, *notation)),
            ExprKind::Convert(inner) | ExprKind::Unary('-', inner)
                if matches!(inner.kind, ExprKind::Int(..)) =>
            {
                self.program.integer(value).map(|number| (number, Notation::Decimal))
            }
            _ => None,
        };
        match (&value.kind, literal) {
            _ if *to == Type::Void => Code::block(self.effect(value)),
            (_, Some((number, notation))) => self.integer(number, notation, to, at),
            (ExprKind::Float(number), _) if to.is_float() => self.float(*number, to, at),
            _ if *to == Type::Bool && value.of_type != Type::Bool => {
                self.condition(value).cast("u8")
            }
            (ExprKind::Binary(..) | ExprKind::Unary(..), _)
                if value.of_type == Type::Bool && to.is_integer() =>
            {
                self.condition(value).cast(&self.of_type(to, at))
            }
            (ExprKind::Function(id), _) => self.function_pointer(*id, to, at),
            _ => {
                let code =
                    if value.of_type.is_array() { self.decayed(value) } else { self.value(value) };
                self.convert(code, &value.of_type.decayed(), to, at)
            }
        }
    }

    pub(super) fn convert(&mut self, code: Code, from: &Type, to: &Type, at: Span) -> Code {
        let name = self.of_type(to, at);
        match (from, to) {
            _ if self.of_type(from, at) == name => code,
            _ if self.is_mapped(from) => self.refuse_use(from, at),
            _ if self.is_mapped(to) => self.refuse_use(to, at),
            _ if self.program.range_of(from) != from => {
                self.convert(code.cast("u8"), self.program.range_of(from), to, at)
            }
            (Type::SignedChar, _) => self.convert(code.cast("i32"), &INT, to, at),
            (_, Type::SignedChar) => self.convert(code, from, &CHAR, at),
            (Type::Pointer(_), Type::Pointer(element)) => {
                code.dot(format!("cast::<{}>()", self.of_type(element, at)))
            }
            (Type::Pointer(_), Type::Bool | Type::Int { .. }) => {
                self.convert(code.dot("0"), &SIZE, to, at)
            }
            (Type::Bool | Type::Int { .. }, Type::Pointer(element)) => Code::atom(format!(
                "Ptr::<{}>::from_address({})",
                self.of_type(element, at),
                code.cast("u64")
            )),
            (Type::Float(_), Type::Int { bits, is_signed }) => {
                let through = match (bits, is_signed) {
                    (64, false) => SIZE,
                    (64, true) | (32, false) => LONG,
                    _ => INT,
                };
                let double = self.convert(code, from, &DOUBLE, at);
                let whole =
                    Code::atom(format!("clib::to_{}({double})", self.names.of_type(&through)));
                self.convert(whole, &through, to, at)
            }
            _ if from.is_number() && to.is_number() => code.cast(&name),
            _ => self.undefined_behaviour(mismatch(at), to),
        }
    }

    /// In the place of a value of this type. gcc builds such C, and it may never be reached.
    pub(super) fn undefined_behaviour(&mut self, fault: Refusal, of_type: &Type) -> Code {
        let stop = format!(
            "clib::undefined::<{}>({:?})",
            self.of_type(of_type, fault.span),
            fault.message
        );
        self.warnings
            .push(Refusal { message: fault.message + ", so the program will stop here", ..fault });
        Code::atom(stop)
    }
}

pub fn mismatch(at: Span) -> Refusal {
    Refusal::new(at, "this call and the function's definition disagree on a type")
        .help("declare the function, with its parameters, before it is called")
}
