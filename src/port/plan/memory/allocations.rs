//! The calls of `malloc`, `free`, `memset` and their kin that deal in whole objects of one type, and
//! so need not see them as bytes.

use std::collections::HashSet;

use super::{Memory, size_of};
use crate::port::c::{
    Expr, ExprKind, Function, FunctionId, Program, Statement, StatementKind, Storage, Type,
    VariableId,
};

/// A number of objects.
#[derive(Clone, Copy)]
pub enum Count<'e> {
    Known(usize),
    /// It has the type `size_t`.
    Computed(&'e Expr),
}

pub enum Allocation<'e> {
    New(Count<'e>),
    /// `realloc` of this pointer.
    Resized(&'e Expr, Count<'e>),
    /// A call of the author's own `malloc`, such as `xmalloc`, whose one argument is the size.
    Checked,
}

impl Memory {
    /// What `call` allocates, if it is converted to the pointer `to` and its size fits that.
    pub fn allocation<'e>(
        &self,
        program: &Program,
        call: &'e Expr,
        to: &Type,
    ) -> Option<Allocation<'e>> {
        let (Type::Pointer(pointee), (id, arguments)) = (to, call.direct_call()?) else {
            return None;
        };
        let count = |size: &'e Expr| Count::of(program, size, pointee);
        let product =
            |one: &'e Expr, other: &'e Expr| Count::of_product(program, one, other, pointee);
        match (program.library_call(call).map(|call| call.0), arguments) {
            (Some("malloc"), [size]) => count(size).map(Allocation::New),
            (Some("calloc"), [one, other]) => product(one, other).map(Allocation::New),
            (Some("realloc"), [old, size]) => Some(Allocation::Resized(old, count(size)?)),
            (None, [size]) if self.allocators.contains(&id) => {
                count(size).map(|_| Allocation::Checked)
            }
            _ => None,
        }
    }
}

impl<'e> Count<'e> {
    /// How many objects `size` bytes are, if that is sure to be a whole number.
    fn of(program: &Program, size: &'e Expr, object: &Type) -> Option<Count<'e>> {
        let each = Some(size_of(program, object)).filter(|&each| each > 0)?;
        match &size.kind {
            ExprKind::Convert(inner) if size_of(program, &size.of_type) >= 4 => {
                Count::of(program, inner, object).filter(|count| matches!(count, Count::Known(_)))
            }
            _ if matches!(object, Type::Function(_) | Type::Void) => None,
            ExprKind::Binary("*", one, other) => Count::of_product(program, one, other, object),
            // Another size for a struct may be room for more than its last field declares.
            kind if matches!(kind, ExprKind::SizeOf(_)) || object.is_scalar() => {
                let bytes = usize::try_from(program.integer(size)?).ok()?;
                bytes.is_multiple_of(each).then_some(Count::Known(bytes / each))
            }
            _ => None,
        }
    }

    fn of_product(
        program: &Program,
        one: &'e Expr,
        other: &'e Expr,
        object: &Type,
    ) -> Option<Count<'e>> {
        let is_one_object = |size: &Expr| {
            matches!(size.kind, ExprKind::SizeOf(_))
                && matches!(Count::of(program, size, object), Some(Count::Known(1)))
        };
        let count = [(one, other), (other, one)].into_iter().find(|pair| is_one_object(pair.1))?.0;
        let is_literal =
            count.descendants().all(|part| !matches!(part.kind, ExprKind::Constant(_)));
        let known = program.integer(count).filter(|_| is_literal).and_then(|n| n.try_into().ok());
        Some(known.map_or(Count::Computed(count), Count::Known))
    }
}

/// A call of the library on whole objects, through pointers of their own type.
pub enum WholeObjects<'e> {
    Free(&'e Expr),
    Clear(&'e Expr, Count<'e>),
    /// To the first pointer, from the second.
    Copy(&'e Expr, &'e Expr, Count<'e>),
}

impl<'e> WholeObjects<'e> {
    pub fn of(program: &Program, name: &str, arguments: &'e [Expr]) -> Option<WholeObjects<'e>> {
        let pointer = arguments.first()?;
        let Type::Pointer(pointee) = pointer.pointed().of_type.decayed() else { return None };
        // Such a call runs on into the fields after an array.
        let overruns = |count: usize| {
            arguments.iter().any(|one| matches!(one.pointed().of_type, Type::Array(_, length) if length < Some(count)))
        };
        let count = |size: &'e Expr| {
            Count::of(program, size, &pointee)
                .filter(|count| !matches!(*count, Count::Known(count) if overruns(count)))
        };
        match (name, arguments) {
            _ if pointee.signature().is_some() && !pointee.is_pointer() => None,
            ("free", [_]) => Some(WholeObjects::Free(pointer)),
            ("bzero", [_, size]) => Some(WholeObjects::Clear(pointer, count(size)?)),
            ("memset", [_, byte, size]) if program.integer(byte) == Some(0) => {
                Some(WholeObjects::Clear(pointer, count(size)?))
            }
            ("memcpy" | "memmove", [_, from, size]) => {
                Some(WholeObjects::Copy(pointer, from, count(size)?))
            }
            _ => None,
        }
    }

    pub fn may_be_several(&self) -> bool {
        match self {
            WholeObjects::Free(_) => false,
            WholeObjects::Clear(_, count) | WholeObjects::Copy(_, _, count) => {
                !matches!(count, Count::Known(1))
            }
        }
    }

    pub fn pointer(&self) -> &'e Expr {
        self.pointers()[0]
    }

    pub fn pointers(&self) -> Vec<&'e Expr> {
        match *self {
            WholeObjects::Free(pointer) | WholeObjects::Clear(pointer, _) => vec![pointer],
            WholeObjects::Copy(to, from, _) => vec![to, from],
        }
    }
}

/// The functions that give a fresh block of the size that they are asked for, and keep no pointer
/// to it.
pub fn allocators(program: &Program) -> HashSet<FunctionId> {
    let functions = program.functions.enumerated();
    functions.filter(|one| is_allocator(program, one.1)).map(|one| one.0).collect()
}

fn is_allocator(program: &Program, function: &Function) -> bool {
    let (Some(body), &[size]) = (&function.body, &function.parameters[..]) else { return false };
    let is_size = |expr: &Expr| match &expr.kind {
        ExprKind::Convert(inner) => inner.variable() == Some(size),
        _ => expr.variable() == Some(size),
    };
    let is_one = |expr: &Expr| program.integer(expr) == Some(1);
    let is_fresh = |expr: &Expr| match program.library_call(expr.pointed()) {
        Some(("malloc", [bytes])) => is_size(bytes),
        Some(("calloc", [one, other])) => {
            (is_size(one) && is_one(other)) || (is_one(one) && is_size(other))
        }
        _ => program.integer(expr) == Some(0),
    };
    let is_local = |id: VariableId| program.variables[id].storage == Storage::Automatic;
    let is_block = |expr: &Expr| is_fresh(expr) || expr.pointed().variable().is_some_and(is_local);
    let mentions_block = |expr: &Expr| {
        let is_pointer_to_it = |part: &Expr| {
            part.of_type.is_pointer() && is_block(part) && program.integer(part).is_none()
        };
        expr.descendants().any(is_pointer_to_it)
    };
    let is_harmless = |expr: &Expr| match (&expr.kind, program.library_call(expr)) {
        (ExprKind::Assign { target, value, .. }, _) => {
            target.of_type.is_pointer()
                && target.variable().is_some_and(is_local)
                && is_block(value)
        }
        (_, Some(("memset", [_, byte, _]))) => program.integer(byte) == Some(0),
        (ExprKind::Call(_, arguments), _) => !arguments.iter().any(mentions_block),
        (ExprKind::Deref(_) | ExprKind::Address(_) | ExprKind::Block(_), _) => false,
        _ => true,
    };
    let keeps_to_it = |statement: &Statement| match &statement.kind {
        StatementKind::Return(value) => value.as_ref().is_some_and(is_block),
        StatementKind::Declare(id, value) => is_local(*id) && value.iter().all(is_block),
        _ => true,
    };
    function.signature.result.is_pointer()
        && program.variables[size].of_type.is_integer()
        && !function.is_stub()
        && body.descendants().all(keeps_to_it)
        && body.all_exprs().all(is_harmless)
}
