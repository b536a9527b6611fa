//! The built-in lists with separators, such as `separated1(item, ',')`. A grammar's own rule of the
//! same name replaces one.

use super::lower::Lowering;
use super::{Action, Origin, Rule, SymbolId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum SeparatedList {
    Separated0,
    Separated1,
    Trailing0,
    Trailing1,
}

impl SeparatedList {
    pub const ALL: [SeparatedList; 4] =
        [Self::Separated0, Self::Separated1, Self::Trailing0, Self::Trailing1];

    pub fn named(name: &str) -> Option<SeparatedList> {
        Self::ALL.into_iter().find(|list| list.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Separated0 => "separated0",
            Self::Separated1 => "separated1",
            Self::Trailing0 => "trailing0",
            Self::Trailing1 => "trailing1",
        }
    }
}

impl Lowering<'_> {
    pub fn separated_list(
        &mut self,
        list: SeparatedList,
        arguments: &[SymbolId],
        span: Span,
    ) -> SymbolId {
        use SeparatedList::{Separated0, Separated1, Trailing0, Trailing1};

        let &[item, separator] = arguments else {
            let message = format!("`{}` takes an item and a separator", list.name());
            self.diagnostics
                .error(span, message)
                .help(format!("as in `{}(item, ',')`", list.name()));
            return SymbolId::UNDEFINED;
        };
        // A shorthand must be created after the shorthands that it uses.
        let inner = match list {
            Separated1 => item,
            Separated0 | Trailing1 => self.separated_list(Separated1, arguments, span),
            Trailing0 => self.separated_list(Trailing1, arguments, span),
        };
        let name = format!("{}({})", list.name(), self.spell(arguments, ",", span));
        let (id, is_new) = self.expansion(name, Origin::Shorthand, span);
        let alternatives = match list {
            Separated1 => [(vec![item], Action::List), (vec![id, separator, item], Action::List)],
            Trailing1 => {
                [(vec![inner], Action::Default), (vec![inner, separator], Action::Default)]
            }
            Separated0 | Trailing0 => [(vec![], Action::List), (vec![inner], Action::Default)],
        };
        for (rhs, action) in alternatives.into_iter().filter(|_| is_new) {
            self.rules.push(Rule::new(id, rhs, action, span));
        }
        id
    }
}
