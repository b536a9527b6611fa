//! Decides which symbols have a variable for their value and for their span: only those that
//! something reads. A value that an action reads from its caller, as `$0` does, becomes an
//! argument.

use std::collections::{BTreeMap, HashMap};

use super::parts_of;
use crate::analysis::{Routine, Semantics, TypeId, Use};
use crate::emit::Context;
use crate::grammar::{Action, Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::ll::plain::{FunctionId, Plan};
use crate::ll::{PrefixId, Step};

pub struct Locals {
    /// The value of `error` is the error itself.
    pub has_value: IndexVec<SymbolId, bool>,
    pub has_span: IndexVec<SymbolId, bool>,
    /// For each function, the values that it reads from its caller: their distance below its first
    /// symbol, and their type.
    pub inherited: IndexVec<FunctionId, BTreeMap<usize, TypeId>>,
}

impl Locals {
    pub fn new(context: &Context<'_>, plan: &Plan<'_>) -> Locals {
        let grammar = context.grammar;
        let mut locals = Locals {
            has_value: IndexVec::filled(false, grammar.symbols.len()),
            has_span: IndexVec::filled(false, grammar.symbols.len()),
            inherited: IndexVec::filled(BTreeMap::new(), plan.functions.list.len()),
        };
        let Some(semantics) = context.input.semantics else { return locals };
        for symbol in grammar.symbols.ids() {
            locals.has_value[symbol] = semantics.stack_of(symbol).is_some();
        }
        locals.has_value[SymbolId::END] = false;
        locals.has_value[SymbolId::ERROR] = semantics.keeps_errors;
        while context.keeps_spans && locals.spread_spans(context, semantics, plan) {}
        locals.find_inherited(grammar, semantics, plan);
        locals
    }

    /// Whether `@$` has to be worked out.
    pub fn needs_own_span(&self, grammar: &Grammar, semantics: &Semantics, rule: RuleId) -> bool {
        let reads_it = |routine: &Routine| routine.may_fail || routine.has(Use::ResultLocation);
        self.has_span[grammar.rules[rule].lhs]
            || semantics.actions[rule].as_ref().is_some_and(reads_it)
    }

    /// Marks the symbols that are now known to need a span. Returns whether any were added.
    fn spread_spans(
        &mut self,
        context: &Context<'_>,
        semantics: &Semantics,
        plan: &Plan<'_>,
    ) -> bool {
        let (grammar, mut needed) = (context.grammar, Vec::new());
        for (id, rule) in grammar.written_rules() {
            let positions = semantics.actions[id].iter().flat_map(Routine::locations);
            let named = positions.filter(|&position| position > 0);
            needed.extend(named.map(|position| grammar.visible_symbols(id)[position as usize - 1]));
            if self.needs_own_span(grammar, semantics, id) {
                needed.extend(
                    span_start_symbols(context, plan, &rule.rhs).iter().chain(rule.rhs.last()),
                );
            }
        }
        // The span of an empty inlined rule is computed from its neighbours.
        for (id, rule) in
            grammar.own_rules().filter(|one| matches!(one.1.action, Action::Composed(_)))
        {
            if parts_of(grammar, id)
                .iter()
                .any(|&part| self.needs_own_span(grammar, semantics, part))
            {
                needed.extend(&rule.rhs);
            }
        }
        needed.retain(|&symbol| !std::mem::replace(&mut self.has_span[symbol], true));
        !needed.is_empty()
    }

    fn find_inherited(&mut self, grammar: &Grammar, semantics: &Semantics, plan: &Plan<'_>) {
        let (graph, functions) = (&plan.graph, &plan.functions);
        let by_root: HashMap<PrefixId, FunctionId> =
            functions.list.enumerated().map(|(id, function)| (function.root, id)).collect();
        // Each is a prefix, a distance from its top, and the type that is read there.
        let mut reads: Vec<(PrefixId, usize, TypeId)> = Vec::new();
        for (prefix, choice) in graph.choices.enumerated() {
            for edge in choice.edges() {
                let Step::Reduce(id) = edge.step else { continue };
                let written = grammar.as_written(id);
                let length = grammar.visible_symbols(id).len();
                let values = semantics.actions[written].iter().flat_map(Routine::values);
                for distance in values.filter(|&position| position <= 0).map(|one| -one as usize) {
                    let of_type = semantics.contexts[written].get(distance).copied().flatten();
                    reads.extend(of_type.map(|of_type| (prefix, length + distance, of_type)));
                }
            }
        }
        while let Some((prefix, distance, of_type)) = reads.pop() {
            let Some(under) = distance.checked_sub(graph.down_from(prefix).count() - 1) else {
                continue;
            };
            let Some(&function) = by_root.get(&graph.choices[prefix].root) else { continue };
            if self.inherited[function].insert(under, of_type).is_none() {
                let calls =
                    graph.calls().filter(|call| functions.callees[&call.1].function == function);
                reads.extend(calls.map(|(caller, ..)| (caller, under, of_type)));
            }
        }
    }
}

/// The symbols at which a rule's span can begin. With token patterns, it begins at the rule's first
/// token.
pub fn span_start_symbols<'s>(
    context: &Context<'_>,
    plan: &Plan<'_>,
    symbols: &'s [SymbolId],
) -> &'s [SymbolId] {
    match context.trim_call().is_empty() {
        true => &symbols[..symbols.len().min(1)],
        false => {
            let is_empty = |symbol: &&SymbolId| {
                plan.graph.sets.nullable[**symbol]
                    || symbol.0 as usize >= context.grammar.useful_symbol_count
            };
            &symbols[..symbols.len().min(symbols.iter().take_while(is_empty).count() + 1)]
        }
    }
}
