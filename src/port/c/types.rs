//! C's types, with the sizes that gcc gives them on 64-bit Linux.

use std::collections::HashMap;
use std::rc::Rc;

use super::classes::Class;
use crate::index::{IndexVec, id_type};
use crate::source::Span;

id_type!(RecordId);

/// Qualifiers and the names of typedefs are not kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Bool,
    Int {
        bits: u32,
        is_signed: bool,
    },
    /// Only under `-funsigned-char`, where it is not [`CHAR`].
    SignedChar,
    /// Of 32, 64 or 80 bits.
    Float(u32),
    Pointer(Rc<Type>),
    /// Only in what a unit is told. A variable or a function has a pointer in its place.
    Reference(Rc<Type>),
    Array(Rc<Type>, Option<usize>),
    Record(RecordId),
    Function(Rc<Signature>),
    VaList,
    /// A parameter of the library that only reads a string.
    Text,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub result: Type,
    pub parameters: Vec<Type>,
    pub is_variadic: bool,
    /// If not, a call passes its arguments as they come.
    pub is_prototype: bool,
}

/// A struct or a union.
#[derive(Clone, Default)]
pub struct Record {
    pub name: Option<String>,
    pub is_union: bool,
    /// None while it is incomplete.
    pub fields: Option<Vec<Field>>,
    pub size: usize,
    pub align: usize,
    pub span: Span,
    /// Whether the library or the parser defines it in Rust.
    pub is_supplied: bool,
    pub class: Option<Class>,
    /// Of each field that has a name.
    pub positions: HashMap<String, usize>,
}

#[derive(Clone)]
pub struct Field {
    /// Empty for an anonymous struct or union.
    pub name: String,
    pub of_type: Type,
    pub span: Span,
}

pub type Records = IndexVec<RecordId, Record>;

pub const CHAR: Type = Type::Int { bits: 8, is_signed: true };
pub const UNSIGNED_CHAR: Type = Type::Int { bits: 8, is_signed: false };
pub const INT: Type = Type::Int { bits: 32, is_signed: true };
pub const LONG: Type = Type::Int { bits: 64, is_signed: true };
pub const SIZE: Type = Type::Int { bits: 64, is_signed: false };
pub const DOUBLE: Type = Type::Float(64);

impl Type {
    pub fn pointer(self) -> Type {
        Type::Pointer(Rc::new(self))
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Type::Bool | Type::SignedChar | Type::Int { .. })
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Type::Float(_))
    }

    pub fn is_number(&self) -> bool {
        self.is_integer() || self.is_float()
    }

    pub fn is_pointer(&self) -> bool {
        matches!(self, Type::Pointer(_))
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Type::Array(..))
    }

    pub fn is_scalar(&self) -> bool {
        self.is_number() || self.is_pointer()
    }

    /// What a pointer points to, or an array holds.
    pub fn element(&self) -> Option<&Type> {
        match self {
            Type::Pointer(element) | Type::Array(element, _) => Some(element),
            _ => None,
        }
    }

    /// Of a function, or a pointer to one.
    pub fn signature(&self) -> Option<&Rc<Signature>> {
        match self.element().unwrap_or(self) {
            Type::Function(signature) => Some(signature),
            _ => None,
        }
    }

    /// As a value or a parameter has it.
    pub fn decayed(&self) -> Type {
        match self {
            Type::Array(element, _) => Type::Pointer(element.clone()),
            Type::Function(_) => self.clone().pointer(),
            _ => self.clone(),
        }
    }

    /// With a pointer for a reference.
    pub fn erased(&self) -> Type {
        if let Type::Reference(target) = self {
            Type::Pointer(target.clone())
        } else {
            self.clone()
        }
    }

    pub fn promoted(&self) -> Type {
        match self {
            Type::Bool | Type::SignedChar | Type::Int { bits: ..32, .. } => INT,
            _ => self.decayed(),
        }
    }

    /// As an argument that no prototype speaks of.
    pub fn as_argument(&self) -> Type {
        if *self == Type::Float(32) { DOUBLE } else { self.promoted() }
    }

    /// The usual arithmetic conversions.
    pub fn common(&self, other: &Type) -> Type {
        let rank = |of_type: &Type| match *of_type {
            Type::Float(bits) => (1, bits, false),
            Type::Int { bits, is_signed } => (0, bits, !is_signed),
            _ => (0, 0, false),
        };
        std::cmp::max_by_key(self.promoted(), other.promoted(), rank)
    }

    /// What `value` becomes when it is stored in this integer type.
    pub fn wrap(&self, value: i128) -> i128 {
        match *self {
            Type::Bool => i128::from(value != 0),
            Type::SignedChar => CHAR.wrap(value),
            Type::Int { bits, is_signed: true } => value << (128 - bits) >> (128 - bits),
            Type::Int { bits, .. } => value & ((1 << bits) - 1),
            _ => SIZE.wrap(value),
        }
    }

    /// The size and the alignment, unless the type is incomplete.
    pub fn layout(&self, records: &Records) -> Option<(usize, usize)> {
        let scalar = |size: u32| Some((size as usize, size as usize));
        match self {
            Type::Void | Type::Bool | Type::SignedChar | Type::Function(_) => scalar(1),
            Type::Float(80) => scalar(16),
            Type::Int { bits, .. } | Type::Float(bits) => scalar(bits / 8),
            Type::Pointer(_) | Type::Reference(_) | Type::Text | Type::VaList => scalar(8),
            Type::Array(element, length) => {
                let (size, align) = element.layout(records)?;
                Some((size.saturating_mul((*length)?), align))
            }
            Type::Record(id) => {
                let record = &records[*id];
                record.fields.as_ref().map(|_| (record.size, record.align))
            }
        }
    }
}

impl Signature {
    pub fn is_all_numbers(&self) -> bool {
        self.is_prototype && self.parameters.iter().chain([&self.result]).all(Type::is_number)
    }

    pub fn erased(&self) -> Rc<Signature> {
        let parameters = self.parameters.iter().map(Type::erased).collect();
        Rc::new(Signature { result: self.result.erased(), parameters, ..*self })
    }
}

impl Record {
    pub fn add_field(&mut self, field: Field, (size, align): (usize, usize)) {
        let offset = if self.is_union { 0 } else { self.size.next_multiple_of(align) };
        (self.size, self.align) = (self.size.max(offset + size), self.align.max(align));
        let fields = self.fields.get_or_insert_default();
        if !field.name.is_empty() {
            self.positions.entry(field.name.clone()).or_insert(fields.len());
        }
        fields.push(field);
    }

    /// After its last field.
    pub fn completed(self) -> Record {
        let (align, fields) = (self.align.max(1), Some(self.fields.unwrap_or_default()));
        Record { fields, align, size: self.size.next_multiple_of(align), ..self }
    }

    pub fn fields(&self) -> &[Field] {
        self.fields.as_deref().unwrap_or_default()
    }
}
