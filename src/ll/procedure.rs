//! Turns the choices of a procedure into rules, and links all procedures into one numbered grammar.

use std::collections::HashMap;
use std::rc::Rc;

use super::choice::{Choice, Move};
use super::prefixes::{Goal, LONGEST_PATH_SHOWN, Prefixes, ROOT};
use super::{Branch, Context, Part, PartId, Prefix, PrefixId, Rewritten, Role, Selection, Step};
use crate::grammar::{Grammar, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};

/// The procedures that are called, each with symbols that lead to its first call.
#[derive(Default)]
pub struct Worklist {
    pub list: Vec<(Goal, Rc<Context>, Vec<SymbolId>)>,
    numbers: HashMap<(Goal, Rc<Context>), usize>,
}

impl Worklist {
    pub fn number(
        &mut self,
        goal: Goal,
        context: &Rc<Context>,
        path_from_start: impl FnOnce() -> Vec<SymbolId>,
    ) -> usize {
        *self.numbers.entry((goal, context.clone())).or_insert_with(|| {
            self.list.push((goal, context.clone(), path_from_start()));
            self.list.len() - 1
        })
    }
}

/// A procedure before linking. Its ids start at 0, and a call holds the callee's number in
/// [`Worklist`].
pub struct Procedure {
    parts: IndexVec<PartId, Part>,
    prefixes: IndexVec<PrefixId, Prefix>,
}

impl Procedure {
    pub fn new(
        prefixes: &Prefixes<'_>,
        choices: &HashMap<PrefixId, Rc<Choice>>,
        context: &Context,
        path_from_start: &[SymbolId],
        worklist: &mut Worklist,
    ) -> Procedure {
        let grammar = prefixes.analysis.grammar;
        let symbol = match prefixes.goal {
            Goal::Symbol(symbol) => symbol,
            Goal::Input(rule) => grammar.rules[rule].lhs,
        };
        let is_accepted = |prefix: PrefixId| prefixes.is_accepted(prefix);
        let is_reached = |&prefix: &PrefixId| {
            choices.contains_key(&prefix)
                && !(prefixes.goal != Goal::Symbol(symbol)
                    && prefixes.down_from(prefix).any(is_accepted))
        };
        let reached: Vec<PrefixId> = prefixes.list.ids().filter(is_reached).collect();
        let new_id =
            |prefix: PrefixId| PrefixId::new(reached.partition_point(|&other| other < prefix));
        let heads = heads(&reached, choices);

        let mut branch = |start: PrefixId, first: &Move, tokens: &TokenSet| {
            let (mut steps, mut prefix, mut chosen) = (Vec::new(), start, first);
            loop {
                let step = match chosen {
                    Move::Match(_, next) if is_accepted(*next) => Step::Accept,
                    Move::Match(token, _) => Step::Match(*token),
                    Move::Call(callee, context, _) => {
                        let longer_path = || {
                            let all = [path_from_start, &prefixes.symbols(prefix)].concat();
                            all[all.len().saturating_sub(LONGEST_PATH_SHOWN)..].to_vec()
                        };
                        Step::Call(PartId::new(worklist.number(
                            Goal::Symbol(*callee),
                            context,
                            longer_path,
                        )))
                    }
                    Move::Reduce(rule, _) => Step::Reduce(*rule),
                    Move::Return => Step::Return,
                    Move::Fail => Step::Fail,
                };
                steps.push((step, new_id(prefix)));
                let Some(next) = chosen.next_prefix().filter(|_| step != Step::Accept) else {
                    break;
                };
                if let Ok(part) = heads.binary_search(&next) {
                    steps.push((Step::Goto(PartId::new(part)), new_id(next)));
                    break;
                }
                (prefix, chosen) = (next, &choices[&next].moves[0].0);
            }
            Branch { tokens: tokens.clone(), steps }
        };
        let part = |prefix: PrefixId, role, branches, selection| Part {
            symbol,
            number: 0,
            role,
            prefix: new_id(prefix),
            branches,
            selection,
        };

        let mut parts = IndexVec::default();
        for &prefix in &heads {
            let branches = choices[&prefix]
                .moves
                .iter()
                .map(|(chosen, tokens)| branch(prefix, chosen, tokens))
                .collect();
            let role = if prefix == ROOT { Role::Entry(context.clone()) } else { Role::Rest };
            parts.push(part(prefix, role, branches, choices[&prefix].selection));
        }
        let mut on_error = TokenSet::new(grammar);
        on_error.extend([SymbolId::ERROR]);
        let prefix = |&prefix: &PrefixId| {
            let catch = choices[&prefix]
                .catch
                .as_ref()
                .map(|chosen| vec![branch(prefix, chosen, &on_error)]);
            let catch = catch
                .map(|branches| parts.push(part(prefix, Role::Catch, branches, Selection::Only)));
            Prefix {
                below: prefixes.list[prefix].below.map(|(below, symbol)| (new_id(below), symbol)),
                catch,
            }
        };
        Procedure { prefixes: reached.iter().map(prefix).collect(), parts }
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
        prefixes: IndexVec::default(),
        starts: entries[..grammar.starts.len()].to_vec(),
    };
    let mut part_counts: IndexVec<SymbolId, u32> = IndexVec::filled(0, grammar.symbols.len());
    for (number, procedure) in ordered {
        let (first_part, first_prefix) = (entries[number].0, rewritten.prefixes.len() as u32);
        for Prefix { below, catch } in procedure.prefixes.into_vec() {
            let below = below.map(|(prefix, symbol)| (PrefixId(first_prefix + prefix.0), symbol));
            rewritten
                .prefixes
                .push(Prefix { below, catch: catch.map(|part| PartId(first_part + part.0)) });
        }
        for mut part in procedure.parts.into_vec() {
            if !is_whole(&part) {
                part_counts[part.symbol] += 1;
                part.number = part_counts[part.symbol];
            }
            part.prefix.0 += first_prefix;
            for (step, prefix) in part.branches.iter_mut().flat_map(|branch| &mut branch.steps) {
                prefix.0 += first_prefix;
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

/// The prefixes that get a part, sorted. The move of a prefix that has no choice joins the branch
/// that leads there, unless such prefixes form a ring, which no branch could hold.
fn heads(reached: &[PrefixId], choices: &HashMap<PrefixId, Rc<Choice>>) -> Vec<PrefixId> {
    let mut heads = Vec::new();
    let mut reached_from: HashMap<PrefixId, PrefixId> = HashMap::new();
    for &start in reached {
        let mut next = Some(start);
        while let Some(prefix) = next {
            let choice = &choices[&prefix];
            let earlier = reached_from.insert(prefix, start);
            if earlier == Some(start)
                || (earlier.is_none() && (prefix == ROOT || choice.selection != Selection::Only))
            {
                heads.push(prefix);
            }
            let goes_on = earlier.is_none() && choice.selection == Selection::Only;
            next = goes_on
                .then(|| choice.moves[0].0.next_prefix())
                .flatten()
                .filter(|next| reached.binary_search(next).is_ok());
        }
    }
    heads.sort_unstable();
    heads
}
