//! What it implies to name a place, or to take its address.

use super::uses::Survey;
use super::{Fact, is_large_array};
use crate::port::c::{Expr, ExprKind, Storage, Type, VariableId};

impl<'a> Survey<'a> {
    pub fn is_member_of_union(&self, place: &Expr) -> bool {
        matches!(&place.kind, ExprKind::Member(record, _)
            if self.program.record_of(record).is_union && !self.plan.is_unwrapped(record))
    }

    pub fn place(&mut self, place: &'a Expr) {
        if self.is_member_of_union(place) {
            self.note(Fact::AsBytes(place.of_type.clone()));
        }
        match (&place.kind, place.indexing()) {
            (&ExprKind::Variable(id), _) => {
                let own = &self.program.variables[id].of_type;
                // Two units may disagree on a global's type.
                let lacks_length = matches!(place.of_type, Type::Array(_, None))
                    && own.is_array()
                    && own.element() == place.of_type.element();
                if *own != place.of_type && !lacks_length {
                    self.note(Fact::InBytes(id));
                    self.note(Fact::AsBytes(place.of_type.clone()));
                    self.require_bytes(&place.of_type);
                }
            }
            (ExprKind::Member(record, _), _) => self.place(record),
            (_, Some((array, index))) => {
                if self.program.is_cpp {
                    self.keep_in_bytes(None, array);
                }
                self.place(array);
                self.value(index);
            }
            (ExprKind::Deref(pointer), _) => self.value(pointer),
            _ => self.value(place),
        }
    }

    /// A pointer to the place, or to the first element of an array, whose type is then `pointee`.
    pub fn address(&mut self, place: &'a Expr, pointee: &Type) {
        self.place(place);
        self.mention(&pointee.clone().pointer());
        let punned = Fact::Punned(pointee.clone());
        let is_of_parser = |id: VariableId| {
            self.plan.direct_yylval == Some(id)
                || !matches!(
                    self.program.variables[id].storage,
                    Storage::Automatic | Storage::Global | Storage::StaticLocal
                )
        };
        // `offsetof` takes the address of a field of no object.
        let is_offset = matches!(&place.root().kind, ExprKind::Deref(base) if self.program.integer(base).is_some());
        match (&place.kind, place.root().variable()) {
            (_, Some(id)) if is_of_parser(id) => {}
            (&ExprKind::Variable(id), _) => {
                self.memory.pointed_to.insert(id);
                self.note_if(&punned, Fact::InBytes(id));
                return self.note_if(&Fact::InBytes(id), punned);
            }
            (ExprKind::Member(record, position), root)
                if place.is_place()
                    && !place.may_overrun()
                    && !is_offset
                    && !self.program.is_cpp =>
            {
                let Type::Record(id) = record.of_type else { unreachable!("it has a member") };
                self.memory.pointed_fields.insert((id, *position));
                self.memory.pointed_into.extend(root);
                self.keep_in_bytes(Some(&Fact::Copied(id)), record);
                // A field that is pointed to lies apart from the others, which must not show.
                if !place.of_type.is_array() {
                    self.note_if(&punned, Fact::Copied(id));
                    self.note_if(&Fact::Moved(pointee.clone()), Fact::Copied(id));
                }
                return self.note_if(&Fact::Copied(id), punned);
            }
            _ => {}
        }
        self.note(punned);
        self.keep_in_bytes(None, place);
    }

    /// The place must lie in C's memory, if there is no `premise` or it holds.
    pub fn keep_in_bytes(&mut self, premise: Option<&Fact>, place: &Expr) {
        for part in place.path() {
            let fact = match &part.kind {
                ExprKind::Member(record, _) if self.plan.is_unwrapped(record) => {
                    Fact::AsBytes(part.of_type.clone())
                }
                ExprKind::Member(record, _) => match record.of_type {
                    Type::Record(id) => Fact::Copied(id),
                    _ => continue,
                },
                &ExprKind::Variable(id) => Fact::InBytes(id),
                ExprKind::Deref(_) if part.indexing().is_some() => continue,
                ExprKind::Deref(_) => Fact::Punned(part.of_type.clone()),
                _ => Fact::AsBytes(part.of_type.clone()),
            };
            self.implications.add(premise, fact);
        }
    }

    pub fn scanned_places(&mut self) {
        for place in std::mem::take(&mut self.scanned) {
            let is_plain = place.root().variable().is_some_and(|id| {
                let is_local = matches!(
                    self.program.variables[id].storage,
                    Storage::Automatic | Storage::Given
                );
                let is_pointed_to =
                    self.memory.pointed_to.contains(&id) || self.memory.pointed_into.contains(&id);
                let is_large = is_large_array(self.program, &self.program.variables[id].of_type);
                (is_local && !is_pointed_to && !is_large) || self.plan.direct_yylval == Some(id)
            });
            match is_plain && !place.path().any(|part| self.is_member_of_union(part)) {
                true => self.place(place),
                false => self.address(place, &place.of_type),
            }
        }
    }
}
