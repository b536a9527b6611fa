//! Which values anything reads. The others are never put on a stack, and a rule that would
//! have to make one up is spared.

use super::{Initial, Routine, Types, Use, Yield, group_members};
use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::{Action, Grammar, RuleId, SymbolId};
use crate::index::IndexVec;

pub struct Storage<'g> {
    grammar: &'g Grammar,
    waiting: Vec<SymbolId>,
}

impl<'g> Storage<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Storage { grammar, waiting: grammar.starts.iter().map(|start| start.symbol).collect() }
    }

    pub fn keep(&mut self, symbol: SymbolId) {
        self.waiting.push(symbol);
    }

    pub fn finish(
        mut self,
        types: &Types,
        actions: &IndexVec<RuleId, Option<Routine>>,
        yields: &mut IndexVec<RuleId, Yield>,
        diagnostics: &mut Diagnostics,
    ) -> IndexVec<SymbolId, bool> {
        let grammar = self.grammar;
        // A value that the code spells out is computed whether or not it is read.
        let is_explicit = |rule: RuleId, yields: &IndexVec<RuleId, Yield>| {
            yields[rule] == Yield::Expression
                || actions[rule].as_ref().is_some_and(|routine| routine.has(Use::Result))
        };
        for (rule, routine) in actions.enumerated() {
            let positions =
                routine.iter().flat_map(Routine::values).filter(|&position| position > 0);
            self.waiting.extend(
                positions.map(|position| grammar.visible_symbols(rule)[position as usize - 1]),
            );
            if is_explicit(rule, yields) {
                self.keep_sources(rule, yields[rule], types);
            }
        }
        let mut is_stored = IndexVec::filled(false, grammar.symbols.len());
        while let Some(symbol) = self.waiting.pop() {
            if !std::mem::replace(&mut is_stored[symbol], true) {
                grammar.rules_of[symbol]
                    .iter()
                    .for_each(|&rule| self.keep_sources(rule, yields[rule], types));
            }
        }
        for (id, rule) in grammar.own_rules() {
            match (is_explicit(id, yields), is_stored[rule.lhs]) {
                // That it is `i32` was not the user's choice, so `{ show($1) }` must do.
                (true, false) if types.is_implicit && yields[id] == Yield::Expression => {
                    yields[id] = Yield::Ignored
                }
                (true, _) => {}
                (false, true) => check_unspoken(grammar, types, id, yields[id], diagnostics),
                (false, false) => yields[id] = Yield::Nothing,
            }
        }
        is_stored
    }

    /// Keeps what the rule's value is made from without its code saying so.
    fn keep_sources(&mut self, id: RuleId, how: Yield, types: &Types) {
        let rule = &self.grammar.rules[id];
        match (how, &rule.action) {
            (Yield::Result(Initial::First | Initial::CopyOfFirst), _) => self.keep(rule.rhs[0]),
            (Yield::Built, Action::Tuple) => {
                self.waiting.extend(
                    group_members(self.grammar, types, id)
                        .into_iter()
                        .map(|position| rule.rhs[position]),
                );
            }
            (Yield::Built, _) => self.waiting.extend(&rule.rhs),
            _ => {}
        }
    }
}

/// Checks a value that is read, but that no code gives.
fn check_unspoken(
    grammar: &Grammar,
    types: &Types,
    id: RuleId,
    how: Yield,
    diagnostics: &mut Diagnostics,
) {
    let rule = &grammar.rules[id];
    let (name, of_type) = (grammar.name(rule.lhs), types.name(rule.lhs));
    let first = rule.rhs.first().filter(|&&first| types.of[first].is_some());
    match (how, &rule.action, first) {
        (Yield::Result(Initial::Default), Action::Default, Some(&first)) => {
            let error = diagnostics.error(
                rule.span,
                format!("`{name}` is {of_type}, but with no action its value is `$1`"),
            );
            error.label(format!("`{}` is {}", grammar.name(first), types.name(first)));
        }
        (Yield::Result(Initial::Default), ..) if types.of[rule.lhs] != types.universal => {
            let warning = diagnostics
                .warning(rule.span, format!("this rule gives `{name}` no value"))
                .category(Category::Values);
            warning.label(format!("it will be the default of {of_type}"));
        }
        (Yield::Built, Action::Tuple, _)
            if types.tuple(grammar, id).replace(' ', "") != of_type.replace(' ', "") =>
        {
            let error = diagnostics
                .error(rule.span, format!("this group is {of_type}, but this alternative is not"));
            error.label(format!("it is {}", types.tuple(grammar, id))).help("give it an action");
        }
        _ => {}
    }
}
