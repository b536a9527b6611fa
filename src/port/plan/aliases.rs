//! Which pointers may point into the same bytes. The order of statements is not looked at, so the
//! answer may be yes too often, which is good enough for a warning.

use std::collections::{HashMap, HashSet};

use crate::port::c::{
    Expr, ExprKind, FunctionId, Program, RecordId, Statement, StatementKind, Type, VariableId,
};
use crate::port::read::Reading;

/// What can hold an address. An array counts as holding its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Variable(VariableId),
    Field(RecordId, usize),
    Result(FunctionId),
    /// Any element of an array of pointers, or what a pointer to a pointer leads to.
    Memory,
}

/// The library's functions that write through their first argument.
const WRITERS: &str = "bzero fgets fread gets memcpy memmove memset qsort snprintf sprintf stpcpy \
    strcat strcpy strlcat strlcpy strncat strncpy strtok strtok_r vsnprintf vsprintf";

/// Those whose result points into their first argument.
const FINDERS: &str = "basename fgets index memchr memcpy memmove realloc rindex stpcpy \
    strcasestr strcat strchr strchrnul strcpy strncat strncpy strpbrk strrchr strstr strtok strtok_r";

pub struct Aliases<'r> {
    program: &'r Program,
    /// Each copy of an address, from one holder to another.
    copies: Vec<(Holder, Holder)>,
}

impl<'r> Aliases<'r> {
    pub fn new(reading: &'r Reading) -> Aliases<'r> {
        let program = &reading.program;
        let mut aliases = Aliases { program, copies: Vec::new() };
        for (id, variable) in program.variables.enumerated() {
            variable.initializer.iter().for_each(|value| aliases.copy(value, Holder::Variable(id)));
        }
        for statement in reading.bodies_except(&[]).flat_map(Statement::descendants) {
            if let StatementKind::Declare(id, Some(value)) = &statement.kind {
                aliases.copy(value, Holder::Variable(*id));
            }
        }
        for (id, function) in program.functions.enumerated() {
            for statement in function.body.iter().flat_map(Statement::descendants) {
                if let StatementKind::Return(Some(value)) = &statement.kind {
                    aliases.copy(value, Holder::Result(id));
                }
            }
        }
        for expr in reading.exprs_except(&[]) {
            if let ExprKind::Assign { target, value, .. } = &expr.kind {
                aliases.holders(target).into_iter().for_each(|to| aliases.copy(value, to));
            } else if let Some((id, arguments)) = expr.direct_call() {
                for (argument, &to) in arguments.iter().zip(&program.functions[id].parameters) {
                    aliases.copy(argument, Holder::Variable(to));
                }
            }
        }
        aliases
    }

    fn copy(&mut self, value: &Expr, to: Holder) {
        let copies = self.holders(value).into_iter().map(|from| (from, to));
        self.copies.extend(copies);
    }

    /// Where the address that `pointer` gives may come from.
    pub fn holders(&self, pointer: &Expr) -> Vec<Holder> {
        if !pointer.of_type.is_pointer() && !pointer.of_type.is_array() {
            return Vec::new();
        }
        match (&pointer.kind, self.program.library_call(pointer)) {
            (_, Some(("yyget_text", _))) => Vec::from_iter(self.yytext()),
            (_, Some((name, [first, ..]))) if is_among(name, FINDERS) => self.holders(first),
            (ExprKind::Call(..), _) => {
                Vec::from_iter(pointer.direct_call().map(|call| Holder::Result(call.0)))
            }
            (ExprKind::Variable(id), _) => vec![Holder::Variable(*id)],
            (ExprKind::Member(record, position), _) => match record.of_type {
                Type::Record(id) => vec![Holder::Field(id, *position)],
                _ => Vec::new(),
            },
            (ExprKind::Deref(_), _) if pointer.of_type.is_pointer() => vec![Holder::Memory],
            (ExprKind::Address(place), _) => match &place.kind {
                ExprKind::Deref(inner) => self.holders(inner),
                _ => self.holders(place),
            },
            _ => pointer.children().into_iter().flat_map(|part| self.holders(part)).collect(),
        }
    }

    pub fn yytext(&self) -> Option<Holder> {
        self.program.linked_variables.get("yytext").map(|&id| Holder::Variable(id))
    }

    /// These, and all that they may have got their addresses from.
    pub fn origins(&self, holders: Vec<Holder>) -> HashSet<Holder> {
        reachable(holders, self.copies.iter().map(|&(from, to)| (to, from)))
    }

    /// These, and all that their addresses may be copied to.
    pub fn sharers(&self, holders: impl IntoIterator<Item = Holder>) -> HashSet<Holder> {
        reachable(holders, self.copies.iter().copied())
    }

    /// Whether `expr` itself may write where one of `holders` points.
    pub fn writes(&self, expr: &Expr, holders: &HashSet<Holder>) -> bool {
        let points = |pointer: &Expr| self.holders(pointer).iter().any(|one| holders.contains(one));
        match (&expr.kind, self.program.library_call(expr)) {
            (ExprKind::Assign { target, .. }, _) => match &target.whole().kind {
                ExprKind::Deref(pointer) => points(pointer),
                _ => false,
            },
            (_, Some(("read" | "bcopy", [_, into, ..]))) => points(into),
            (_, Some((name, [_, others @ ..]))) if name.ends_with("scanf") => {
                others.iter().any(points)
            }
            (_, Some((name, [into, ..]))) => is_among(name, WRITERS) && points(into),
            (ExprKind::Call(_, arguments), _) if expr.direct_call().is_none() => {
                arguments.iter().any(points)
            }
            _ => false,
        }
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|one| one == name)
}

/// `start`, and all that the edges lead to from there.
pub fn reachable<T: Copy + Eq + std::hash::Hash>(
    start: impl IntoIterator<Item = T>,
    edges: impl Iterator<Item = (T, T)>,
) -> HashSet<T> {
    let mut onward: HashMap<T, Vec<T>> = HashMap::new();
    edges.for_each(|(from, to)| onward.entry(from).or_default().push(to));
    let mut waiting: Vec<T> = start.into_iter().collect();
    let mut found: HashSet<T> = waiting.iter().copied().collect();
    while let Some(from) = waiting.pop() {
        waiting.extend(onward.remove(&from).into_iter().flatten().filter(|&to| found.insert(to)));
    }
    found
}
