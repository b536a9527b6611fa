//! The choices of a procedure as rules, and all procedures as one numbered grammar.

use std::collections::HashMap;

use super::choice::{Choice, Move};
use super::places::{Goal, LONGEST_WAY_IN, Places, ROOT};
use super::{Branch, Context, Part, PartId, Place, PlaceId, Rewritten, Role, Selection, Step};
use crate::grammar::{Grammar, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};

/// The procedures that are called, each with symbols that lead to its first call.
#[derive(Default)]
pub struct Wanted {
    pub list: Vec<(Goal, Context, Vec<SymbolId>)>,
    numbers: HashMap<(Goal, Context), usize>,
}

impl Wanted {
    pub fn number(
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
pub struct Procedure {
    parts: IndexVec<PartId, Part>,
    places: IndexVec<PlaceId, Place>,
}

impl Procedure {
    pub fn new(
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
        let heads = heads(&reached, choices);

        let mut branch = |start: PlaceId, first: &Move, tokens: &TokenSet| {
            let (mut steps, mut place, mut chosen) = (Vec::new(), start, first);
            loop {
                let step = match chosen {
                    Move::Match(_, next) if is_accepted(*next) => Step::Accept,
                    Move::Match(token, _) => Step::Match(*token),
                    Move::Call(callee, context, _) => {
                        let way_in = || {
                            let all = [prefix, &places.symbols(place)].concat();
                            all[all.len().saturating_sub(LONGEST_WAY_IN)..].to_vec()
                        };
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
                let Some(next) = chosen.next_place().filter(|_| step != Step::Accept) else {
                    break;
                };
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
pub fn link(grammar: &Grammar, procedures: Vec<Procedure>) -> Rewritten {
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

/// The places that get a part, sorted. The move of a place that has no choice joins the branch
/// that leads there, unless such places form a ring, which no branch could hold.
fn heads(reached: &[PlaceId], choices: &HashMap<PlaceId, Choice>) -> Vec<PlaceId> {
    let mut heads = Vec::new();
    let mut reached_from: HashMap<PlaceId, PlaceId> = HashMap::new();
    for &start in reached {
        let mut next = Some(start);
        while let Some(place) = next {
            let choice = &choices[&place];
            let earlier = reached_from.insert(place, start);
            if earlier == Some(start)
                || (earlier.is_none() && (place == ROOT || choice.selection != Selection::Only))
            {
                heads.push(place);
            }
            let goes_on = earlier.is_none() && choice.selection == Selection::Only;
            next = goes_on
                .then(|| choice.moves[0].0.next_place())
                .flatten()
                .filter(|next| reached.binary_search(next).is_ok());
        }
    }
    heads.sort_unstable();
    heads
}
