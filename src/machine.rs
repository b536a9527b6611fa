//! Builds the kind of parser that was asked for.

use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{DefaultReductions, Grammar, RuleId, Settings};
use crate::lr::conflicts::{self, Conflict};
use crate::options::{Mode, Options};
use crate::{ll, lr};

pub enum Decisions {
    Lr(lr::Table),
    Ll(ll::Rewritten),
}

/// Decisions together with the numbers that the runtime reads.
#[derive(Clone, Copy)]
pub enum Machine<'a> {
    Lr { table: &'a lr::Table, packed: &'a lr::Packed },
    Ll { rewritten: &'a ll::Rewritten, layout: &'a ll::Layout },
}

pub fn decide(
    grammar: &Grammar,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Decisions, Reported> {
    let top_down = |may_backtrack: bool, diagnostics: &mut Diagnostics| {
        ll::rewrite(grammar, settings, may_backtrack, diagnostics).map(Decisions::Ll).map_err(
            |refusals| {
                let is_lalr = lalr(grammar, settings, options, &mut Diagnostics::default())
                    .is_ok_and(|(_, conflicts)| conflicts.is_empty());
                ll::refusal::report(grammar, &refusals, is_lalr, diagnostics)
            },
        )
    };
    if let (None, Some(kind)) =
        (options.mode, settings.construction.as_ref().filter(|kind| kind.text != "lalr"))
    {
        let error =
            diagnostics.error(kind.span, format!("`{}` parsers are not supported", kind.text));
        return Err(error.help("`--lr=lalr` overrides this line").reported());
    }
    // `%expect` speaks of the LALR(1) automaton, whatever the mode.
    if matches!(options.mode, Some(Mode::Ll1 | Mode::Ll1Table | Mode::Backtrack))
        && !settings.expects.is_empty()
    {
        lalr(grammar, settings, options, diagnostics)?;
    }
    match options.mode {
        Some(Mode::Ll1 | Mode::Ll1Table) => top_down(false, diagnostics),
        Some(Mode::Backtrack) => top_down(true, diagnostics),
        Some(Mode::Fallback) => {
            let mut of_lalr = Diagnostics::default();
            let (rule, why) = match lalr(grammar, settings, options, &mut of_lalr) {
                Ok((table, conflicts)) => match conflicts.first() {
                    Some(first) => (
                        first.loser,
                        format!("LALR(1) has a conflict here, on {}", grammar.name(first.token)),
                    ),
                    None => {
                        diagnostics.append(of_lalr);
                        diagnostics.note(
                            grammar.rules[RuleId(0)].span,
                            "`--fallback` chose LALR(1), since no unexpected conflict is left",
                        );
                        return Ok(Decisions::Lr(table));
                    }
                },
                Err(_) => (RuleId(0), "the LR automaton is too large".to_owned()),
            };
            diagnostics
                .warning(grammar.rules[rule].span, "`--fallback` chose backtracking")
                .label(why);
            top_down(true, diagnostics)
        }
        _ => {
            let (table, conflicts) = lalr(grammar, settings, options, diagnostics)?;
            conflicts::warn(grammar, &table, &conflicts, diagnostics);
            Ok(Decisions::Lr(table))
        }
    }
}

/// The table, and the conflicts that the grammar does not expect.
fn lalr(
    grammar: &Grammar,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<(lr::Table, Vec<Conflict>), Reported> {
    let automaton = lr::Automaton::build(grammar, options.max_states, diagnostics)?;
    let lookaheads = lr::lookaheads(
        grammar,
        &automaton,
        Option::from(settings.default_reductions) == Some(DefaultReductions::Accepting),
    );
    let table = lr::resolve(grammar, automaton, lookaheads, settings);
    let conflicts = conflicts::check(grammar, &table, settings, diagnostics);
    Ok((table, conflicts))
}
