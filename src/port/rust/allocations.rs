//! `malloc`, `free`, `memset` and their kin, where they work on typed values.

use super::Writer;
use super::code::Code;
use crate::port::c::{Expr, SIZE, Type};
use crate::port::plan::{Allocation, Count, WholeObjects};
use crate::source::Span;

impl Writer<'_> {
    /// A constant or a call of `Ref`, for this type of pointer.
    pub(super) fn of_ref(&mut self, pointer: &Type, member: &str, at: Span) -> Code {
        let exact = format!("{}::{member}", self.of_type(pointer, at).replacen('<', "::<", 1));
        Code { exact: Some(exact), ..Code::atom(format!("Ref::{member}")) }
    }

    /// If `call` allocates for a typed pointer of the type `to`.
    pub(super) fn allocation(&mut self, call: &Expr, to: &Type) -> Option<Code> {
        let (memory, at) = (&self.plan.memory, call.span);
        let allocation = memory.allocation(self.program, call, to);
        let member = match allocation
            .filter(|_| memory.is_typed_pointer(to) && !self.is_mapped(to))?
        {
            Allocation::New(Count::Known(1)) => "alloc()".to_owned(),
            Allocation::New(count) => format!("alloc_array({})", self.value(&as_expr(count, at))),
            Allocation::Checked => {
                let each = to.element()?.layout(&self.program.records)?.0;
                format!("in_place_of({}, {each})", self.value(call))
            }
            Allocation::Resized(old, count) => {
                return Some(self.method_of_ref("realloc", &[old], to, Some(count)));
            }
        };
        Some(self.of_ref(to, &member, at))
    }

    /// If `call` frees, clears or copies through a typed pointer.
    pub(super) fn work_on_whole_objects(&mut self, call: &Expr) -> Option<Code> {
        let (name, arguments) = self.program.library_call(call)?;
        let work = WholeObjects::of(self.program, name, arguments)?;
        let of_type = work.pointer().pointed().of_type.decayed();
        let (method, count) = match work {
            _ if !self.plan.memory.is_typed_pointer(&of_type) => return None,
            WholeObjects::Free(_) => ("free", None),
            WholeObjects::Clear(_, count) => ("clear", Some(count)),
            WholeObjects::Copy(_, _, count) => ("copy_from", Some(count)),
        };
        Some(self.method_of_ref(method, &work.pointers(), &of_type, count))
    }

    fn method_of_ref(
        &mut self,
        method: &str,
        pointers: &[&Expr],
        of_type: &Type,
        count: Option<Count<'_>>,
    ) -> Code {
        let typed = pointers.iter().map(|pointer| pointer.pointed().clone().to(of_type));
        let count = count.map(|count| as_expr(count, pointers[0].span));
        let (before, arguments) = self.in_order(&Vec::from_iter(typed.chain(count)), &[]);
        let receiver = self.value(&arguments[0]);
        let others: Vec<String> = arguments[1..].iter().map(|one| self.value(one).text).collect();
        receiver.dot(format!("{method}({})", others.join(", "))).after(&before)
    }
}

fn as_expr(count: Count<'_>, at: Span) -> Expr {
    match count {
        Count::Known(count) => Expr::int(count as i128, SIZE, at),
        Count::Computed(count) => count.clone().to(&SIZE),
    }
}
