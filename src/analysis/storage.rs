//! Decides which values are read by anything. The others are never put on a stack, so a rule need
//! not produce them.

use super::ending::Endings;
use super::flow::Flow;
use super::value_choice::{ReadBy, ValueChoice, accepts_own_value};
use super::{Destructor, Input, Types, ValueSource, outline};
use crate::diagnostics::Diagnostics;
use crate::grammar::{RuleId, SymbolId};
use crate::index::IndexVec;

/// Older versions of `--port` began each file with this line. Those files rely on the generator to
/// copy `$1` to `$$` before the action runs, as C does.
const OLD_PORT_MARKER: &str =
    "#![allow(nonstandard_style, unused, unused_comparisons, unconditional_panic, clippy::all)]";

struct Storage<'a, 'i> {
    input: &'a Input<'i>,
    types: &'a mut Types,
    flows: IndexVec<RuleId, Option<Flow>>,
    read_by: IndexVec<SymbolId, ReadBy>,
    is_old_port: bool,
}

/// Returns the source of each rule's value, and whether each symbol's value is stored. A value is
/// stored if an action refers to it, if its symbol is in `read`, or if a `%destructor` takes it.
pub fn decide(
    input: &Input<'_>,
    types: &mut Types,
    mut read: Vec<SymbolId>,
    destructors: &[Destructor],
    diagnostics: &mut Diagnostics,
) -> (IndexVec<RuleId, ValueSource>, IndexVec<SymbolId, bool>) {
    let grammar = input.grammar;
    let mut endings = Endings::new(input.outline, input.limits);
    let flow = |id: RuleId| {
        let rule = &grammar.rules[id];
        let routine = input.actions[id].as_ref().filter(|_| types.of[rule.lhs].is_some())?;
        Some(Flow::of(routine, accepts_own_value(input, rule, routine), &mut endings, input.limits))
    };
    let mut storage = Storage {
        input,
        flows: input.actions.ids().map(flow).collect(),
        types,
        read_by: IndexVec::filled(ReadBy::Nobody, grammar.symbols.len()),
        is_old_port: outline::items(input.file).any(|code| code.text.contains(OLD_PORT_MARKER)),
    };
    let mut kept: Vec<SymbolId> = grammar.starts.iter().map(|start| start.symbol).collect();
    kept.extend(destructors.iter().flat_map(|destructor| &destructor.symbols));
    for (id, _) in grammar.written_rules() {
        let Some(routine) = &input.actions[id] else { continue };
        let named = routine.values().into_iter().filter(|&position| position > 0);
        read.extend(named.map(|position| grammar.visible_symbols(id)[position as usize - 1]));
        // A value that the action computes explicitly is computed whether or not it is read.
        kept.extend(storage.sources(id));
    }
    let merging = grammar.written_rules().filter(|(_, rule)| rule.preference.merge.is_some());
    read.extend(merging.filter(|_| input.settings.is_glr).map(|(_, rule)| rule.lhs));
    storage.mark_as_read(read, ReadBy::Action);
    storage.mark_as_read(kept, ReadBy::Caller);

    let mut yields = IndexVec::filled(ValueSource::Nothing, input.actions.len());
    for (id, _) in grammar.written_rules() {
        yields[id] = storage.of_rule(id, diagnostics);
    }
    (yields, storage.read_by.iter().map(|&reader| reader > ReadBy::Nobody).collect())
}

impl Storage<'_, '_> {
    /// Marks the symbols as read, and also the symbols from which their values are made.
    fn mark_as_read(&mut self, mut waiting: Vec<SymbolId>, reader: ReadBy) {
        while let Some(symbol) = waiting.pop() {
            if self.read_by[symbol] < reader {
                self.read_by[symbol] = reader;
                for &id in &self.input.alternatives[symbol] {
                    waiting.extend(self.sources(id));
                }
            }
        }
    }

    /// The symbols from which the rule's value is made, given the readers that are known so far.
    /// Messages and type assumptions are discarded here, and made again once all readers are known.
    fn sources(&mut self, id: RuleId) -> Vec<SymbolId> {
        let assumptions = self.types.assumptions.len();
        let how = self.of_rule(id, &mut Diagnostics::default());
        self.types.assumptions.truncate(assumptions);
        let rhs = &self.input.grammar.rules[id].rhs;
        how.sources(rhs.len()).into_iter().map(|position| rhs[position]).collect()
    }

    fn of_rule(&mut self, id: RuleId, diagnostics: &mut Diagnostics) -> ValueSource {
        let lhs = self.input.grammar.rules[id].lhs;
        let Some(of_type) = self.types.of[lhs] else { return ValueSource::Nothing };
        let mut choice = ValueChoice {
            input: self.input,
            types: self.types,
            id,
            of_type,
            reader: self.read_by[lhs],
            copies_first_as_c_does: self.is_old_port,
            diagnostics,
        };
        choice.choose(self.flows[id].as_ref())
    }
}
