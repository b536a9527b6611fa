//! The Rust for a C type: as a value, and as the cells that hold one.

use super::{Names, Writer};
use crate::port::c::{Class, Refusal, Signature, Type};
use crate::port::plan::Home;
use crate::source::Span;

impl Names<'_> {
    pub fn of_type(&self, of_type: &Type) -> String {
        match of_type {
            _ if self.mapped_types.contains_key(of_type) => self.mapped_types[of_type].clone(),
            Type::Void => "()".to_owned(),
            Type::Bool => "u8".to_owned(),
            Type::SignedChar => "i8".to_owned(),
            Type::Int { bits, is_signed } => {
                format!("{}{bits}", if *is_signed { 'i' } else { 'u' })
            }
            Type::Float(bits) => format!("f{bits}"),
            Type::Pointer(pointee) if self.memory.is_typed(pointee) => match &**pointee {
                Type::Function(signature) => format!("Option<{}>", self.of_function(signature)),
                _ => format!("Ref<{}>", self.of_cells(pointee)),
            },
            Type::Pointer(element) | Type::Reference(element) => {
                format!("Ptr<{}>", self.of_type(element))
            }
            Type::Array(element, length) => {
                format!("[{}; {}]", self.of_type(element), length.unwrap_or(1))
            }
            Type::Record(id) => self.records[*id].clone(),
            Type::Function(_) => "Function".to_owned(),
            Type::VaList => "VaList".to_owned(),
            Type::Text => "&str".to_owned(),
        }
    }

    pub fn of_function(&self, signature: &Signature) -> String {
        let parameters: Vec<String> =
            signature.parameters.iter().map(|one| self.of_type(one)).collect();
        match &signature.result {
            Type::Void => format!("fn({})", parameters.join(", ")),
            result => format!("fn({}) -> {}", parameters.join(", "), self.of_type(result)),
        }
    }

    pub fn of_cells(&self, of_type: &Type) -> String {
        match of_type {
            Type::Array(element, length) => {
                format!("[{}; {}]", self.of_cells(element), length.unwrap_or(1))
            }
            Type::Record(id)
                if self.memory.has_cells(*id) && !self.mapped_types.contains_key(of_type) =>
            {
                self.of_type(of_type)
            }
            _ => format!("Cell<{}>", self.of_type(of_type)),
        }
    }
}

impl Writer<'_> {
    /// A type's name. `at` is where the C has the type.
    pub fn of_type(&mut self, of_type: &Type, at: Span) -> String {
        let layers = || std::iter::successors(Some(of_type), |outer| outer.element());
        let innermost = layers().last();
        let refusal = match innermost {
            _ if layers().any(|layer| self.is_mapped(layer)) => return self.names.of_type(of_type),
            Some(Type::Float(80)) => Refusal::unsupported(at, "`long double`", "use `double`"),
            Some(Type::VaList) if *of_type != Type::VaList => {
                Refusal::unsupported(at, "a pointer to a `va_list`", "pass the list itself")
            }
            _ => {
                innermost.into_iter().for_each(|innermost| self.note_parts(innermost, at));
                return self.names.of_type(of_type);
            }
        };
        self.refuse(refusal).text
    }

    /// Sees to it that the types in this one's name get their definitions.
    fn note_parts(&mut self, of_type: &Type, at: Span) {
        let parts: Vec<&Type> = match of_type {
            Type::Record(id) => {
                self.records.insert(*id);
                self.program.records[*id].class.iter().flat_map(Class::arguments).collect()
            }
            Type::Function(signature) if self.plan.memory.is_typed(of_type) => {
                signature.parameters.iter().chain([&signature.result]).collect()
            }
            _ => Vec::new(),
        };
        parts.into_iter().for_each(|part| drop(self.of_type(part, at)));
    }

    /// The type of a variable or a field that is not plain, and holds a value of this one.
    pub(super) fn of_holder(&mut self, home: Home, of_type: &Type, at: Span) -> String {
        let plain = self.of_type(of_type, at);
        match (home, of_type) {
            _ if plain != self.names.of_type(of_type) => plain,
            (Home::Bytes, _) => format!("InBytes<{plain}>"),
            (Home::Owned, Type::Array(element, length)) => {
                format!("OwnedArray<{}, {}>", self.names.of_cells(element), length.unwrap_or(1))
            }
            (Home::Owned, _) => format!("Owned<{}>", self.names.of_cells(of_type)),
            _ => self.names.of_cells(of_type),
        }
    }
}
