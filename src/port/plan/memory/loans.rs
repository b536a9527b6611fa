//! Parameters that only borrow a local variable for the length of a call, and so can be `&T`,
//! `&mut T` or a slice.

use std::collections::{HashMap, HashSet};

use super::is_large_array;
use crate::port::c::{Expr, ExprKind, Program, Storage, Type, VariableId};
use crate::port::plan::aliases::reachable;
use crate::port::plan::texts::pointed_to;
use crate::port::read::Reading;

#[derive(Clone, Copy)]
pub struct Loan {
    pub is_mutable: bool,
    pub is_slice: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Party {
    /// A variable whose bytes are lent.
    Owner(VariableId),
    /// A parameter that points to them.
    Borrower(VariableId),
}

/// An argument that is all or part of what a party has.
struct Lending {
    from: Party,
    to: Party,
    /// None if a borrower passes on its own pointer.
    is_array: Option<bool>,
}

struct Finder<'r> {
    program: &'r Program,
    lendings: Vec<Lending>,
    /// The parties that need a real pointer, and with them all that they lend to or borrow from.
    disqualified: Vec<Party>,
    indexed: Vec<Party>,
    written: Vec<Party>,
    /// The addresses, and the mentions of pointers, that a loan can stand for.
    explained: HashSet<*const Expr>,
}

/// The parameters that borrow, and the variables that are lent.
pub fn find(reading: &Reading) -> (HashMap<VariableId, Loan>, HashSet<VariableId>) {
    let (program, open) = (&reading.program, pointed_to(reading));
    let mut finder = Finder {
        program,
        lendings: Vec::new(),
        disqualified: Vec::new(),
        indexed: Vec::new(),
        written: Vec::new(),
        explained: HashSet::new(),
    };
    let mut borrowers = HashSet::new();
    // An expression comes before its parts.
    for expr in reading.exprs_except(&[]) {
        if let Some((id, arguments)) = expr.direct_call() {
            let function = &program.functions[id];
            // Generated code calls those whose names are Yacc's or Lex's.
            let is_open =
                open.contains(&id) || function.name.starts_with("yy") || function.name == "main";
            if !is_open && !function.is_stub() {
                borrowers.extend(function.parameters.iter().map(|&id| Party::Borrower(id)));
                finder.call(&function.parameters, arguments);
            }
        }
        finder.visit(expr);
    }
    let is_stranger =
        |party: &Party| matches!(party, Party::Borrower(_)) && !borrowers.contains(party);
    let lenders = finder.lendings.iter().map(|lending| lending.from);
    finder.disqualified.extend(lenders.filter(is_stranger));
    finder.decide()
}

impl Finder<'_> {
    fn call(&mut self, parameters: &[VariableId], arguments: &[Expr]) {
        for (position, &parameter) in parameters.iter().enumerate() {
            let (to, of_type) =
                (Party::Borrower(parameter), &self.program.variables[parameter].of_type);
            let argument = arguments.get(position).map(Expr::pointed);
            let lending = argument
                .filter(|argument| {
                    argument.of_type.decayed() == *of_type && self.can_be_lent(of_type)
                })
                .and_then(|argument| self.lending(argument, to));
            // Rust lets no other argument name what is lent.
            let is_alone = |lending: &Lending| {
                let (Party::Owner(id) | Party::Borrower(id)) = lending.from;
                let parts = arguments.iter().flat_map(Expr::descendants);
                parts.filter(|part| part.variable() == Some(id)).count() == 1
            };
            match lending.filter(is_alone) {
                Some(lending) => {
                    // A pointer whose own address is lent must be a real one.
                    if let Party::Owner(id) = lending.from {
                        self.disqualified.push(Party::Borrower(id));
                    }
                    self.lendings.push(lending);
                    self.explained
                        .extend(arguments[position].descendants().map(std::ptr::from_ref));
                }
                None => self.disqualified.push(to),
            }
        }
    }

    fn can_be_lent(&self, pointer: &Type) -> bool {
        !self.program.mapped_types.contains_key(pointer)
            && matches!(pointer, Type::Pointer(pointee)
            if pointee.is_scalar() || matches!(**pointee, Type::Record(id) if self.program.records[id].fields.is_some()))
    }

    fn lending(&self, argument: &Expr, to: Party) -> Option<Lending> {
        let (place, is_array) = match &argument.kind {
            ExprKind::Address(place) => (&**place, false),
            _ if argument.of_type.is_array() && !argument.may_overrun() => (argument, true),
            &ExprKind::Variable(id) => {
                return Some(Lending { from: Party::Borrower(id), to, is_array: None });
            }
            _ => return None,
        };
        let from = match &place.whole().kind {
            &ExprKind::Variable(id) => {
                let variable = &self.program.variables[id];
                let is_plain = variable.storage == Storage::Automatic
                    && variable.of_type == place.whole().of_type
                    && !is_large_array(self.program, &variable.of_type);
                is_plain.then_some(Party::Owner(id))?
            }
            ExprKind::Deref(pointer) => Party::Borrower(pointer.variable()?),
            _ => return None,
        };
        (!self.is_in_union(place)).then_some(Lending { from, to, is_array: Some(is_array) })
    }

    fn is_in_union(&self, place: &Expr) -> bool {
        let is_member = |part: &Expr| matches!(&part.kind, ExprKind::Member(record, _) if self.program.record_of(record).is_union);
        place.path().any(is_member)
    }

    fn visit(&mut self, expr: &Expr) {
        let is_explained = self.explained.contains(&std::ptr::from_ref(expr));
        match &expr.kind {
            _ if is_explained => {}
            ExprKind::Deref(pointer) => match (&pointer.kind, expr.indexing()) {
                (ExprKind::Binary("+", start, _), indexing) => {
                    self.indexed.extend(start.variable().map(Party::Borrower));
                    if indexing.is_some() || start.variable().is_some() {
                        self.explained.insert(&**start);
                    }
                }
                (ExprKind::Variable(_), _) => drop(self.explained.insert(&**pointer)),
                _ => {}
            },
            ExprKind::Assign { target, .. } => {
                self.written.extend(party_of(target));
                self.disqualified.extend(party_of(target).filter(|_| self.is_in_union(target)));
            }
            ExprKind::Address(place) => self.disqualified.extend(party_of(place)),
            ExprKind::Convert(array) if array.of_type.is_array() => {
                self.disqualified.extend(party_of(array))
            }
            &ExprKind::Variable(id) => self.disqualified.push(Party::Borrower(id)),
            _ => {}
        }
    }

    fn decide(mut self) -> (HashMap<VariableId, Loan>, HashSet<VariableId>) {
        let lendings = &self.lendings;
        let both_ways =
            |lending: &Lending| [(lending.from, lending.to), (lending.to, lending.from)];
        let given = |is_array| lendings.iter().filter(move |lending| lending.is_array == is_array);
        self.indexed.extend(given(Some(true)).map(|lending| lending.to));
        let slices = reachable(self.indexed, given(None).flat_map(both_ways));
        self.disqualified
            .extend(given(Some(false)).map(|one| one.to).filter(|to| slices.contains(to)));
        let disqualified = reachable(self.disqualified, lendings.iter().flat_map(both_ways));
        let written = reachable(self.written, lendings.iter().map(|one| (one.to, one.from)));

        let (mut loans, mut lent) = (HashMap::new(), HashSet::new());
        for Lending { from, to, .. } in
            lendings.iter().filter(|one| !disqualified.contains(&one.to))
        {
            if let Party::Borrower(id) = to {
                loans.insert(
                    *id,
                    Loan { is_mutable: written.contains(to), is_slice: slices.contains(to) },
                );
            }
            if let Party::Owner(id) = from {
                lent.insert(*id);
            }
        }
        (loans, lent)
    }
}

/// Whose bytes the place is among.
fn party_of(place: &Expr) -> Option<Party> {
    match &place.root().kind {
        &ExprKind::Variable(id) => Some(Party::Owner(id)),
        ExprKind::Deref(pointer) => match &pointer.kind {
            ExprKind::Binary("+", start, _) => start.variable().map(Party::Borrower),
            _ => pointer.variable().map(Party::Borrower),
        },
        _ => None,
    }
}
