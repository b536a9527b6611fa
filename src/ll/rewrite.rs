//! Makes the procedures that the start symbols need: factored if they can be, and else literal.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

use super::analysis::Analysis;
use super::choice::{Choice, Move};
use super::factored::{Dangling, Factoring, Loops, Tolerance};
use super::obstacle::Obstacle;
use super::places::{Goal, Places, ROOT};
use super::procedure::{Procedure, Wanted, link};
use super::refusal::Refusal;
use super::{Context, PlaceId, Rewritten, literal};
use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::{Grammar, RuleId, Settings};
use crate::index::Id;
use crate::limits::{Limit, Limits};

/// One procedure may have a place for so many of the steps that are allowed.
const STEPS_PER_PLACE: usize = 500;
/// Where backtracking can take over, it gives up sooner.
const MOST_PLACES_IF_BACKTRACKING: usize = 2_000;

/// With `may_backtrack`, it fails only past the limit on steps.
pub fn rewrite(
    grammar: &Grammar,
    settings: &Settings,
    limits: &Limits,
    may_backtrack: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Vec<Refusal>> {
    let analysis = Analysis::new(grammar, limits);
    let most_places = limits[Limit::Rewriting] / STEPS_PER_PLACE;
    let (tolerance, most_places) =
        match (may_backtrack, settings.expects.iter().any(|expect| expect.1 > 0)) {
            (true, _) => (Tolerance::None, MOST_PLACES_IF_BACKTRACKING),
            (false, true) => (Tolerance::Expected, most_places),
            (false, false) => (Tolerance::Dangling, most_places),
        };
    let mut wanted = Wanted::default();
    for start in 0..grammar.starts.len() {
        wanted.number(Goal::Input(RuleId::new(start)), &Context::default(), Vec::new);
    }
    let (mut loops, mut procedures, mut refusals, mut dangling) =
        (Loops::new(), Vec::new(), Vec::new(), BTreeSet::new());
    while let Some((goal, context, prefix)) =
        wanted.list.get(procedures.len() + refusals.len()).cloned()
    {
        let places = Places::new(&analysis, goal, true);
        let mut factoring = Factoring {
            places,
            context: &context,
            tolerance,
            most_places,
            loops: &mut loops,
            dangling: Vec::new(),
        };
        let procedure = match choices(|place| factoring.choice(place)) {
            Ok(choices) => {
                dangling.extend(factoring.dangling);
                Ok((factoring.places, choices))
            }
            Err(_) if may_backtrack => {
                let mut places = Places::new(&analysis, goal, false);
                choices(|place| literal::choice(&mut places, &context, place))
                    .map(|choices| (places, choices))
            }
            Err(obstacle) => Err(obstacle),
        };
        match procedure {
            Ok((places, choices)) => {
                procedures.push(Procedure::new(&places, &choices, &context, &prefix, &mut wanted))
            }
            Err(obstacle) => {
                refusals.push(Refusal { way_in: prefix, obstacle });
                if analysis.effort.check().is_err() {
                    break;
                }
            }
        }
    }
    if !refusals.is_empty() {
        return Err(refusals);
    }
    warn(grammar, &dangling, diagnostics);
    Ok(link(grammar, procedures))
}

/// The choice at each place that the procedure can get to.
fn choices(
    mut choose: impl FnMut(PlaceId) -> Result<Choice, Obstacle>,
) -> Result<HashMap<PlaceId, Choice>, Obstacle> {
    let (mut choices, mut waiting) = (HashMap::new(), vec![ROOT]);
    while let Some(place) = waiting.pop() {
        if let Entry::Vacant(entry) = choices.entry(place) {
            let choice = choose(place)?;
            let moves = choice.moves.iter().map(|chosen| &chosen.0).chain(&choice.catch);
            waiting.extend(moves.filter_map(Move::next_place).rev());
            entry.insert(choice);
        }
    }
    Ok(choices)
}

fn warn(grammar: &Grammar, dangling: &BTreeSet<Dangling>, diagnostics: &mut Diagnostics) {
    for &Dangling { token, loser, winner } in dangling {
        let token = grammar.name(token);
        let warning = diagnostics
            .warning(
                grammar.rules[loser].span,
                format!("conflict on {token}, which goes to the nearest rule that can take it"),
            )
            .category(Category::ShiftReduce);
        warning.label(format!("this could end before {token}"));
        if winner != loser {
            warning.also(grammar.rules[winner].span, "but this takes it");
        }
        warning.help("precedence or `%expect` says that this is meant");
    }
}
