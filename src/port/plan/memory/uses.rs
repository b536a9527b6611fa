//! Goes through all that the program does with values, places and pointers, as the writer will, and
//! notes what each use implies.

use super::{
    Allocation, Fact, Implications, Memory, allocations, is_always_punned, loans, record_in,
};
use crate::port::c::{Expr, ExprKind, FunctionId, Program, Statement, StatementKind, Type};
use crate::port::plan::Plan;
use crate::port::read::Reading;
use crate::port::setup::Setup;

pub(super) struct Survey<'a> {
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub memory: Memory,
    pub implications: Implications,
    /// The numbers that `scanf` writes to. It takes a Rust reference, if the variable is plain.
    pub scanned: Vec<&'a Expr>,
    /// The expression of the statement in hand, whose value nothing takes.
    pub dropped: Option<&'a Expr>,
}

pub(super) fn survey(setup: &Setup<'_>, reading: &Reading, plan: &mut Plan) {
    let (program, unwritten) = (&reading.program, plan.glue.unwritten());
    let mut memory = Memory { is_all_bytes: program.is_cpp, ..Memory::default() };
    memory.allocators = allocations::allocators(program);
    if !program.is_cpp {
        (memory.loans, memory.lent) = loans::find(reading);
    }
    let (implications, scanned) = (Implications::default(), Vec::new());
    let mut survey = Survey { program, plan, memory, implications, scanned, dropped: None };
    reading.bodies_except(&unwritten).for_each(|body| survey.statement(body));
    for variable in program.variables.iter() {
        variable.initializer.iter().for_each(|value| survey.initializer(value));
    }
    survey.scanned_places();
    survey.records();
    survey.variables(reading);
    survey.generated_code(setup, reading);
    let Survey { mut memory, implications, .. } = survey;
    memory.facts = implications.closure(program);
    plan.memory = memory;

    plan.assigned.clear();
    for expr in reading.exprs_except(&unwritten) {
        let place = match &expr.kind {
            ExprKind::Address(place) | ExprKind::Assign { target: place, .. } => place,
            ExprKind::Convert(array) if array.of_type.is_array() => array,
            _ => continue,
        };
        plan.assigned.extend(place.root().variable());
    }
}

impl<'a> Survey<'a> {
    pub fn note(&mut self, fact: Fact) {
        self.implications.add(None, fact);
    }

    pub fn note_if(&mut self, premise: &Fact, fact: Fact) {
        self.implications.add(Some(premise), fact);
    }

    /// A value of this type becomes bytes. So a pointer becomes a `Ptr`.
    pub fn require_bytes(&mut self, of_type: &Type) {
        self.note(Fact::AsBytes(of_type.decayed()));
    }

    pub fn copy(&mut self, of_type: &Type) {
        if let Some(id) = record_in(of_type) {
            self.note(Fact::Copied(id));
        }
    }

    /// Marks the struct as one that can be made of `Cell`s, with those in it.
    pub fn share(&mut self, of_type: &Type) {
        if let Some(id) = record_in(of_type).filter(|&id| self.memory.shared.insert(id)) {
            self.program.records[id].fields().iter().for_each(|field| self.share(&field.of_type));
        }
    }

    /// For each type that the Rust will name.
    pub fn mention(&mut self, of_type: &Type) {
        match of_type {
            Type::Pointer(pointee) => {
                self.share(pointee);
                if is_always_punned(pointee) {
                    self.require_bytes(of_type);
                }
                self.mention(pointee);
            }
            Type::Array(element, _) => self.mention(element),
            Type::Function(signature) => {
                for part in signature.parameters.iter().chain([&signature.result]) {
                    self.copy(part);
                    self.mention(part);
                }
            }
            Type::Record(id) if self.plan.values.union == Some(*id) => self.require_bytes(of_type),
            _ => {}
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Declare(_, Some(value)) => return self.initializer(value),
            StatementKind::DeclareSized(id, _) => self.note(Fact::InBytes(*id)),
            StatementKind::Expr(expr) => self.dropped = Some(expr),
            _ => {}
        }
        statement.exprs().into_iter().for_each(|expr| self.value(expr));
        self.dropped = None;
        statement.children().into_iter().for_each(|child| self.statement(child));
    }

    fn initializer(&mut self, value: &'a Expr) {
        if value.of_type.is_scalar() || !self.program.is_zero(value) {
            self.value(value);
        }
    }

    pub fn value(&mut self, expr: &'a Expr) {
        self.copy(&expr.of_type);
        self.mention(&expr.of_type);
        match &expr.kind {
            ExprKind::Variable(_) | ExprKind::Member(..) | ExprKind::Deref(_) => self.place(expr),
            ExprKind::Function(_) => self.converted(expr, &expr.of_type.decayed()),
            ExprKind::Convert(_) | ExprKind::Int(..) if expr.of_type.is_pointer() => {
                self.converted(expr, &expr.of_type);
            }
            ExprKind::Convert(inner) => self.converted(inner, &expr.of_type),
            ExprKind::Address(place) => self.address(place, &place.of_type),
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments),
            ExprKind::Assign { target, value, .. } => {
                // A union's getter gives a copy, so a part of a member cannot be written through it.
                if target.path().skip(1).any(|part| self.is_member_of_union(part)) {
                    self.keep_in_bytes(None, target);
                }
                self.value(target);
                self.value(value);
            }
            ExprKind::Binary(operator, left, right) => {
                // Rust may give two functions with the same code one address.
                let is_null_test = matches!(*operator, "==" | "!=") && self.program.is_zero(right);
                let is_truth = matches!(*operator, "&&" | "||");
                if left.of_type.signature().is_some() && !is_null_test && !is_truth {
                    self.require_bytes(&left.of_type);
                }
                if !is_truth && !matches!(*operator, "==" | "!=") {
                    left.of_type
                        .element()
                        .into_iter()
                        .for_each(|one| self.note(Fact::Moved(one.clone())));
                }
                self.value(left);
                self.value(right);
            }
            ExprKind::NextArgument(list) => {
                self.require_bytes(&expr.of_type);
                self.place(list);
            }
            ExprKind::Block(statements) => {
                let value = match statements.last().map(|last| &last.kind) {
                    Some(StatementKind::Expr(last)) if expr.of_type != Type::Void => Some(last),
                    _ => None,
                };
                let others = &statements[..statements.len() - usize::from(value.is_some())];
                others.iter().for_each(|statement| self.statement(statement));
                value.into_iter().for_each(|value| self.converted(value, &expr.of_type));
            }
            _ => expr.children().into_iter().for_each(|child| self.value(child)),
        }
    }

    pub fn converted(&mut self, value: &'a Expr, to: &Type) {
        let source = if to.is_pointer() { value.pointed() } else { value };
        let from = source.of_type.decayed();
        if to.is_pointer() && self.program.integer(source) == Some(0) {
            return;
        }
        match (self.memory.allocation(self.program, source, to), &source.kind) {
            (Some(Allocation::New(_) | Allocation::Checked), _) => return self.value(source),
            (Some(Allocation::Resized(old, _)), _) => {
                self.converted(old, to);
                return source.children()[2..].iter().for_each(|size| self.value(size));
            }
            (_, &ExprKind::Function(id)) => return self.function_pointer(id, to),
            (_, ExprKind::Int(..)) => return self.require_bytes(to),
            (_, ExprKind::String(_)) => self.require_bytes(&from),
            (_, ExprKind::Convert(number)) if to.is_pointer() && from.is_pointer() => {
                self.require_bytes(&from);
                self.value(number);
            }
            _ => match &source.of_type {
                Type::Array(element, _) => self.address(source, element),
                _ => self.value(source),
            },
        }
        if from != *to && !matches!(to, Type::Bool | Type::Void) {
            self.require_bytes(&from);
            self.require_bytes(to);
        }
    }

    fn function_pointer(&mut self, id: FunctionId, to: &Type) {
        let function = &self.program.functions[id];
        let own = &function.signature;
        let fits = to.signature().is_some_and(|wanted| {
            (&wanted.parameters, &wanted.result) == (&own.parameters, &own.result)
        });
        if !fits || own.is_variadic || (function.is_library && !own.is_all_numbers()) {
            self.require_bytes(to);
        }
        for part in own.parameters.iter().chain([&own.result]) {
            let premise = to.element().map(|pointee| Fact::Punned(pointee.clone()));
            self.implications.add(premise.as_ref(), Fact::AsBytes(part.clone()));
        }
        if function.is_library {
            own.parameters.iter().chain([&own.result]).for_each(|part| self.require_bytes(part));
        }
    }
}
