//! `$0` and `$-n`, which read below their rule. Each type has its own stack, so where such a
//! value lies must be known from the grammar, and be the same wherever the rule is used.

use std::collections::{BTreeSet, HashSet};

use super::storage::Storage;
use super::{Routine, TypeId, Types, Use};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;

/// What can lie `distance` below `$0` of a rule. `None` is the start of the input.
pub fn symbols_below(
    grammar: &Grammar,
    rule: RuleId,
    distance: usize,
) -> BTreeSet<Option<SymbolId>> {
    let own = grammar.rules[rule].host.map_or(rule, |(host, _)| host);
    let mut waiting = vec![(grammar.rules[own].lhs, distance)];
    let (mut seen, mut found) = (HashSet::new(), BTreeSet::new());
    while let Some((symbol, distance)) = waiting.pop() {
        if !seen.insert((symbol, distance)) {
            continue;
        }
        for (id, user) in grammar.useful_rules() {
            for position in (0..user.rhs.len()).filter(|&position| user.rhs[position] == symbol) {
                if grammar.is_accept(id) {
                    found.insert(None);
                } else if position > distance {
                    found.insert(Some(user.rhs[position - distance - 1]));
                } else {
                    waiting.push((user.lhs, distance - position));
                }
            }
        }
    }
    found
}

/// For each rule and each distance below it, the stack there, if the action reads that stack.
pub fn check(
    grammar: &Grammar,
    types: &Types,
    actions: &IndexVec<RuleId, Option<Routine>>,
    storage: &mut Storage<'_>,
    diagnostics: &mut Diagnostics,
) -> IndexVec<RuleId, Vec<Option<TypeId>>> {
    let mut contexts: IndexVec<RuleId, Vec<Option<TypeId>>> =
        IndexVec::filled(Vec::new(), actions.len());
    for (rule, routine) in actions.enumerated() {
        let Some(routine) = routine else { continue };
        for mention in &routine.mentions {
            let Use::Value(position @ ..=0) = mention.what else { continue };
            let (span, written) =
                (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
            let layers: Vec<_> = (0..=-position as usize)
                .map(|distance| symbols_below(grammar, rule, distance))
                .collect();
            let target = &layers[layers.len() - 1];
            if target.contains(&None) {
                diagnostics
                    .error(span, format!("`{written}` can reach before the start of the input"));
                continue;
            }
            let Some(wanted) = target.iter().flatten().find_map(|&symbol| types.of[symbol]) else {
                continue;
            };

            let context = &mut contexts[rule];
            context.resize(context.len().max(layers.len()), None);
            for (distance, layer) in layers.iter().enumerate() {
                let (alike, others): (Vec<SymbolId>, Vec<SymbolId>) =
                    layer.iter().flatten().partition(|&&symbol| types.of[symbol] == Some(wanted));
                if !alike.is_empty() && !others.is_empty() {
                    let error = diagnostics.error(
                        span,
                        format!("where `{written}` lies depends on where the rule is used"),
                    );
                    let (one, other) = (grammar.name(alike[0]), grammar.name(others[0]));
                    error.help(format!(
                        "`${}` can be `{one}` or `{other}`; give the two one type",
                        -(distance as i32)
                    ));
                } else if !alike.is_empty() {
                    context[distance] = Some(wanted);
                    alike.into_iter().for_each(|symbol| storage.keep(symbol));
                }
            }
        }
    }
    contexts
}
