//! What an expression names: a variable, what a pointer leads to, or a part of either.

use super::tree::{Expr, ExprKind, VariableId};
use super::types::Type;

impl Expr {
    pub fn is_place(&self) -> bool {
        matches!(self.whole().kind, ExprKind::Variable(_) | ExprKind::Deref(_) | ExprKind::List(_))
    }

    /// What C++ binds a reference to, if the value has no place of its own.
    pub fn is_address_of_temporary(&self) -> bool {
        matches!(&self.kind, ExprKind::Address(value) if !value.is_place())
    }

    /// The variable or value that this is a member of, or is.
    pub fn whole(&self) -> &Expr {
        if let ExprKind::Member(record, _) = &self.kind { record.whole() } else { self }
    }

    /// The array and the index of `array[index]`, where the array's length can be trusted.
    pub fn indexing(&self) -> Option<(&Expr, &Expr)> {
        let ExprKind::Deref(pointer) = &self.kind else { return None };
        let ExprKind::Binary("+", start, index) = &pointer.kind else { return None };
        let ExprKind::Convert(array) = &start.kind else { return None };
        let is_trusted = matches!(array.of_type, Type::Array(_, Some(_)))
            && array.of_type.decayed() == start.of_type
            && !matches!(array.kind, ExprKind::String(_))
            && !array.may_overrun();
        is_trusted.then_some((array, index))
    }

    /// Whether it is a member that is an array of one or none, a way to ask `malloc` for more.
    pub fn may_overrun(&self) -> bool {
        matches!((&self.kind, &self.of_type), (ExprKind::Member(..), Type::Array(_, length)) if *length <= Some(1))
    }

    /// This place, and each struct or array that it is a part of.
    pub fn path(&self) -> impl Iterator<Item = &Expr> {
        std::iter::successors(Some(self), |part| match &part.kind {
            ExprKind::Member(record, _) => Some(&**record),
            _ => part.indexing().map(|indexing| indexing.0),
        })
    }

    /// The variable that this assigns to or takes the address of, in whole or in part.
    pub fn changed_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Assign { target, .. } | ExprKind::Address(target) => target.root().variable(),
            _ => None,
        }
    }

    /// The outermost of its `path`.
    pub fn root(&self) -> &Expr {
        self.path().last().unwrap_or(self)
    }
}
