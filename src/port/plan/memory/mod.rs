//! Where each variable lives, and what each pointer is in Rust.
//!
//! A type is *punned* if its objects may be seen as anything else: through a cast, a union, or the
//! library. Such objects lie in C's memory as bytes, behind a `Ptr`. All others are typed Rust values
//! behind a `Ref`, or behind `&` and `&mut` where the pointer is only lent. A typed pointer never
//! lies in bytes, so no analysis of the order of statements is needed.

mod allocations;
mod calls;
mod declarations;
mod loans;
mod places;
mod uses;

use std::collections::{HashMap, HashSet};

pub use allocations::{Allocation, Count, WholeObjects};
use loans::Loan;

use super::Plan;
use crate::port::c::{
    CHAR, Expr, ExprKind, FunctionId, Program, RecordId, Storage, Type, Variable, VariableId,
};
use crate::port::read::Reading;
use crate::port::setup::Setup;

/// A larger array would strain the stack of a thread, so it gets an allocation of its own.
const LARGEST_INLINE_ARRAY: usize = 16 << 10;

/// A `Cell` is read and written whole, which is slow for a larger struct.
const LARGEST_CELL: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// A Rust variable of its type.
    Plain,
    /// A static number or pointer that nothing points to, and that starts as a constant: a `Cell`
    /// in a `thread_local!`.
    ThreadLocal,
    /// `Cell`s, one for each number, pointer, or struct that is copied whole.
    Cells,
    /// The same in an allocation of its own, which can be pointed to.
    Owned,
    /// Bytes in C's memory.
    Bytes,
}

/// What the uses of a program imply. Each fact can only lead to more.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Fact {
    /// A pointer to this type is a `Ptr`.
    Punned(Type),
    /// A value of this type may have to become bytes.
    AsBytes(Type),
    /// The struct is assigned, passed or initialised as a whole, so it cannot be made of `Cell`s.
    Copied(RecordId),
    InBytes(VariableId),
    /// A pointer to this type is added to or ordered, so it may get from one field to the next.
    Moved(Type),
}

#[derive(Default)]
pub struct Memory {
    /// C++'s classes are all built on bytes, so there everything is.
    is_all_bytes: bool,
    facts: HashSet<Fact>,
    /// Variables whose own address is taken, and those of which only a field's is.
    pointed_to: HashSet<VariableId>,
    pointed_into: HashSet<VariableId>,
    pointed_fields: HashSet<(RecordId, usize)>,
    /// The structs that something points to, or that a static variable has.
    shared: HashSet<RecordId>,
    pub loans: HashMap<VariableId, Loan>,
    /// The variables that are lent, and so can change in a call.
    pub lent: HashSet<VariableId>,
    /// Functions that do no more than `malloc` and a check of its result.
    allocators: HashSet<FunctionId>,
}

impl Plan {
    pub(super) fn place_variables(&mut self, setup: &Setup<'_>, reading: &Reading) {
        uses::survey(setup, reading, self);
        // The parser's own `yylval` has no address, so the lexer must write to a global after all.
        let (memory, program) = (&self.memory, &reading.program);
        let is_pointed_to = |id: &mut VariableId| {
            memory.pointed_to.contains(id) || memory.facts.contains(&Fact::InBytes(*id))
        };
        if self.direct_yylval.take_if(is_pointed_to).is_some() {
            uses::survey(setup, reading, self);
        }
        let plain = program.variables.ids().filter(|&id| self.home(program, id) == Home::Plain);
        self.plain = plain.collect();
    }

    pub fn home(&self, program: &Program, id: VariableId) -> Home {
        let (memory, variable) = (&self.memory, &program.variables[id]);
        let is_static = !matches!(variable.storage, Storage::Automatic | Storage::Given);
        let home = match &variable.of_type {
            _ if memory.facts.contains(&Fact::InBytes(id)) => Home::Bytes,
            of_type if memory.pointed_to.contains(&id) || is_large_array(program, of_type) => {
                Home::Owned
            }
            of_type
                if is_static && of_type.is_scalar() && starts_as_constant(program, variable) =>
            {
                return Home::ThreadLocal;
            }
            _ if is_static || memory.pointed_into.contains(&id) => Home::Cells,
            _ => return Home::Plain,
        };
        if memory.is_all_bytes { Home::Bytes } else { home }
    }
}

impl Memory {
    /// Whether a pointer to this type is a `Ref`, or for a function an `Option<fn()>`.
    pub fn is_typed(&self, pointee: &Type) -> bool {
        !self.is_all_bytes
            && !is_always_punned(pointee)
            && !self.facts.contains(&Fact::Punned(pointee.clone()))
    }

    pub fn is_typed_pointer(&self, pointer: &Type) -> bool {
        matches!(pointer, Type::Pointer(pointee) if self.is_typed(pointee))
    }

    /// Whether a value of this type needs to have a form as bytes.
    pub fn needs_byte_form(&self, of_type: &Type) -> bool {
        self.is_all_bytes
            || of_type.is_number()
            || self.facts.contains(&Fact::AsBytes(of_type.clone()))
    }

    /// Whether each field of the struct is a `Cell` of its own.
    pub fn has_cells(&self, id: RecordId) -> bool {
        !self.is_all_bytes && self.shared.contains(&id) && !self.facts.contains(&Fact::Copied(id))
    }

    /// For a field of a struct that `has_cells`.
    pub fn home_of_field(&self, program: &Program, id: RecordId, position: usize) -> Home {
        let of_type = &program.records[id].fields()[position].of_type;
        let pointee = if let Type::Array(element, _) = of_type { element } else { of_type };
        match self.pointed_fields.contains(&(id, position)) {
            true if self.is_typed(pointee) => Home::Owned,
            true => Home::Bytes,
            false if is_large_array(program, of_type) => Home::Owned,
            false => Home::Cells,
        }
    }
}

/// Whether its first value can stand in a `const` block.
fn starts_as_constant(program: &Program, variable: &Variable) -> bool {
    let calls_library = |part: &Expr| match &part.kind {
        ExprKind::Convert(inner) => inner.of_type.is_float() && !part.of_type.is_float(),
        ExprKind::Binary("/" | "%", _, divisor) => {
            !part.of_type.is_float() && program.integer(divisor).is_none_or(|by| by == 0)
        }
        _ => false,
    };
    !program.mapped_types.contains_key(&variable.of_type)
        && variable.initializer.as_ref().is_none_or(|value| {
            program.is_zero(value)
                || (program.is_constant(value) && !value.descendants().any(calls_library))
        })
}

/// The library reads strings and `void *`, and a pointer to an array gives pointers into it.
fn is_always_punned(pointee: &Type) -> bool {
    match pointee {
        Type::Function(signature) => signature.is_variadic,
        _ => *pointee == CHAR || matches!(pointee, Type::Void | Type::Array(..) | Type::VaList),
    }
}

fn size_of(program: &Program, of_type: &Type) -> usize {
    of_type.layout(&program.records).map_or(0, |layout| layout.0)
}

fn is_large_array(program: &Program, of_type: &Type) -> bool {
    of_type.is_array() && size_of(program, of_type) > LARGEST_INLINE_ARRAY
}

/// The struct that this is, or is an array of.
fn record_in(of_type: &Type) -> Option<RecordId> {
    match of_type {
        Type::Array(element, _) => record_in(element),
        Type::Record(id) => Some(*id),
        _ => None,
    }
}

/// Facts that hold, and facts that hold if another does.
#[derive(Default)]
struct Implications {
    known: Vec<Fact>,
    pending: HashMap<Fact, Vec<Fact>>,
}

impl Implications {
    fn add(&mut self, premise: Option<&Fact>, fact: Fact) {
        match premise {
            Some(premise) => self.pending.entry(premise.clone()).or_default().push(fact),
            None => self.known.push(fact),
        }
    }

    fn closure(mut self, program: &Program) -> HashSet<Fact> {
        let mut facts = HashSet::new();
        while let Some(fact) = self.known.pop() {
            if facts.insert(fact.clone()) {
                self.known.extend(self.pending.remove(&fact).into_iter().flatten());
                self.known.extend(consequences(program, fact));
            }
        }
        facts
    }
}

/// What follows from a fact in every program.
fn consequences(program: &Program, fact: Fact) -> Vec<Fact> {
    let as_bytes = |of_type: &Type| Fact::AsBytes(of_type.clone());
    let field_types = |id: RecordId| program.records[id].fields().iter().map(|one| &one.of_type);
    match fact {
        Fact::Punned(Type::Function(signature)) => {
            signature.parameters.iter().chain([&signature.result]).map(as_bytes).collect()
        }
        // The writer refuses what would need the bytes of a type of the user's own.
        Fact::AsBytes(of_type) if program.mapped_types.contains_key(&of_type) => Vec::new(),
        Fact::Punned(of_type) => vec![Fact::AsBytes(of_type)],
        Fact::AsBytes(Type::Pointer(pointee)) => vec![Fact::Punned((*pointee).clone())],
        Fact::AsBytes(Type::Array(element, _)) => vec![as_bytes(&element)],
        Fact::AsBytes(Type::Record(id)) => {
            field_types(id).map(as_bytes).chain([Fact::Copied(id)]).collect()
        }
        Fact::Copied(id) => field_types(id).filter_map(record_in).map(Fact::Copied).collect(),
        Fact::AsBytes(_) | Fact::InBytes(_) | Fact::Moved(_) => Vec::new(),
    }
}
