//! Which variables can be plain Rust ones.

use std::collections::HashSet;

use super::Plan;
use crate::port::c::{Expr, ExprKind, Program, StatementKind, Storage};
use crate::port::read::Reading;

impl Plan {
    pub(super) fn place_variables(&mut self, reading: &Reading) {
        let (program, unwritten) = (&reading.program, self.glue.unwritten());
        let arrays =
            program.variables.enumerated().filter(|(_, variable)| variable.of_type.is_array());
        self.in_memory.extend(arrays.map(|(id, _)| id));
        for statement in reading.bodies_except(&[]).flat_map(|body| body.descendants()) {
            if let StatementKind::DeclareSized(id, _) = statement.kind {
                self.in_memory.insert(id);
            }
        }
        // `scanf` takes a Rust reference as well. A call comes before its arguments.
        let mut scanned: HashSet<*const Expr> = HashSet::new();
        for expr in reading.exprs_except(&unwritten) {
            if let Some((_, arguments)) =
                program.library_call(expr).filter(|call| call.0.ends_with("scanf"))
            {
                scanned.extend(arguments.iter().map(std::ptr::from_ref));
            }
            let (place, needs_address) = match &expr.kind {
                ExprKind::Address(place) => {
                    let is_plain =
                        place.of_type.is_number() && self.unions_on_the_way(program, place) == 0;
                    (place, !is_plain || !scanned.contains(&std::ptr::from_ref(expr)))
                }
                ExprKind::Convert(array) if array.of_type.is_array() => (array, true),
                // A union's getter gives a copy.
                ExprKind::Assign { target, .. } => match &target.kind {
                    ExprKind::Member(record, _) => {
                        (target, self.unions_on_the_way(program, record) > 0)
                    }
                    _ => (target, false),
                },
                _ => continue,
            };
            self.assigned.extend(place.whole().variable());
            self.in_memory.extend(place.whole().variable().filter(|_| needs_address));
        }
    }

    pub(super) fn find_cells(&mut self, reading: &Reading) {
        let variables = &reading.program.variables;
        let scalars = variables.enumerated().filter(|(_, variable)| {
            matches!(variable.storage, Storage::Global | Storage::StaticLocal)
                && variable.of_type.is_scalar()
        });
        self.cells = scalars.map(|(id, _)| id).collect();
        for expr in reading.exprs_except(&self.glue.unwritten()) {
            // A unit that declares it with another type reads its bytes.
            let needs_address = match &expr.kind {
                ExprKind::Address(place) => place.variable(),
                _ => expr.variable().filter(|&id| variables[id].of_type != expr.of_type),
            };
            if let Some(id) = needs_address {
                self.cells.remove(&id);
            }
        }
    }

    fn unions_on_the_way(&self, program: &Program, place: &Expr) -> usize {
        let ExprKind::Member(record, _) = &place.kind else { return 0 };
        usize::from(program.record_of(record).is_union && !self.is_unwrapped(record))
            + self.unions_on_the_way(program, record)
    }
}
