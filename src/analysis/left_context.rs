//! Checks `$0` and `$-n`, which read the values below their rule on the stack. Each type has its
//! own stack, so the position of such a value must follow from the grammar, and be the same
//! wherever the rule is used.

use std::collections::HashSet;

use super::{Input, Likeness, TypeId, Types, Use};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::source::Span;

/// Returns two things. The first has, for each rule and each distance below it, the stack that
/// holds the value at that distance, if the action reads from that stack. The second has the
/// symbols that must be kept on those stacks.
pub fn check(
    input: &Input<'_>,
    types: &mut Types,
    diagnostics: &mut Diagnostics,
) -> (IndexVec<RuleId, Vec<Option<TypeId>>>, Vec<SymbolId>) {
    let references = references(input, diagnostics);
    for reference in &references {
        reference.unify_types(types);
    }
    let mut contexts: IndexVec<RuleId, Vec<Option<TypeId>>> =
        IndexVec::filled(Vec::new(), input.actions.len());
    let mut kept = Vec::new();
    for reference in &references {
        let Some(wanted) = reference.value_type(types) else { continue };
        let context = &mut contexts[reference.rule];
        context.resize(context.len().max(reference.symbols_at.len()), None);
        for (distance, layer) in reference.symbols_at.iter().enumerate() {
            let (alike, others): (Vec<SymbolId>, Vec<SymbolId>) =
                layer.iter().partition(|&&symbol| types.of[symbol] == Some(wanted));
            if !alike.is_empty() && !others.is_empty() {
                let message =
                    format!("where `{}` lies depends on where the rule is used", reference.written);
                let [one, other] = [alike[0], others[0]].map(|symbol| input.grammar.name(symbol));
                diagnostics.error(reference.span, message).help(format!(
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
struct Reference<'a> {
    rule: RuleId,
    written: &'a str,
    span: Span,
    /// The symbols that can be at `$0`, at `$-1`, and so on down to the position that is read.
    symbols_at: Vec<Vec<SymbolId>>,
}

fn references<'a>(input: &Input<'a>, diagnostics: &mut Diagnostics) -> Vec<Reference<'a>> {
    let (grammar, mut references) = (input.grammar, Vec::new());
    let mut inlined = None;
    for (rule, routine) in input.actions.enumerated() {
        let Some(routine) = routine else { continue };
        for mention in &routine.mentions {
            let Use::Value(position @ ..=0) = mention.what else { continue };
            let (span, written) =
                (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
            let symbols_at: Vec<_> = (0..=-position as usize)
                .map(|distance| grammar.symbols_below(rule, distance))
                .collect();
            let own = grammar.rules[grammar.rules[rule].host.map_or(rule, |(host, _)| host)].lhs;
            let inlined = inlined.get_or_insert_with(|| inlined_symbols(grammar));
            let gone = symbols_at
                .iter()
                .flatten()
                .flatten()
                .copied()
                .chain([own])
                .find(|one| inlined.contains(one));
            if symbols_at[symbols_at.len() - 1].contains(&None) {
                diagnostics
                    .error(span, format!("`{written}` can reach before the start of the input"));
            } else if let Some(symbol) = gone {
                let name = grammar.name(symbol);
                let error =
                    diagnostics.error(span, format!("`{written}` needs `{name}` on the stack"));
                error.help(format!("take `{name}` off `%inline`"));
            } else {
                let symbols_at =
                    symbols_at.into_iter().map(|layer| layer.into_iter().flatten().collect());
                references.push(Reference {
                    rule,
                    written,
                    span,
                    symbols_at: symbols_at.collect(),
                });
            }
        }
    }
    references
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

impl Reference<'_> {
    fn value_type(&self, types: &Types) -> Option<TypeId> {
        self.symbols_at.last()?.iter().find_map(|&symbol| types.of[symbol])
    }

    /// Symbols that can be at the same position must share a stack, if their types may be the same.
    fn unify_types(&self, types: &mut Types) {
        let Some(wanted) = self.value_type(types) else { return };
        for layer in &self.symbols_at {
            if layer.iter().all(|&symbol| types.of[symbol] != Some(wanted)) {
                continue;
            }
            for &symbol in layer {
                let other = types.of[symbol].filter(|&other| other != wanted);
                if let Some(other) =
                    other.filter(|&id| types.compare(id, wanted) != Likeness::Different)
                {
                    types.assume_same(other, wanted, self.span);
                    types.of[symbol] = Some(wanted);
                }
            }
        }
    }
}
