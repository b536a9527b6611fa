//! Explains why a grammar has a conflict, and what would resolve it.
//!
//! ```text
//! cause        groups the conflicts that have the same cause
//! search       finds an `example` of a conflict, with a `derivation` for each action
//! fix          proposes a fix, and checks that it resolves the conflict
//! useless      finds precedence and rules that have no effect
//! warnings     turns all of these into messages
//! ```
//!
//! For a grammar without unexpected conflicts, only `useless` runs.

mod cause;
mod derivation;
mod example;
mod fix;
mod search;
mod useless;
mod warnings;

#[cfg(feature = "html")]
pub use derivation::{Leaf, Tree};
pub use example::Example;
pub use warnings::warn;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::lr::conflicts::{Conflict, counted_kind};
use crate::lr::{Automaton, StateId, Table};
use cause::Cause;
use fix::{Fix, Fixer};
use search::StateGraph;

/// Everything that is reported about one cause of conflicts.
pub struct Explanation {
    pub cause: Cause,
    /// The rule that wins in the example, by a reduction or a shift.
    pub winner: RuleId,
    /// The state that the example leads to.
    pub state: StateId,
    pub example: Example,
    /// `None` if no fix passed its trial.
    pub fix: Option<Fix>,
}

fn with_state_graph<T>(
    grammar: &Grammar,
    table: &Table,
    work: impl FnOnce(&StateGraph<'_>) -> T,
) -> T {
    let automaton =
        Automaton::build(grammar, &table.table_options.limits).expect("the table came from it");
    work(&StateGraph::new(grammar, &automaton, table))
}

/// The number of examples to compute for a grammar of this size. One example can be as long as the
/// whole grammar.
pub fn most_examples(table: &Table) -> usize {
    const ITEMS_IN_ALL: usize = 30_000_000;
    const MOST: usize = 5000;
    (ITEMS_IN_ALL / table.items.next.len()).clamp(1, MOST)
}

/// An example for each conflict.
pub fn examples(grammar: &Grammar, table: &Table, conflicts: &[Conflict]) -> Vec<Example> {
    with_state_graph(grammar, table, |graph| search::examples(graph, table, conflicts))
}

/// Explains as many causes as can be shown. Also returns the number of conflicts that are left
/// unexplained.
pub fn explanations(
    grammar: &Grammar,
    settings: &Settings,
    table: &Table,
    conflicts: &[Conflict],
) -> (Vec<Explanation>, usize) {
    const MOST_CAUSES: usize = Diagnostics::MOST_SHOWN / 2;
    /// Each conflict is looked for in the kernel of its state.
    const MOST_KERNEL_ITEMS: usize = 20_000_000;

    if conflicts.is_empty() {
        return (Vec::new(), 0);
    }
    let mut items = 0;
    let is_within = |conflict: &&Conflict| {
        items += table.rows[conflict.state].kernel.len();
        items <= MOST_KERNEL_ITEMS
    };
    let (examined, unexamined) = conflicts.split_at(conflicts.iter().take_while(is_within).count());
    with_state_graph(grammar, table, |graph| {
        let mut causes = cause::causes(graph, examined);
        let not_shown = causes.split_off(causes.len().min(MOST_CAUSES).min(most_examples(table)));
        let shown: Vec<Conflict> = causes.iter().map(|cause| cause.conflicts[0].clone()).collect();
        let examples = search::examples(graph, table, &shown);
        let mut fixer = Fixer::new(graph, settings, table, conflicts);
        let explain = |(cause, example): (Cause, Example)| {
            let Conflict { state, token, winner, .. } = cause.conflicts[0];
            let shifting = || example.readings[0].derivation.ancestors(grammar)[0].0;
            let winner = winner.unwrap_or_else(shifting);
            // If the state has several copies, the example may not lead to the first of them.
            let reached =
                table.state_after(&example.readings[1].derivation.prefix).filter(|&end| {
                    cause.conflicts.iter().any(|one| (one.state, one.token) == (end, token))
                });
            let (fix, state) = (fixer.fix(&cause, &example), reached.unwrap_or(state));
            Explanation { winner, state, fix, cause, example }
        };
        let explanations = causes.into_iter().zip(examples).map(explain).collect();
        let not_shown: usize = not_shown.iter().map(|cause| cause.conflicts.len()).sum();
        (explanations, not_shown + unexamined.len())
    })
}

impl Explanation {
    pub fn title(&self, grammar: &Grammar) -> String {
        let conflicts = &self.cause.conflicts;
        title(grammar, &conflicts[0], conflicts.len(), &self.cause.tokens())
    }
}

/// `2 shift/reduce conflicts on '+' '*'`
fn title(grammar: &Grammar, first: &Conflict, count: usize, tokens: &[SymbolId]) -> String {
    format!("{} on {}", counted_kind(count, first.kind()), listed(grammar, tokens))
}

fn listed(grammar: &Grammar, tokens: &[SymbolId]) -> String {
    const MOST_LISTED: usize = 12;
    match tokens.split_at_checked(MOST_LISTED) {
        Some((first, more)) if more.len() > 1 => {
            format!("{} and {} more", grammar.spell(first), more.len())
        }
        _ => grammar.spell(tokens),
    }
}
