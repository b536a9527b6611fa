//! The types and the operations of C++'s library. The parser lowers all else that it takes of C++
//! to C.

use super::tree::Program;
use super::types::Type;

/// What a record is, if C++'s library defines it.
#[derive(Clone, Debug, PartialEq)]
pub enum Class {
    String,
    /// Of any kind. A file's has the mode that it is opened in.
    Stream(Option<i128>),
    /// Or a stack. Its iterators are pointers.
    Vector(Type),
    Map(Map),
    /// A plain struct.
    Pair,
    /// A plain struct too: what an iterator of this map points to.
    Entry(Map),
    /// Such as `endl`. It is an operation that still lacks its stream.
    Manipulator,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub key: Type,
    /// `void` for a set.
    pub mapped: Type,
    pub is_ordered: bool,
}

/// A method or a function of `clib`.
#[derive(Clone, Copy)]
pub struct Operation {
    pub name: &'static str,
    pub form: Form,
    pub has_effects: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Of the first argument, which is a pointer to the object, or the object if it is only read.
    Method,
    Function,
    /// An associated function of the result's type.
    Constructor,
}

impl Class {
    /// Whether its value only refers to what it holds, and `clib` defines its type.
    pub fn is_handle(&self) -> bool {
        !matches!(self, Class::Pair | Class::Entry(_))
    }

    /// The types that its name has in it.
    pub fn arguments(&self) -> Vec<&Type> {
        match self {
            Class::Vector(item) => vec![item],
            Class::Map(map) => vec![&map.key, &map.mapped],
            _ => Vec::new(),
        }
    }
}

impl Program {
    pub fn class_of(&self, of_type: &Type) -> Option<&Class> {
        let Type::Record(id) = of_type else { return None };
        self.records[*id].class.as_ref()
    }

    pub fn is_handle(&self, of_type: &Type) -> bool {
        self.class_of(of_type).is_some_and(Class::is_handle)
    }

    pub fn is_string(&self, of_type: &Type) -> bool {
        self.class_of(of_type) == Some(&Class::String)
    }

    pub fn is_stream(&self, of_type: &Type) -> bool {
        matches!(self.class_of(of_type), Some(Class::Stream(_)))
    }
}
