//! What can be assigned to: a plain Rust variable, a cell, or bytes in the library's memory.

use super::Writer;
use super::code::{Code, Level};
use crate::port::c::{Expr, ExprKind, INT, Refusal, Storage, Type, VariableId};
use crate::port::plan::Home;
use crate::port::support;

/// In the closure of `change`, the value of the cell.
const CHANGED: &str = "yyit";

#[derive(Clone)]
pub enum Place {
    Rust(Code),
    /// Cells, or what leads to them by `Deref`.
    Cells(Code),
    /// A part of the struct in a `Cell`, as a place in [`CHANGED`].
    Inside(Code, Box<Place>),
    /// A `Ptr` to it.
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
            Place::Cells(code) | Place::Memory(code) | Place::Local(code) | Place::Global(code) => {
                code.dot("get()")
            }
            Place::Inside(cell, part) => {
                cell.dot(format!("get(){}", &part.read().text[CHANGED.len()..]))
            }
            Place::Member(union, name) => union.dot(format!("{name}()")),
        }
    }

    /// An expression that stores the value.
    pub fn write(&self, value: &Code) -> Option<String> {
        Some(match self.clone() {
            Place::Rust(code) => format!("{code} = {value}"),
            Place::Cells(code) | Place::Memory(code) | Place::Local(code) | Place::Global(code) => {
                code.dot(format!("set({value})")).text
            }
            Place::Inside(cell, part) => {
                let change = part.write(value)?;
                // A union's setter gives the union back.
                let body =
                    if let Place::Rust(_) = *part { change } else { format!("{{ {change}; }}") };
                cell.dot(format!("change(|{CHANGED}| {body})")).text
            }
            Place::Member(union, name) => union.dot(format!("set_{name}({value})")).text,
            Place::Scanner(_, setter) => format!("{}({value})", setter?),
        })
    }

    /// What is not in memory is a temporary, and gets there as a copy.
    pub fn address(self) -> Code {
        match self {
            Place::Memory(code) => code,
            Place::Cells(code) | Place::Local(code) | Place::Global(code) => code.dot("ptr()"),
            value => Code::atom(format!("Ptr::boxed({})", value.read().exact())),
        }
    }

    /// What has the methods of an array.
    fn array(self) -> Code {
        match self {
            Place::Cells(code) | Place::Local(code) | Place::Global(code) => code,
            _ => self.address(),
        }
    }

    /// A field or an element of what is not in C's memory.
    fn part(self, of_value: impl FnOnce(Code) -> Place) -> Place {
        match self {
            Place::Cells(cell) => Place::Inside(cell, of_value(Code::atom(CHANGED)).into()),
            Place::Inside(cell, outer) => Place::Inside(cell, of_value(outer.read()).into()),
            value => of_value(value.read()),
        }
    }
}

impl Writer<'_> {
    pub(super) fn place(&mut self, expr: &Expr) -> Place {
        if let Some(refusal) = self.refuse_inspection(expr) {
            return Place::Memory(refusal);
        }
        match &expr.kind {
            ExprKind::Variable(id) => self.variable(*id, expr),
            ExprKind::Member(record, _) if self.plan.is_unwrapped(record) => {
                self.variable(record.variable().expect("only variables are unwrapped"), expr)
            }
            ExprKind::Member(record, position) => self.field(record, *position),
            ExprKind::Deref(pointer) => match expr.indexing() {
                Some((array, index)) => self.element(array, index),
                None => self.pointed(pointer),
            },
            _ => Place::Rust(self.value(expr)),
        }
    }

    fn field(&mut self, record: &Expr, position: usize) -> Place {
        let Type::Record(id) = record.of_type else { unreachable!("it has a member") };
        self.records.insert(id);
        let (name, memory) = (self.names.fields[id][position].clone(), &self.plan.memory);
        match self.place(record) {
            Place::Memory(code) | Place::Local(code) => {
                Place::Memory(code.dot(format!("{name}()")))
            }
            Place::Global(code) => Place::Memory(code.dot(format!("ptr().{name}()"))),
            Place::Cells(code) if memory.has_cells(id) => {
                match memory.home_of_field(self.program, id, position) {
                    Home::Bytes => Place::Memory(code.dot(format!("{name}.ptr()"))),
                    _ => Place::Cells(code.dot(name)),
                }
            }
            value if self.program.records[id].is_union => {
                value.part(|code| Place::Member(code, name))
            }
            // A field is reached through a reference without a `*`.
            Place::Rust(code) if code.level == Level::Prefix && code.text.starts_with('*') => {
                Place::Rust(Code::atom(&code.text[1..]).dot(name))
            }
            value => value.part(|code| Place::Rust(code.dot(name))),
        }
    }

    fn element(&mut self, array: &Expr, index: &Expr) -> Place {
        if let Type::Array(_, Some(length)) = array.of_type {
            self.note_operand(index, |position| !(0..length as i128).contains(&position));
        }
        match self.place(array) {
            Place::Cells(code) => Place::Cells(code.index(self.position(index))),
            value @ (Place::Rust(_) | Place::Inside(..) | Place::Member(..)) => {
                let position = self.position(index);
                value.part(|code| Place::Rust(code.index(position)))
            }
            bytes => Place::Memory(bytes.array().dot(format!("at({})", self.offset(index)))),
        }
    }

    fn pointed(&mut self, pointer: &Expr) -> Place {
        let (start, index) = match &pointer.kind {
            ExprKind::Binary("+", start, index) => (&**start, Some(&**index)),
            _ => (pointer, None),
        };
        let loan = start.variable().and_then(|id| self.plan.memory.loans.get(&id));
        match (loan, index) {
            (Some(_), Some(index)) => Place::Rust(self.value(start).index(self.position(index))),
            (Some(loan), None) if loan.is_slice => Place::Rust(self.value(start).index(0)),
            (Some(_), None) => Place::Rust(self.value(start).prefixed("*")),
            _ if !self.plan.memory.is_typed_pointer(&pointer.of_type) => {
                Place::Memory(self.value(pointer))
            }
            (None, Some(index)) => Place::Cells(self.value(start).index(self.offset(index))),
            (None, None) => Place::Cells(self.value(start)),
        }
    }

    /// An index as a `usize`. A negative one is then out of range too.
    fn position(&mut self, index: &Expr) -> Code {
        match index.kind {
            ExprKind::Int(position @ 0.., _) => Code::atom(position.to_string()),
            _ => self.offset(index).cast("usize"),
        }
    }

    /// What is added to a pointer.
    pub(super) fn offset(&mut self, count: &Expr) -> Code {
        match self.program.range_of(&count.of_type) == &count.of_type {
            true => self.argument(count),
            false => self.converted(count, &INT),
        }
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
                    Place::Cells(code) => code.dot("start()"),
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
            storage => match (self.plan.home(self.program, id), storage) {
                (Home::Plain, _) => return Place::Rust(Code::atom(name)),
                (Home::Bytes, Storage::Given) => return Place::Local(Code::atom(copy_of(&name))),
                (Home::Bytes, Storage::Automatic) => Place::Local(Code::atom(name)),
                (Home::Bytes, _) => Place::Global(Code::atom(name)),
                _ => return Place::Cells(Code::atom(name)),
            },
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
