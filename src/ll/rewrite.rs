//! Makes the procedures that the start symbols need: factored if they can be, and else literal.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::analysis::Analysis;
use super::calls::Loops;
use super::choice::{Choice, Move};
use super::factored::{Dangling, Factoring, Tolerance};
use super::obstacle::Obstacle;
use super::prefixes::{Goal, Opening, Prefixes, ROOT};
use super::procedure::{Procedure, Worklist, link};
use super::refusal::Refusal;
use super::{Context, PrefixId, Rewritten, literal};
use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::index::Id;
use crate::limits::{Limit, Limits};

/// A procedure may have one prefix for each item of the grammar, and one more for every this many
/// steps of the limit.
const STEPS_PER_PREFIX: usize = 500;
/// Where backtracking can take over, it gives up sooner.
const MOST_PREFIXES_IF_BACKTRACKING: usize = 2_000;

/// A grammar that is LL(1) as written never fails. With `may_backtrack`, another fails only past
/// the limit on steps.
pub fn rewrite(
    grammar: &Grammar,
    settings: &Settings,
    limits: &Limits,
    may_backtrack: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Vec<Refusal>> {
    let analysis = Analysis::new(grammar, limits);
    let mut rewriting = Rewriting::new(&analysis, settings, may_backtrack);
    for start in 0..grammar.starts.len() {
        rewriting.worklist.number(Goal::Input(RuleId::new(start)), &Rc::default(), Vec::new);
    }
    let (mut procedures, mut refusals) = (Vec::new(), Vec::new());
    while let Some((goal, context, path_from_start)) =
        rewriting.worklist.list.get(procedures.len() + refusals.len()).cloned()
    {
        match rewriting.procedure(goal, &context, &path_from_start) {
            Ok(procedure) => procedures.push(procedure),
            Err(obstacle) => {
                refusals.push(Refusal { path_from_start, obstacle });
                if analysis.budget.check().is_err() {
                    break;
                }
            }
        }
    }
    if !refusals.is_empty() {
        return Err(refusals);
    }
    warn(grammar, &rewriting.dangling, diagnostics);
    Ok(link(grammar, procedures))
}

struct Rewriting<'a> {
    analysis: &'a Analysis<'a>,
    tolerance: Tolerance,
    most_prefixes: usize,
    /// How to take the rules as written where factoring fails, if that can be done.
    fallback: Option<Opening>,
    worklist: Worklist,
    factorings: HashMap<Goal, Factoring<'a>>,
    loops: Loops,
    dangling: BTreeSet<Dangling>,
}

impl<'a> Rewriting<'a> {
    fn new(analysis: &'a Analysis<'a>, settings: &Settings, may_backtrack: bool) -> Self {
        let most_prefixes =
            analysis.items.next.len() + analysis.budget.limits[Limit::Rewriting] / STEPS_PER_PREFIX;
        let (tolerance, most_prefixes) =
            match (may_backtrack, settings.expects.iter().any(|expect| expect.1 > 0)) {
                (true, _) => (Tolerance::None, MOST_PREFIXES_IF_BACKTRACKING),
                (false, true) => (Tolerance::Expected, most_prefixes),
                (false, false) => (Tolerance::Dangling, most_prefixes),
            };
        let fallback = match analysis.is_ll1_as_written {
            true => Some(Opening::MidRules),
            false => may_backtrack.then_some(Opening::LeftRecursion),
        };
        Rewriting {
            analysis,
            tolerance,
            most_prefixes,
            fallback,
            worklist: Worklist::default(),
            factorings: HashMap::new(),
            loops: Loops::new(),
            dangling: BTreeSet::new(),
        }
    }

    fn procedure(
        &mut self,
        goal: Goal,
        context: &Context,
        path_from_start: &[SymbolId],
    ) -> Result<Procedure, Obstacle> {
        let Rewriting { analysis, tolerance, most_prefixes, .. } = *self;
        let known = self.factorings.remove(&goal);
        let mut factoring =
            known.unwrap_or_else(|| Factoring::new(analysis, goal, tolerance, most_prefixes));
        match choices(|prefix| factoring.choice(prefix, context, &mut self.loops)) {
            Ok(choices) => {
                self.dangling.extend(factoring.dangling.drain(..));
                let prefixes = &self.factorings.entry(goal).or_insert(factoring).prefixes;
                Ok(Procedure::new(prefixes, &choices, context, path_from_start, &mut self.worklist))
            }
            Err(obstacle) => {
                let mut prefixes = Prefixes::new(analysis, goal, self.fallback.ok_or(obstacle)?);
                let choices =
                    choices(|prefix| literal::choice(&mut prefixes, context, prefix).map(Rc::new))?;
                Ok(Procedure::new(
                    &prefixes,
                    &choices,
                    context,
                    path_from_start,
                    &mut self.worklist,
                ))
            }
        }
    }
}

/// The choice at each prefix that the procedure can get to.
fn choices(
    mut choose: impl FnMut(PrefixId) -> Result<Rc<Choice>, Obstacle>,
) -> Result<HashMap<PrefixId, Rc<Choice>>, Obstacle> {
    let (mut choices, mut waiting) = (HashMap::new(), vec![ROOT]);
    while let Some(prefix) = waiting.pop() {
        if let Entry::Vacant(entry) = choices.entry(prefix) {
            let choice = choose(prefix)?;
            let moves = choice.moves.iter().map(|chosen| &chosen.0).chain(&choice.catch);
            waiting.extend(moves.filter_map(Move::next_prefix).rev());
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
