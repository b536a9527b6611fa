//! `cout << value`, `cin >> variable`, and the manipulators between them.

use super::cpp_refusal;
use super::methods::{operation, query};
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::{CHAR, Class, DOUBLE, Expr, ExprKind, Form, INT, LONG, Type, UNSIGNED_CHAR};
use crate::source::Span;

/// Each is also a manipulator, which first clears the others of its field.
const FIELDS: [(&str, &[&str]); 3] = [
    ("floatfield", &["fixed", "scientific"]),
    ("basefield", &["dec", "hex", "oct"]),
    ("adjustfield", &["left", "right", "internal"]),
];
/// Each is also a manipulator, and has one with `no` before it.
const SWITCHES: &[&str] = &["boolalpha", "showbase", "showpoint", "showpos", "skipws", "uppercase"];
const MODES: &[&str] = &["app", "binary", "in", "out", "trunc"];

/// What follows `ios::`.
pub fn stream_constant(name: &str, span: Span) -> Option<Expr> {
    let is_of_field = FIELDS.iter().any(|(field, flags)| *field == name || flags.contains(&name));
    let constant = ExprKind::Computed(format!("clib::IOS_{}", name.to_uppercase()));
    (is_of_field || SWITCHES.contains(&name) || MODES.contains(&name))
        .then(|| Expr::new(constant, INT, span))
}

impl Parser<'_> {
    /// `cout` or one of its kin, or a manipulator. The word has been read.
    pub(super) fn stream_word(&mut self, word: &str, span: Span) -> Parsed<Option<Expr>> {
        let flag = |name: &str| stream_constant(name, span).into_iter().collect::<Vec<_>>();
        let field = FIELDS.iter().find(|(_, flags)| flags.contains(&word));
        let (name, arguments) = match (word, field) {
            ("cout", _) => return Ok(Some(self.standard_stream("cout", span))),
            ("cin", _) => return Ok(Some(self.standard_stream("cin", span))),
            ("cerr" | "clog", _) => return Ok(Some(self.standard_stream("cerr", span))),
            ("endl", _) => ("end_line", Vec::new()),
            ("flush", _) => ("flush_output", Vec::new()),
            ("ws", _) => ("skip_blanks", Vec::new()),
            ("defaultfloat", _) => ("unset_flags", flag("floatfield")),
            ("setprecision", _) => ("set_precision", vec![self.only_argument(&LONG)?]),
            ("setw", _) => ("set_width", vec![self.only_argument(&LONG)?]),
            ("setfill", _) => ("set_fill", vec![self.only_argument(&CHAR)?]),
            ("setiosflags", _) => {
                ("set_flags", vec![self.only_argument(&INT)?, Expr::int(0, INT, span)])
            }
            (_, Some((field, _))) => ("set_flags", [flag(word), flag(field)].concat()),
            _ if SWITCHES.contains(&word) => ("set_flags", [flag(word), flag(word)].concat()),
            _ => match word.strip_prefix("no").filter(|rest| SWITCHES.contains(rest)) {
                Some(switch) => ("unset_flags", flag(switch)),
                None => return Ok(None),
            },
        };
        let of_type = self.handle(Class::Manipulator);
        Ok(Some(operation(name, Form::Method, arguments, of_type, self.since(span))))
    }

    fn standard_stream(&mut self, name: &'static str, span: Span) -> Expr {
        let of_type = self.handle(Class::Stream(None));
        let pointer = query(name, Form::Function, Vec::new(), of_type.clone().pointer(), span);
        Expr::new(ExprKind::Deref(pointer.into()), of_type, span)
    }

    fn only_argument(&mut self, of_type: &Type) -> Parsed<Expr> {
        self.expect("(")?;
        let argument = self.assignment()?;
        self.expect(")")?;
        self.convert(argument, of_type)
    }

    /// `stream << value`
    pub(super) fn insertion(&self, stream: Expr, value: Expr) -> Parsed<Expr> {
        let (name, value) = match value.of_type.decayed() {
            of_type if self.program.class_of(&of_type) == Some(&Class::Manipulator) => {
                return self.manipulated(stream, value);
            }
            Type::Bool => ("put_bool", value),
            CHAR | UNSIGNED_CHAR | Type::SignedChar => ("put", value.to(&CHAR).to(&Type::Text)),
            Type::Int { .. } => ("put_integer", value),
            Type::Float(_) => ("put_float", value.to(&DOUBLE)),
            Type::Pointer(target) if matches!(*target, CHAR | UNSIGNED_CHAR) => {
                ("put", value.decayed().to(&CHAR.pointer()).to(&Type::Text))
            }
            Type::Pointer(target) if target.signature().is_none() => {
                ("put_address", value.decayed())
            }
            of_type if self.program.is_string(&of_type) => ("put", value.to(&Type::Text)),
            _ => return Err(cpp_refusal(value.span, "the output of this type", "print its parts")),
        };
        self.chained(stream, name, vec![value])
    }

    /// `stream >> target`
    pub(super) fn extraction(&self, stream: Expr, target: Expr) -> Parsed<Expr> {
        let name = match &target.of_type {
            of_type if self.program.class_of(of_type) == Some(&Class::Manipulator) => {
                return self.manipulated(stream, target);
            }
            of_type if of_type.element() == Some(&CHAR) => {
                return self.chained(stream, "take_word", vec![target.decayed()]);
            }
            &CHAR => "take_character",
            Type::Int { bits: 16.., .. } => "take_integer",
            Type::Float(_) => "take_float",
            of_type if self.program.is_string(of_type) => "take_string",
            _ => return Err(cpp_refusal(target.span, "the input of this type", "read an `int`")),
        };
        self.chained(stream, name, vec![self.address(target)?])
    }

    fn manipulated(&self, stream: Expr, manipulator: Expr) -> Parsed<Expr> {
        match manipulator.kind {
            ExprKind::Standard(operation, arguments) => {
                self.chained(stream, operation.name, arguments)
            }
            _ => Err(cpp_refusal(manipulator.span, "a choice of manipulators", "use `if`")),
        }
    }

    /// A method that gives the stream again.
    fn chained(&self, stream: Expr, name: &'static str, mut arguments: Vec<Expr>) -> Parsed<Expr> {
        let (of_type, span) = (stream.of_type.clone(), self.since(stream.span));
        arguments.insert(0, self.referred(stream)?);
        let call = operation(name, Form::Method, arguments, of_type.clone().pointer(), span);
        Ok(Expr::new(ExprKind::Deref(call.into()), of_type, span))
    }
}
