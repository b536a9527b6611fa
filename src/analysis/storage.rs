//! Which values anything reads. The others are never put on a stack, and a rule that would
//! have to make one up is spared.

use super::ending::Endings;
use super::flow::Flow;
use super::yields::{Decision, Reader, accepts};
use super::{Destructor, Input, Types, Yield, outline};
use crate::diagnostics::Diagnostics;
use crate::grammar::{RuleId, SymbolId};
use crate::index::IndexVec;

/// What the first release of `--port` began each file with. Those files leave it to the generator
/// to copy `$1` to `$$` as C does, before the action can change it.
const MARK_OF_FIRST_PORTS: &str =
    "#![allow(nonstandard_style, unused, unused_comparisons, unconditional_panic, clippy::all)]";

struct Storage<'a, 'i> {
    input: &'a Input<'i>,
    types: &'a mut Types,
    flows: IndexVec<RuleId, Option<Flow>>,
    readers: IndexVec<SymbolId, Reader>,
    is_first_port: bool,
}

/// How each rule comes by its value, and whether each symbol's is stored. Beside those that actions
/// name, the symbols in `read` are, and those that `%destructor` takes.
pub fn decide(
    input: &Input<'_>,
    types: &mut Types,
    mut read: Vec<SymbolId>,
    destructors: &[Destructor],
    diagnostics: &mut Diagnostics,
) -> (IndexVec<RuleId, Yield>, IndexVec<SymbolId, bool>) {
    let grammar = input.grammar;
    let mut endings = Endings::new(input.outline, input.limits);
    let flow = |id: RuleId| {
        let rule = &grammar.rules[id];
        let routine = input.actions[id].as_ref().filter(|_| types.of[rule.lhs].is_some())?;
        Some(Flow::of(routine, accepts(input, rule, routine), &mut endings, input.limits))
    };
    let mut storage = Storage {
        input,
        flows: input.actions.ids().map(flow).collect(),
        types,
        readers: IndexVec::filled(Reader::Nobody, grammar.symbols.len()),
        is_first_port: outline::items(input.file)
            .any(|code| code.text.contains(MARK_OF_FIRST_PORTS)),
    };
    let mut kept: Vec<SymbolId> = grammar.starts.iter().map(|start| start.symbol).collect();
    kept.extend(destructors.iter().flat_map(|destructor| &destructor.symbols));
    for (id, _) in grammar.written_rules() {
        let Some(routine) = &input.actions[id] else { continue };
        let named = routine.values().into_iter().filter(|&position| position > 0);
        read.extend(named.map(|position| grammar.visible_symbols(id)[position as usize - 1]));
        // A value that the code spells out is computed whether or not it is read.
        kept.extend(storage.sources(id));
    }
    let merging = grammar.written_rules().filter(|(_, rule)| rule.preference.merge.is_some());
    read.extend(merging.filter(|_| input.settings.is_glr).map(|(_, rule)| rule.lhs));
    storage.spread(read, Reader::Action);
    storage.spread(kept, Reader::Caller);

    let mut yields = IndexVec::filled(Yield::Nothing, input.actions.len());
    for (id, _) in grammar.written_rules() {
        yields[id] = storage.of_rule(id, diagnostics);
    }
    (yields, storage.readers.iter().map(|&reader| reader > Reader::Nobody).collect())
}

impl Storage<'_, '_> {
    /// Whoever reads a value reads those that it is made from.
    fn spread(&mut self, mut waiting: Vec<SymbolId>, reader: Reader) {
        while let Some(symbol) = waiting.pop() {
            if self.readers[symbol] < reader {
                self.readers[symbol] = reader;
                for &id in &self.input.alternatives[symbol] {
                    waiting.extend(self.sources(id));
                }
            }
        }
    }

    /// By the readers that are known so far. Messages and claims wait until all are.
    fn sources(&mut self, id: RuleId) -> Vec<SymbolId> {
        let claims = self.types.claims.len();
        let how = self.of_rule(id, &mut Diagnostics::default());
        self.types.claims.truncate(claims);
        let rhs = &self.input.grammar.rules[id].rhs;
        how.sources(rhs.len()).into_iter().map(|position| rhs[position]).collect()
    }

    fn of_rule(&mut self, id: RuleId, diagnostics: &mut Diagnostics) -> Yield {
        let lhs = self.input.grammar.rules[id].lhs;
        let Some(of_type) = self.types.of[lhs] else { return Yield::Nothing };
        let mut decision = Decision {
            input: self.input,
            types: self.types,
            id,
            of_type,
            reader: self.readers[lhs],
            copies_first_as_c_does: self.is_first_port,
            diagnostics,
        };
        decision.decide(self.flows[id].as_ref())
    }
}
