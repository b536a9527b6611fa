//! Builds the kind of parser that the options ask for: LR, or top-down.

use crate::analysis::{TypedGrammar, may_skip};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, Settings};
use crate::ll::refusal::Lalr;
use crate::lr::{Construction, TableOptions, conflicts};
use crate::options::{Engine, Mode, Options};
use crate::syntax::{Declaration, DeclarationKind, File};
use crate::{explain, ll, lr};

/// What the parser does in each situation, before it is encoded for the runtime.
pub enum Decisions {
    Lr(lr::Table),
    Ll(ll::Rewritten),
}

/// Decisions together with the numbers that the runtime reads.
pub enum Machine {
    Lr { table: lr::Table, packed: lr::Packed, forks: Option<Box<lr::Forks>> },
    Ll { rewritten: ll::Rewritten, layout: ll::Layout },
}

impl Machine {
    /// The forks of a GLR parser that has conflicts.
    pub fn forks(&self) -> Option<&lr::Forks> {
        let Machine::Lr { forks, .. } = self else { return None };
        forks.as_deref()
    }
}

/// Once the reports are written, the states may get numbers that suit the cache better, unless
/// something else shows them: a trace, states as code, a fault in a `%message`, or `--parse`.
pub fn order_states(
    decisions: &mut Decisions,
    file: &File,
    typed: &TypedGrammar,
    options: &Options,
) {
    let is_message = |one: &Declaration| matches!(one.kind, DeclarationKind::Message { .. });
    let shows_numbers = options.trace
        || typed.settings.traces
        || options.engine == Engine::Code
        || file.declarations.iter().any(is_message)
        || typed.semantics.is_none();
    if let (Decisions::Lr(table), false) = (decisions, shows_numbers) {
        table.order_for_the_cache();
    }
}

/// Puts the decisions in the form that the runtime reads. `is_idle_in_tree` tells the rules that leave
/// no sign in a lossless tree.
pub fn encode(
    decisions: Decisions,
    typed: &TypedGrammar,
    is_idle_in_tree: &dyn Fn(RuleId) -> bool,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Machine, Reported> {
    let (grammar, semantics) = (&typed.grammar, typed.semantics.as_ref());
    match decisions {
        Decisions::Lr(mut table) => {
            let forks = lr::Forks::take_out(grammar, &mut table, diagnostics)?.map(Box::new);
            let traces = options.trace || typed.settings.traces;
            let may_skip =
                |rule| may_skip(grammar, semantics, traces, rule) || is_idle_in_tree(rule);
            let packed = lr::pack(grammar, &table, &may_skip, diagnostics)?;
            Ok(Machine::Lr { table, packed, forks })
        }
        Decisions::Ll(rewritten) => {
            let needs_value =
                |token| semantics.is_some_and(|semantics| semantics.needs_value(grammar, token));
            let layout = ll::Layout::new(grammar, &rewritten, needs_value);
            Ok(Machine::Ll { rewritten, layout })
        }
    }
}

pub fn decide(
    file: &File,
    grammar: &Grammar,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Decisions, Reported> {
    let table_options = TableOptions::new(settings, options);
    let bottom_up = |table_options: TableOptions, diagnostics: &mut Diagnostics| {
        let table =
            table_options.build(grammar).map_err(|limit| limit.report(grammar, diagnostics))?;
        let unexpected = conflicts::check(grammar, &table, settings, diagnostics);
        Ok((table, unexpected))
    };
    let top_down = |may_backtrack: bool, diagnostics: &mut Diagnostics| {
        ll::rewrite(grammar, settings, &options.limits, may_backtrack, diagnostics)
            .map(Decisions::Ll)
            .map_err(|refusals| {
                let lalr = how_lalr_does(grammar, settings, table_options.with(Construction::Lalr));
                ll::refusal::report(grammar, &refusals, may_backtrack, lalr, diagnostics)
            })
    };
    if options.is_top_down() {
        // `%expect` refers to the LR automaton, whatever the mode.
        if !settings.expects.is_empty() {
            bottom_up(table_options, diagnostics)?;
        }
        return top_down(options.mode == Some(Mode::Backtrack), diagnostics);
    }
    if options.mode != Some(Mode::Fallback) {
        let (table, unexpected) = bottom_up(table_options, diagnostics)?;
        explain::warn(file, grammar, settings, &table, &unexpected, &options.warnings, diagnostics);
        return Ok(Decisions::Lr(table));
    }

    let mut of_lalr = Diagnostics::default();
    let (rule, why) = match bottom_up(table_options, &mut of_lalr) {
        Ok((table, unexpected)) => match unexpected.first() {
            Some(first) => (
                first.loser,
                format!("LALR(1) has a conflict here, on {}", grammar.name(first.token)),
            ),
            None => {
                diagnostics.append(of_lalr);
                explain::warn(file, grammar, settings, &table, &[], &options.warnings, diagnostics);
                diagnostics
                    .note(
                        grammar.rules[RuleId(0)].span,
                        "`--fallback` chose LALR(1), since no unexpected conflict is left",
                    )
                    .category(Category::Fallback);
                return Ok(Decisions::Lr(table));
            }
        },
        Err(_) => (RuleId(0), "the LR automaton is too large".to_owned()),
    };
    diagnostics
        .warning(grammar.rules[rule].span, "`--fallback` chose backtracking")
        .category(Category::Fallback)
        .label(why);
    top_down(true, diagnostics)
}

fn how_lalr_does(grammar: &Grammar, settings: &Settings, table_options: TableOptions) -> Lalr {
    let Ok(table) = table_options.build(grammar) else { return Lalr::Conflicts };
    if !conflicts::check(grammar, &table, settings, &mut Diagnostics::default()).is_empty() {
        return Lalr::Conflicts;
    } else if !conflicts::find(grammar, &table).is_empty() {
        return Lalr::Expected;
    }
    let bare = grammar.without_precedence();
    match table_options.build(&bare) {
        Ok(table) if conflicts::find(&bare, &table).is_empty() => Lalr::NoConflict,
        _ => Lalr::SettledByPrecedence,
    }
}
