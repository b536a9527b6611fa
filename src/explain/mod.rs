//! Says why a grammar has a conflict, and what would settle it.
//!
//! ```text
//! cause        the conflicts that one flaw gives
//! search       an `example` of a conflict: a `derivation` for each action
//! fix          precedence, a construction or a mode that was seen to settle it
//! idle         precedence and rules that have no effect
//! ```
//!
//! A grammar without unexpected conflicts pays only for `idle`.

mod cause;
mod derivation;
mod example;
mod fix;
mod idle;
mod search;

#[cfg(feature = "html")]
pub use derivation::{Leaf, Tree};
pub use example::Example;

use crate::diagnostics::{Category, Diagnostics, Warnings, counted};
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::lr::conflicts::{Conflict, kind_name};
use crate::lr::{Automaton, StateId, Table};
use cause::{Cause, Flaw};
use fix::Fixer;
use search::Atlas;

/// All that is said of one cause.
pub struct Explanation {
    pub cause: Cause,
    /// The rule that wins in the example, by a reduction or a shift.
    pub winner: RuleId,
    /// The state that the example leads to.
    pub state: StateId,
    pub example: Example,
    /// Lines of text. None, if no fix passed its trial.
    pub fix: Vec<String>,
}

fn with_atlas<T>(grammar: &Grammar, table: &Table, work: impl FnOnce(&Atlas<'_>) -> T) -> T {
    let automaton =
        Automaton::build(grammar, &table.recipe.limits).expect("the table came from it");
    work(&Atlas::new(grammar, &automaton, table))
}

/// How many a grammar of this size can afford. One example can be as long as the whole grammar.
pub fn most_examples(table: &Table) -> usize {
    const ITEMS_IN_ALL: usize = 30_000_000;
    const MOST: usize = 5000;
    (ITEMS_IN_ALL / table.items.next.len()).clamp(1, MOST)
}

/// One for each conflict.
pub fn examples(grammar: &Grammar, table: &Table, conflicts: &[Conflict]) -> Vec<Example> {
    with_atlas(grammar, table, |atlas| search::examples(atlas, table, conflicts))
}

/// The causes of `conflicts`, as many as can be shown, and the number of the others.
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
    with_atlas(grammar, table, |atlas| {
        let mut causes = cause::causes(atlas, examined);
        let untold = causes.split_off(causes.len().min(MOST_CAUSES).min(most_examples(table)));
        let shown: Vec<Conflict> = causes.iter().map(|cause| cause.conflicts[0].clone()).collect();
        let examples = search::examples(atlas, table, &shown);
        let mut fixer = Fixer::new(atlas, settings, table, conflicts);
        let explain = |(cause, example): (Cause, Example)| {
            let Conflict { state, token, winner, .. } = cause.conflicts[0];
            let shifting = example.readings[0].derivation.first_reduction();
            // Of the copies of a core, the example need not lead to the first.
            let reached =
                table.state_after(&example.readings[1].derivation.prefix).filter(|&end| {
                    cause.conflicts.iter().any(|one| (one.state, one.token) == (end, token))
                });
            let (fix, state) = (fixer.fix(&cause, &example), reached.unwrap_or(state));
            Explanation { winner: winner.unwrap_or(shifting), state, fix, cause, example }
        };
        let explanations = causes.into_iter().zip(examples).map(explain).collect();
        let untold: usize = untold.iter().map(|cause| cause.conflicts.len()).sum();
        (explanations, untold + unexamined.len())
    })
}

impl Explanation {
    /// `2 shift/reduce conflicts on '+' '*'`
    pub fn title(&self, grammar: &Grammar) -> String {
        let conflicts = &self.cause.conflicts;
        let count =
            counted(conflicts.len(), &format!("{} conflict", kind_name(conflicts[0].kind())));
        format!("{count} on {}", listed(grammar, &self.cause.tokens()))
    }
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

/// One warning for each cause of `unexpected` conflicts, and for whatever has no effect.
pub fn warn(
    grammar: &Grammar,
    settings: &Settings,
    table: &Table,
    unexpected: &[Conflict],
    warnings: &Warnings,
    diagnostics: &mut Diagnostics,
) {
    const MOST_OTHER_RULES: usize = 4;

    idle::warn(grammar, table, diagnostics);
    let shown: Vec<Conflict> =
        unexpected.iter().filter(|one| warnings.shows(category(one))).cloned().collect();
    if !warnings.shows(Category::Counterexamples) || shown.is_empty() {
        return count(grammar, &shown, diagnostics);
    }
    let (explanations, untold) = explanations(grammar, settings, table, unexpected);
    for explanation in explanations {
        let Explanation { cause, winner, state, example, fix } = &explanation;
        let (span, loser) =
            (|rule: RuleId| grammar.rules[rule].symbols_span, cause.conflicts[0].loser);
        let warning = diagnostics
            .warning(span(loser), explanation.title(grammar))
            .category(category(&cause.conflicts[0]));
        match cause.flaw {
            Flaw::TwoEnds => warning
                .label("the parser could reduce this")
                .also(span(*winner), "but this comes first"),
            Flaw::EndOrGoOn if span(*winner) != span(loser) && !grammar.is_accept(*winner) => {
                warning
                    .label("the parser could reduce this")
                    .also(span(*winner), "but shifts for this")
            }
            _ => warning.label("the parser could reduce this, but shifts"),
        };
        let others: Vec<RuleId> =
            cause.losers().into_iter().filter(|&rule| rule != loser).collect();
        for (place, &rule) in others.iter().enumerate().take(MOST_OTHER_RULES) {
            match others.len() - 1 - place {
                more @ 1.. if place + 1 == MOST_OTHER_RULES => {
                    warning.also(span(rule), format!("and so for this, and {more} more"))
                }
                _ => warning.also(span(rule), "and so for this"),
            };
        }
        warning.help(example.lines(grammar, example.trees(grammar)).join("\n"));
        if grammar.rules[loser].host.is_some() {
            warning.help("an action inside a rule forces the choice of that rule: move it later");
        }
        if !fix.is_empty() {
            warning.help(fix.join("\n"));
        }
        warning.help(format!("`-v` shows it in state {state}"));
    }
    if untold > 0 {
        let message = format!("{} of other causes", counted(untold, "more conflict"));
        let warning = diagnostics.warning(grammar.rules[RuleId(0)].span, message);
        warning.help("`-v` shows them all");
        // Those that are not told may be the only ones that `-Werror` is for.
        let fatal = shown.iter().map(category).find(|&one| warnings.is_fatal(one));
        warning.category(fatal.unwrap_or(category(&shown[0])));
    }
}

/// One warning for each rule that loses, with no search for examples or fixes.
fn count(grammar: &Grammar, conflicts: &[Conflict], diagnostics: &mut Diagnostics) {
    let mut conflicts: Vec<&Conflict> = conflicts.iter().collect();
    conflicts.sort_by_key(|one| (one.loser, category(one), one.token));
    for group in conflicts.chunk_by(|a, b| (a.loser, a.kind()) == (b.loser, b.kind())) {
        let mut tokens: Vec<SymbolId> = group.iter().map(|one| one.token).collect();
        tokens.dedup();
        let count = counted(group.len(), &format!("{} conflict", kind_name(group[0].kind())));
        let message = format!("{count} on {}", listed(grammar, &tokens));
        let warning = diagnostics.warning(grammar.rules[group[0].loser].symbols_span, message);
        warning.category(category(group[0])).label("the parser could reduce this");
    }
}

fn category(conflict: &Conflict) -> Category {
    if conflict.winner.is_some() { Category::ReduceReduce } else { Category::ShiftReduce }
}
