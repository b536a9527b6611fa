//! Infers the types that the grammar does not declare: those of shorthands, of parameterised rules,
//! and of untyped nonterminals whose value something reads.
//!
//! An untyped nonterminal gets its type as a group does, from its alternatives that have no action.
//! If they disagree, it stays untyped, which is an error only if an action refers to its value.

mod derived;

use std::collections::HashMap;

use super::rust_type::RustType;
use super::{Input, Likeness, TypeId, Types};
use crate::diagnostics::Diagnostics;
use crate::grammar::relations::components_in_order;
use crate::grammar::{Action, Grammar, Origin, Rule, RuleId, SymbolId};
use crate::index::{IndexVec, ids};
use crate::limits::Limit;

/// The positions of the symbols whose values an alternative of a group yields.
pub fn members(grammar: &Grammar, types: &Types, rule: &Rule) -> Vec<usize> {
    let counts = |symbol: SymbolId| {
        // Punctuation has a type only because every symbol has.
        let is_punctuation = grammar.is_token(symbol) && grammar.name(symbol).starts_with('\'');
        types.of[symbol].is_some() && (grammar.symbols[symbol].tag.is_some() || !is_punctuation)
    };
    (0..rule.rhs.len()).filter(|&position| counts(rule.rhs[position])).collect()
}

/// The type of those members: one alone, or several as a tuple.
pub fn type_of_members(grammar: &Grammar, types: &mut Types, rule: &Rule) -> TypeId {
    let members = members(grammar, types, rule).into_iter();
    match members.filter_map(|position| types.of[rule.rhs[position]]).collect::<Vec<_>>()[..] {
        [only] => only,
        ref members => {
            let tuple = RustType::tuple(members.iter().map(|&id| types.as_part(id)));
            types.derived(tuple)
        }
    }
}

/// How much an untyped symbol needs a type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    None,
    /// Its value would be part of another symbol's value.
    Part,
    /// An action refers to its value.
    Named,
}

struct Inference<'a, 'i> {
    input: &'a Input<'i>,
    grammar: &'a Grammar,
    types: &'a mut Types,
    needs: IndexVec<SymbolId, Need>,
    diagnostics: &'a mut Diagnostics,
}

/// `named` has the symbols whose values the actions refer to.
pub fn infer(
    input: &Input<'_>,
    types: &mut Types,
    named: &[SymbolId],
    diagnostics: &mut Diagnostics,
) {
    let grammar = input.grammar;
    let needs = IndexVec::filled(Need::None, grammar.symbols.len());
    let mut inference = Inference { input, grammar, types, needs, diagnostics };
    inference.find_needs(named);

    let symbols = ids(grammar.token_count..grammar.first_useless_symbol);
    let open: Vec<SymbolId> = symbols.filter(|&symbol| inference.lacks_type(symbol)).collect();
    let edges = open
        .iter()
        .flat_map(|&symbol| inference.parts(symbol).into_iter().map(move |part| (symbol, part)));
    let edges: Vec<(SymbolId, SymbolId)> = edges.collect();
    for mut component in components_in_order(grammar.symbols.len(), &edges) {
        component.retain(|symbol| open.binary_search(symbol).is_ok());
        component.sort_unstable();
        if !component.is_empty() {
            inference.infer_component(&component);
        }
    }
}

impl<'a> Inference<'a, '_> {
    fn rules_of(
        &self,
        symbol: SymbolId,
    ) -> impl Iterator<Item = (RuleId, &'a Rule)> + Clone + use<'a> {
        let (input, grammar) = (self.input, self.grammar);
        input.alternatives[symbol].iter().map(move |&id| (id, &grammar.rules[id]))
    }

    fn rules_without_code(
        &self,
        symbol: SymbolId,
    ) -> impl Iterator<Item = &'a Rule> + Clone + use<'a> {
        let rules = self.rules_of(symbol).map(|(_, rule)| rule);
        rules.filter(|rule| !matches!(rule.action, Action::Code(_)))
    }

    fn has_code(&self, symbol: SymbolId) -> bool {
        self.rules_of(symbol).any(|(_, rule)| matches!(rule.action, Action::Code(_)))
    }

    /// Whether its type is computed from other types, as for a shorthand or a parameterised rule
    /// with a tag.
    fn is_derived(&self, symbol: SymbolId) -> bool {
        let symbol = &self.grammar.symbols[symbol];
        matches!(
            (&symbol.origin, &symbol.tag),
            (Origin::Shorthand, None) | (Origin::Instance(_), Some(_))
        )
    }

    fn may_be_inferred(&self, symbol: SymbolId) -> bool {
        let origin = &self.grammar.symbols[symbol].origin;
        let may_infer = matches!(origin, Origin::Written | Origin::Instance(_))
            && !self.is_derived(symbol)
            && self.rules_without_code(symbol).next().is_some();
        // If the symbol had a type, each of its actions would have to produce a value.
        may_infer
            && match (self.types.of[symbol], self.needs[symbol]) {
                (Some(_), _) => self.types.is_implicit && !self.has_code(symbol),
                (None, Need::None) => false,
                (None, Need::Part) => !self.has_code(symbol),
                (None, Need::Named) => true,
            }
    }

    fn lacks_type(&self, symbol: SymbolId) -> bool {
        self.is_derived(symbol) || self.may_be_inferred(symbol)
    }

    /// The symbols that its type may be made of.
    fn parts(&self, symbol: SymbolId) -> Vec<SymbolId> {
        match &self.grammar.symbols[symbol].origin {
            Origin::Instance(arguments) if self.is_derived(symbol) => {
                arguments.iter().map(|one| one.1).collect()
            }
            _ => {
                let all = self.rules_without_code(symbol).flat_map(|rule| match rule.action {
                    Action::List => &rule.rhs[rule.rhs.len().saturating_sub(1)..],
                    _ => &rule.rhs[..],
                });
                all.copied().collect()
            }
        }
    }

    fn find_needs(&mut self, named: &[SymbolId]) {
        let mut waiting: Vec<(SymbolId, Need)> =
            named.iter().map(|&one| (one, Need::Named)).collect();
        for (_, rule) in self.grammar.written_rules() {
            // `%type <Vec<()>> list` says that the parts are to have no values.
            let wants_value = self.types.of[rule.lhs]
                .is_some_and(|id| !self.types.shape(id).mentions_unit())
                || (self.is_derived(rule.lhs) && self.grammar.symbols[rule.lhs].tag.is_some());
            if wants_value && !matches!(rule.action, Action::Code(_)) {
                waiting.extend(self.value_symbols(rule).into_iter().map(|part| (part, Need::Part)));
            }
        }
        while let Some((symbol, need)) = waiting.pop() {
            if need <= self.needs[symbol] {
                continue;
            }
            self.needs[symbol] = need;
            let parts = match self.rules_without_code(symbol).next().map(|rule| &rule.action) {
                _ if self.types.of[symbol].is_some() || !self.lacks_type(symbol) => continue,
                Some(Action::Tuple) => self
                    .rules_without_code(symbol)
                    .flat_map(|rule| self.value_symbols(rule))
                    .collect(),
                _ => self.parts(symbol),
            };
            waiting.extend(parts.into_iter().map(|part| (part, Need::Part)));
        }
    }

    /// The symbols from which a group or a typed rule takes its value: those that already have a
    /// type, or all of them if none has.
    fn value_symbols(&self, rule: &Rule) -> Vec<SymbolId> {
        let is_typed =
            |symbol: &SymbolId| self.types.of[*symbol].is_some() || self.is_derived(*symbol);
        let typed: Vec<SymbolId> = rule.rhs.iter().copied().filter(is_typed).collect();
        if typed.is_empty() { rule.rhs.clone() } else { typed }
    }

    /// Infers the types of a set of mutually recursive symbols. Everything else that they use is
    /// already done.
    fn infer_component(&mut self, component: &[SymbolId]) {
        let candidates: Vec<SymbolId> =
            component.iter().copied().filter(|&one| self.may_be_inferred(one)).collect();
        if self.types.is_implicit {
            self.derive_remaining(component);
            return candidates.into_iter().for_each(|symbol| self.replace_implicit(symbol));
        }
        // Each symbol gets its type from its first alternative whose symbols are all done.
        let mut users: HashMap<SymbolId, Vec<SymbolId>> =
            component.iter().map(|&one| (one, Vec::new())).collect();
        for &symbol in component {
            for part in self.parts(symbol) {
                users.entry(part).and_modify(|users| users.push(symbol));
            }
        }
        let mut waiting: Vec<SymbolId> = component.iter().rev().copied().collect();
        while let Some(symbol) = waiting.pop().filter(|_| !candidates.is_empty()) {
            let is_settled = |part: &SymbolId| !users.contains_key(part);
            if is_settled(&symbol) {
                continue;
            } else if self.is_derived(symbol) && self.parts(symbol).iter().all(is_settled) {
                self.derive(symbol);
            } else if let Some(rule) = self.rules_without_code(symbol).find(|rule| {
                !self.is_derived(symbol)
                    && rule.rhs.iter().all(is_settled)
                    && !members(self.grammar, self.types, rule).is_empty()
            }) {
                let id = type_of_members(self.grammar, self.types, rule);
                self.set_inferred(symbol, id);
            } else {
                continue;
            }
            waiting.extend(users.remove(&symbol).into_iter().flatten());
        }
        self.derive_remaining(component);
        if candidates.iter().all(|&symbol| self.alternatives_agree(symbol)) {
            return candidates.into_iter().for_each(|symbol| {
                self.types.is_inferred[symbol] = self.types.of[symbol].is_some()
            });
        }
        component.iter().for_each(|&symbol| self.types.of[symbol] = None);
        self.derive_remaining(component);
    }

    fn alternatives_agree(&mut self, symbol: SymbolId) -> bool {
        let Some(own) = self.types.of[symbol] else { return true };
        self.rules_without_code(symbol).all(|rule| {
            let of_rule = type_of_members(self.grammar, self.types, rule);
            match self.types.compare(own, of_rule) {
                Likeness::Same => true,
                Likeness::Unknown => {
                    self.needs[symbol] == Need::Named && !self.types.shape(of_rule).is_unit()
                }
                Likeness::Different => false,
            }
        })
    }

    /// In a grammar with no types, `file : line*` cannot be the `i32` that all else is.
    fn replace_implicit(&mut self, symbol: SymbolId) {
        let universal = self.types.universal;
        let begins_otherwise = |rule: &&Rule| {
            rule.rhs.first().is_some_and(|&first| {
                self.types.of[first].is_some() && self.types.of[first] != universal
            })
        };
        let Some(rule) = self.rules_without_code(symbol).find(begins_otherwise) else { return };
        let id = type_of_members(self.grammar, self.types, rule);
        self.set_inferred(symbol, id);
        self.types.is_inferred[symbol] = self.alternatives_agree(symbol);
        if !self.types.is_inferred[symbol] {
            self.types.of[symbol] = universal;
        }
    }

    /// Sets the type unless it is too large, since a composed type can double in size at each step.
    fn set_inferred(&mut self, symbol: SymbolId, id: TypeId) {
        const BYTES_FOR_A_LEVEL: usize = 16;

        let levels = self.types.names[id].len() / BYTES_FOR_A_LEVEL;
        match self.input.limits.check(Limit::Nesting, levels) {
            Ok(()) => self.types.of[symbol] = Some(id),
            Err(exceeded) => {
                let span = self.grammar.symbols[symbol].span;
                exceeded
                    .report("the type of this", span, self.diagnostics)
                    .help("or declare a type for it");
            }
        }
    }
}
