//! `$0` and `$-n`, which read below their rule. Each type has its own stack, so where such a
//! value lies must be known from the grammar, and be the same wherever the rule is used.

use std::collections::HashSet;

use super::{Input, Likeness, TypeId, Types, Use};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::source::Span;

/// For each rule and each distance below it, the stack there, if the action reads that stack. Also
/// gives the symbols that must be kept on those stacks.
pub fn check(
    input: &Input<'_>,
    types: &mut Types,
    diagnostics: &mut Diagnostics,
) -> (IndexVec<RuleId, Vec<Option<TypeId>>>, Vec<SymbolId>) {
    let reaches = reaches(input, diagnostics);
    for reach in &reaches {
        reach.join_spellings(types);
    }
    let mut contexts: IndexVec<RuleId, Vec<Option<TypeId>>> =
        IndexVec::filled(Vec::new(), input.actions.len());
    let mut kept = Vec::new();
    for reach in &reaches {
        let Some(wanted) = reach.wanted(types) else { continue };
        let context = &mut contexts[reach.rule];
        context.resize(context.len().max(reach.layers.len()), None);
        for (distance, layer) in reach.layers.iter().enumerate() {
            let (alike, others): (Vec<SymbolId>, Vec<SymbolId>) =
                layer.iter().partition(|&&symbol| types.of[symbol] == Some(wanted));
            if !alike.is_empty() && !others.is_empty() {
                let message =
                    format!("where `{}` lies depends on where the rule is used", reach.written);
                let [one, other] = [alike[0], others[0]].map(|symbol| input.grammar.name(symbol));
                diagnostics.error(reach.span, message).help(format!(
                    "`${}` can be `{one}` or `{other}`; give the two one type",
                    -(distance as i32)
                ));
            } else if !alike.is_empty() {
                context[distance] = Some(wanted);
                kept.extend(alike);
            }
        }
    }
    (contexts, kept)
}

/// One `$0` or `$-n`.
struct Reach<'a> {
    rule: RuleId,
    written: &'a str,
    span: Span,
    /// The symbols that can be at `$0`, at `$-1`, and on to the one that it names.
    layers: Vec<Vec<SymbolId>>,
}

fn reaches<'a>(input: &Input<'a>, diagnostics: &mut Diagnostics) -> Vec<Reach<'a>> {
    let (grammar, mut reaches) = (input.grammar, Vec::new());
    let mut inlined = None;
    for (rule, routine) in input.actions.enumerated() {
        let Some(routine) = routine else { continue };
        for mention in &routine.mentions {
            let Use::Value(position @ ..=0) = mention.what else { continue };
            let (span, written) =
                (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
            let layers: Vec<_> = (0..=-position as usize)
                .map(|distance| grammar.symbols_below(rule, distance))
                .collect();
            let own = grammar.rules[grammar.rules[rule].host.map_or(rule, |(host, _)| host)].lhs;
            let inlined = inlined.get_or_insert_with(|| inlined_symbols(grammar));
            let gone = layers
                .iter()
                .flatten()
                .flatten()
                .copied()
                .chain([own])
                .find(|one| inlined.contains(one));
            if layers[layers.len() - 1].contains(&None) {
                diagnostics
                    .error(span, format!("`{written}` can reach before the start of the input"));
            } else if let Some(symbol) = gone {
                let name = grammar.name(symbol);
                let error =
                    diagnostics.error(span, format!("`{written}` needs `{name}` on the stack"));
                error.help(format!("take `{name}` off `%inline`"));
            } else {
                let layers = layers.into_iter().map(|layer| layer.into_iter().flatten().collect());
                reaches.push(Reach { rule, written, span, layers: layers.collect() });
            }
        }
    }
    reaches
}

fn inlined_symbols(grammar: &Grammar) -> HashSet<SymbolId> {
    let parts = grammar.own_rules().flat_map(|(_, rule)| match &rule.action {
        Action::Composed(whole) => {
            whole.parts.iter().flatten().flat_map(|part| part.rules()).collect()
        }
        _ => Vec::new(),
    });
    parts.map(|part| grammar.rules[part].lhs).collect()
}

impl Reach<'_> {
    fn wanted(&self, types: &Types) -> Option<TypeId> {
        self.layers.last()?.iter().find_map(|&symbol| types.of[symbol])
    }

    /// Symbols that can lie in one place must share a stack, if their types may be one.
    fn join_spellings(&self, types: &mut Types) {
        let Some(wanted) = self.wanted(types) else { return };
        for layer in &self.layers {
            if layer.iter().all(|&symbol| types.of[symbol] != Some(wanted)) {
                continue;
            }
            for &symbol in layer {
                let other = types.of[symbol].filter(|&other| other != wanted);
                if let Some(other) =
                    other.filter(|&id| types.compare(id, wanted) != Likeness::Different)
                {
                    types.claim(other, wanted, self.span);
                    types.of[symbol] = Some(wanted);
                }
            }
        }
    }
}
