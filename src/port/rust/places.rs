//! What can be assigned to. A local whose address is never taken is a plain Rust variable; all
//! else lies in the library's memory.

use super::Writer;
use super::code::{Code, Level};
use crate::port::c::{Expr, ExprKind, Refusal, Storage, Type, VariableId};
use crate::port::support;

#[derive(Clone)]
pub enum Place {
    Rust(Code),
    /// A pointer to it.
    Memory(Code),
    /// A `Local`, which acts as a pointer.
    Local(Code),
    Global(Code),
    /// A member of a union that is a Rust value.
    Member(Code, String),
    /// One of Lex's: the code that reads it, and the function that writes it.
    Scanner(Code, Option<&'static str>),
}

impl Place {
    pub fn read(&self) -> Code {
        match self.clone() {
            Place::Rust(code) | Place::Scanner(code, _) => code,
            Place::Memory(code) | Place::Local(code) | Place::Global(code) => code.dot("get()"),
            Place::Member(union, name) => union.dot(format!("{name}()")),
        }
    }

    /// An expression that stores the value.
    pub fn write(&self, value: &Code) -> Option<String> {
        Some(match self.clone() {
            Place::Rust(code) => format!("{code} = {value}"),
            Place::Memory(code) | Place::Local(code) | Place::Global(code) => {
                code.dot(format!("set({value})")).text
            }
            Place::Member(union, name) => union.dot(format!("set_{name}({value})")).text,
            Place::Scanner(_, setter) => format!("{}({value})", setter?),
        })
    }

    /// What is not in memory is a temporary, and gets there as a copy.
    pub fn address(self) -> Code {
        match self {
            Place::Memory(code) => code,
            Place::Local(code) | Place::Global(code) => code.dot("ptr()"),
            value => Code::atom(format!("Ptr::boxed({})", value.read().exact())),
        }
    }

    /// What has the methods of an array.
    fn array(self) -> Code {
        if let Place::Local(code) | Place::Global(code) = self { code } else { self.address() }
    }
}

impl Writer<'_> {
    pub(super) fn place(&mut self, expr: &Expr) -> Place {
        match &expr.kind {
            ExprKind::Variable(id) => self.variable(*id, expr),
            ExprKind::Member(record, _) if self.plan.is_unwrapped(record) => {
                self.variable(record.variable().expect("only variables are unwrapped"), expr)
            }
            ExprKind::Member(record, position) => {
                let Type::Record(id) = record.of_type else { unreachable!("it has a member") };
                self.records.insert(id);
                let name = self.names.fields[id][*position].clone();
                match self.place(record) {
                    Place::Memory(code) | Place::Local(code) => {
                        Place::Memory(code.dot(format!("{name}()")))
                    }
                    Place::Global(code) => Place::Memory(code.dot(format!("ptr().{name}()"))),
                    value if self.program.records[id].is_union => Place::Member(value.read(), name),
                    value => Place::Rust(value.read().dot(name)),
                }
            }
            ExprKind::Deref(pointer) => Place::Memory(match self.indexed(pointer) {
                Some((array, index)) => {
                    self.place(array).array().dot(format!("at({})", self.argument(index)))
                }
                None => self.value(pointer),
            }),
            _ => Place::Rust(self.value(expr)),
        }
    }

    /// `array + index`, where the array's length can be trusted.
    fn indexed<'e>(&self, pointer: &'e Expr) -> Option<(&'e Expr, &'e Expr)> {
        let ExprKind::Binary("+", start, index) = &pointer.kind else { return None };
        let ExprKind::Convert(array) = &start.kind else { return None };
        let is_trusted = match (&array.kind, &array.of_type) {
            (ExprKind::String(_), _) => false,
            // A last member of length one is a way to ask `malloc` for more.
            (ExprKind::Member(..), Type::Array(_, length)) => *length > Some(1),
            (_, of_type) => matches!(of_type, Type::Array(_, Some(_))),
        };
        is_trusted.then_some((array, index))
    }

    /// A pointer to the first element.
    pub(super) fn decayed(&mut self, array: &Expr) -> Code {
        match (&array.kind, &array.of_type) {
            (ExprKind::String(bytes), _) => {
                Code::atom(format!("Ptr::of_text({})", super::code::string(bytes)))
            }
            (ExprKind::Variable(id), Type::Array(element, None)) => {
                let own =
                    Expr { of_type: self.program.variables[*id].of_type.clone(), ..array.clone() };
                let element = self.of_type(element, array.span);
                match self.place(&own) {
                    Place::Local(code) => code.dot("ptr()"),
                    Place::Scanner(pointer, _) => pointer,
                    place => place.address().dot(format!("cast::<{element}>()")),
                }
            }
            _ => self.place(array).array().dot("start()"),
        }
    }

    /// `expr` is the variable, or the one member of it that is kept.
    pub(super) fn variable(&mut self, id: VariableId, expr: &Expr) -> Place {
        let (variable, name) = (&self.program.variables[id], self.names.variables[id].clone());
        if let Some(refusal) = self
            .plan
            .refused
            .get(&expr.span)
            .filter(|_| name.starts_with("yy") || variable.storage == Storage::Given)
        {
            return Place::Memory(self.refuse(refusal.clone()));
        } else if self.plan.direct_yylval == Some(id) {
            return Place::Rust(match &expr.kind {
                ExprKind::Member(_, position) => {
                    Code::atom(format!("yylval.{}", self.tag(*position).1))
                }
                _ => Code::new("*yylval", Level::Prefix),
            });
        }
        let place = match variable.storage {
            Storage::Undefined => {
                let refusal = Refusal::new(expr.span, format!("`{name}` is defined nowhere"));
                let refusal = refusal.help("name the file that defines it too");
                return Place::Memory(self.refuse(support::explain(&variable.name, refusal)));
            }
            Storage::Library => {
                return self
                    .generated_variable(&name, expr)
                    .unwrap_or_else(|| library_variable(&name));
            }
            Storage::Global | Storage::StaticLocal => Place::Global(Code::atom(name)),
            Storage::Given if self.plan.in_memory.contains(&id) => {
                return Place::Local(Code::atom(copy_of(&name)));
            }
            _ if self.plan.in_memory.contains(&id) => Place::Local(Code::atom(name)),
            _ => return Place::Rust(Code::atom(name)),
        };
        // Two units may disagree on a global's type. Each then reads the bytes in its own way.
        let (own, seen) =
            (self.of_type(&variable.of_type, expr.span), self.of_type(&expr.of_type, expr.span));
        if own == seen {
            place
        } else {
            Place::Memory(place.address().dot(format!("cast::<{seen}>()")))
        }
    }

    /// For a member of the parser's union: its `<tag>`, and its field in `YYSTYPE`.
    pub fn tag(&mut self, member: usize) -> (String, String) {
        let id = self.plan.values.union.expect("a tag needs a union");
        let field = &self.program.records[id].fields()[member];
        match self.plan.values.tags_are_types {
            true => {
                let name = field.name.strip_prefix(&self.plan.values.member_prefix);
                (self.of_type(&field.of_type, field.span), name.unwrap_or(&field.name).to_owned())
            }
            false => (self.names.fields[id][member].clone(), self.names.fields[id][member].clone()),
        }
    }
}

/// The `Local` that stands in for `$1`, `@1` or a parameter whose address is taken.
pub fn copy_of(name: &str) -> String {
    let stem = if name.starts_with('@') { "location" } else { "value" };
    let name = name.rsplit('>').next().unwrap_or(name).trim_start_matches(['$', '@']);
    format!("yy{stem}{}", crate::rust::sanitized(name))
}

fn library_variable(name: &str) -> Place {
    let scanner = |read: &str, setter| Place::Scanner(Code::atom(read), setter);
    match name {
        "stdin" | "stdout" | "stderr" => scanner(name, None),
        "yynan" => scanner("f32::NAN", None),
        _ => Place::Global(Code::atom(name)),
    }
}
