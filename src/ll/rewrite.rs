//! Makes the procedures that the start symbols need, and numbers their parts.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

use super::analysis::Analysis;
use super::factored::{Dangling, Factoring, Loops, Tolerance};
use super::places::{Choice, Goal, Move, Obstacle, Places, ROOT};
use super::refusal::Refusal;
use super::{
    Branch, Context, Part, PartId, Place, PlaceId, Rewritten, Role, Selection, Step, literal,
};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, Settings, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};

/// How many places one procedure may have before rewriting gives up on it.
pub const MOST_PLACES: usize = 20_000;
/// Where backtracking can take over, it gives up sooner.
const MOST_PLACES_IF_BACKTRACKING: usize = 2_000;

/// Fails only without `may_backtrack`.
pub fn rewrite(
    grammar: &Grammar,
    settings: &Settings,
    may_backtrack: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Vec<Refusal>> {
    let analysis = Analysis::new(grammar);
    let (tolerance, most_places) =
        match (may_backtrack, settings.expects.iter().any(|expect| expect.1 > 0)) {
            (true, _) => (Tolerance::None, MOST_PLACES_IF_BACKTRACKING),
            (false, true) => (Tolerance::Expected, MOST_PLACES),
            (false, false) => (Tolerance::Dangling, MOST_PLACES),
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
                Procedure::new(&factoring.places, &choices, &context, &prefix, &mut wanted)
            }
            Err(_) if may_backtrack => {
                let mut places = Places::new(&analysis, goal, false);
                let choices = choices(|place| Ok(literal::choice(&mut places, &context, place)))
                    .unwrap_or_default();
                Procedure::new(&places, &choices, &context, &prefix, &mut wanted)
            }
            Err(obstacle) => {
                refusals.push(Refusal { way_in: prefix, obstacle });
                continue;
            }
        };
        procedures.push(procedure);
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
            waiting.extend(
                choice
                    .moves
                    .iter()
                    .map(|chosen| &chosen.0)
                    .chain(&choice.catch)
                    .filter_map(next_place)
                    .rev(),
            );
            entry.insert(choice);
        }
    }
    Ok(choices)
}

fn next_place(chosen: &Move) -> Option<PlaceId> {
    match chosen {
        Move::Match(_, next) | Move::Call(_, _, next) | Move::Reduce(_, next) => Some(*next),
        Move::Return | Move::Fail => None,
    }
}

/// The procedures that are called, each with symbols that lead to its first call.
#[derive(Default)]
struct Wanted {
    list: Vec<(Goal, Context, Vec<SymbolId>)>,
    numbers: HashMap<(Goal, Context), usize>,
}

impl Wanted {
    fn number(
        &mut self,
        goal: Goal,
        context: &Context,
        prefix: impl FnOnce() -> Vec<SymbolId>,
    ) -> usize {
        *self.numbers.entry((goal, context.clone())).or_insert_with(|| {
            self.list.push((goal, context.clone(), prefix()));
            self.list.len() - 1
        })
    }
}

/// Its ids count from 0, and a call names the callee's number in [`Wanted`].
struct Procedure {
    parts: IndexVec<PartId, Part>,
    places: IndexVec<PlaceId, Place>,
}

impl Procedure {
    fn new(
        places: &Places<'_>,
        choices: &HashMap<PlaceId, Choice>,
        context: &Context,
        prefix: &[SymbolId],
        wanted: &mut Wanted,
    ) -> Procedure {
        let grammar = places.analysis.grammar;
        let symbol = match places.goal {
            Goal::Symbol(symbol) => symbol,
            Goal::Input(rule) => grammar.rules[rule].lhs,
        };
        let is_accepted = |place: PlaceId| places.is_accepted(place);
        let is_reached = |&place: &PlaceId| {
            choices.contains_key(&place)
                && !(places.goal != Goal::Symbol(symbol)
                    && places.down_from(place).any(is_accepted))
        };
        let reached: Vec<PlaceId> = places.list.ids().filter(is_reached).collect();
        let new_id = |place: PlaceId| PlaceId::new(reached.partition_point(|&other| other < place));
        // A place with no choice to make needs no part: its move joins the branch that leads there.
        let heads: Vec<PlaceId> = reached
            .iter()
            .copied()
            .filter(|place| *place == ROOT || choices[place].selection != Selection::Only)
            .collect();

        let mut branch = |start: PlaceId, first: &Move, tokens: &TokenSet| {
            let (mut steps, mut place, mut chosen) = (Vec::new(), start, first);
            loop {
                let step = match chosen {
                    Move::Match(_, next) if is_accepted(*next) => Step::Accept,
                    Move::Match(token, _) => Step::Match(*token),
                    Move::Call(callee, context, _) => {
                        let way_in = || [prefix, &places.symbols(place)].concat();
                        Step::Call(PartId::new(wanted.number(
                            Goal::Symbol(*callee),
                            context,
                            way_in,
                        )))
                    }
                    Move::Reduce(rule, _) => Step::Reduce(*rule),
                    Move::Return => Step::Return,
                    Move::Fail => Step::Fail,
                };
                steps.push((step, new_id(place)));
                let Some(next) = next_place(chosen).filter(|_| step != Step::Accept) else { break };
                if let Ok(part) = heads.binary_search(&next) {
                    steps.push((Step::Goto(PartId::new(part)), new_id(next)));
                    break;
                }
                (place, chosen) = (next, &choices[&next].moves[0].0);
            }
            Branch { tokens: tokens.clone(), steps }
        };
        let part = |place: PlaceId, role, branches, selection| Part {
            symbol,
            number: 0,
            role,
            place: new_id(place),
            branches,
            selection,
        };

        let mut parts = IndexVec::default();
        for &place in &heads {
            let branches = choices[&place]
                .moves
                .iter()
                .map(|(chosen, tokens)| branch(place, chosen, tokens))
                .collect();
            let role = if place == ROOT { Role::Entry(context.clone()) } else { Role::Rest };
            parts.push(part(place, role, branches, choices[&place].selection));
        }
        let mut on_error = TokenSet::new(grammar);
        on_error.extend([SymbolId::ERROR]);
        let place = |&place: &PlaceId| {
            let catch =
                choices[&place].catch.as_ref().map(|chosen| vec![branch(place, chosen, &on_error)]);
            let catch = catch
                .map(|branches| parts.push(part(place, Role::Catch, branches, Selection::Only)));
            Place {
                below: places.list[place].below.map(|(below, symbol)| (new_id(below), symbol)),
                catch,
            }
        };
        Procedure { places: reached.iter().map(place).collect(), parts }
    }
}

/// Joins the procedures, in the order of the user's nonterminals.
fn link(grammar: &Grammar, procedures: Vec<Procedure>) -> Rewritten {
    let mut ordered: Vec<(usize, Procedure)> = procedures.into_iter().enumerate().collect();
    let is_whole = |part: &Part| part.role == Role::Entry(Context::default());
    ordered.sort_by_key(|(_, procedure)| {
        (procedure.parts[PartId(0)].symbol, !is_whole(&procedure.parts[PartId(0)]))
    });
    let mut entries = vec![PartId(0); ordered.len()];
    let mut count = 0;
    for (number, procedure) in &ordered {
        entries[*number] = PartId::new(count);
        count += procedure.parts.len();
    }

    let mut rewritten = Rewritten {
        parts: IndexVec::default(),
        places: IndexVec::default(),
        starts: entries[..grammar.starts.len()].to_vec(),
    };
    let mut part_counts: IndexVec<SymbolId, u32> = IndexVec::filled(0, grammar.symbols.len());
    for (number, procedure) in ordered {
        let (first_part, first_place) = (entries[number].0, rewritten.places.len() as u32);
        for Place { below, catch } in procedure.places.into_vec() {
            let below = below.map(|(place, symbol)| (PlaceId(first_place + place.0), symbol));
            rewritten
                .places
                .push(Place { below, catch: catch.map(|part| PartId(first_part + part.0)) });
        }
        for mut part in procedure.parts.into_vec() {
            if !is_whole(&part) {
                part_counts[part.symbol] += 1;
                part.number = part_counts[part.symbol];
            }
            part.place.0 += first_place;
            for (step, place) in part.branches.iter_mut().flat_map(|branch| &mut branch.steps) {
                place.0 += first_place;
                match step {
                    Step::Call(callee) => *callee = entries[callee.index()],
                    Step::Goto(target) => target.0 += first_part,
                    _ => {}
                }
            }
            rewritten.parts.push(part);
        }
    }
    rewritten
}

fn warn(grammar: &Grammar, dangling: &BTreeSet<Dangling>, diagnostics: &mut Diagnostics) {
    for &Dangling { token, loser, winner } in dangling {
        let token = grammar.name(token);
        let warning = diagnostics.warning(
            grammar.rules[loser].span,
            format!("conflict on {token}, which goes to the nearest rule that can take it"),
        );
        warning.label(format!("this could end before {token}"));
        if winner != loser {
            warning.also(grammar.rules[winner].span, "but this takes it");
        }
        warning.help("precedence or `%expect` says that this is meant");
    }
}
