//! *Chain skipping.* A rule such as `sum: product`, with no action, changes nothing but the top
//! state. Several in a row all uncover the same state, so where they end can be looked up:
//!
//! - A goto or a shift leads straight past those that need no lookahead.
//! - For the others there is a *chain*: a made-up nonterminal whose gotos lead to the state where
//!   the lookahead is first needed for something else.
//!
//! The parser ends in the states that it would have come to anyway, so errors stay as they are.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::iter::successors;

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::{Id, IndexVec};
use crate::lr::{Decision, Reduction, StateId, Table, Transition};

/// The budget for building chains, as the number of look-ups for each goto of the table.
const EFFORT: usize = 8;
const LEAST_EFFORT: usize = 100_000;
/// To follow longer ones from each of their states would take quadratic time.
const LONGEST_CHAIN: usize = 64;

/// The skippable unit rules that a state reduces, each given by its left side or by a chain.
#[derive(Clone, Default)]
pub struct UnitReductions {
    /// The tokens for which the state does other than by default, sorted.
    pub on_tokens: Vec<(SymbolId, Option<SymbolId>)>,
    pub otherwise: Option<SymbolId>,
}

pub struct Chains {
    /// For each state, with those on chains.
    pub gotos: IndexVec<StateId, Vec<Transition>>,
    pub unit_reductions: IndexVec<StateId, UnitReductions>,
    /// With the chains, which are numbered after the nonterminals.
    pub symbol_count: usize,
}

impl Chains {
    /// Where a shift from `state` to `target` may lead instead.
    pub fn shift_target(&self, state: StateId, target: StateId) -> StateId {
        past_forced(target, &self.gotos[state], &self.unit_reductions)
    }
}

impl UnitReductions {
    pub fn on(&self, token: Option<SymbolId>) -> Option<SymbolId> {
        let found =
            token.and_then(|token| self.on_tokens.binary_search_by_key(&token, |on| on.0).ok());
        found.map_or(self.otherwise, |index| self.on_tokens[index].1)
    }
}

/// The skippable rules must not form a cycle.
pub fn skip_chains(
    grammar: &Grammar,
    table: &Table,
    is_skippable: &dyn Fn(RuleId) -> bool,
) -> Chains {
    let unit_reductions = |state| single_unit_reductions(grammar, table, state, is_skippable);
    let single: IndexVec<StateId, UnitReductions> = table.rows.ids().map(unit_reductions).collect();
    let skip = |gotos: &[Transition]| {
        let skip = |goto: &Transition| Transition {
            target: past_forced(goto.target, gotos, &single),
            ..*goto
        };
        gotos.iter().map(skip).collect()
    };
    let gotos = table.rows.iter().map(|row| skip(&row.gotos)).collect();
    let mut chains = Chains {
        gotos,
        unit_reductions: single.clone(),
        symbol_count: grammar.useful_symbol_count,
    };

    let mut under: IndexVec<StateId, Vec<StateId>> = IndexVec::filled(Vec::new(), single.len());
    for (state, gotos) in chains.gotos.enumerated() {
        gotos.iter().for_each(|goto| under[goto.target].push(state));
    }
    let effort = EFFORT * under.iter().map(Vec::len).sum::<usize>();
    let mut builder =
        ChainBuilder { single: &single, known: HashMap::new(), effort: effort.max(LEAST_EFFORT) };
    for (state, mut under) in under.into_vec().into_iter().enumerate() {
        under.dedup();
        builder.lengthen(&mut chains, StateId::new(state), &under);
    }
    chains
}

/// The state's skippable unit reductions, before any are combined into chains.
fn single_unit_reductions(
    grammar: &Grammar,
    table: &Table,
    state: StateId,
    is_skippable: &dyn Fn(RuleId) -> bool,
) -> UnitReductions {
    let left = |decision| match decision {
        Decision::Reduce(rule) if grammar.rules[rule].rhs.len() == 1 && is_skippable(rule) => {
            Some(grammar.rules[rule].lhs)
        }
        _ => None,
    };
    let row = &table.rows[state];
    let is_seen = |reduction: &Reduction| left(Decision::Reduce(reduction.rule)).is_none();
    // An error may list the tokens of its state's row, to which chains would add.
    if !row.errors.is_empty() || row.reductions.iter().all(is_seen) {
        return UnitReductions::default();
    }
    let decisions = table.decisions(grammar, state).into_iter();
    let on_tokens = decisions.map(|(token, decision)| (token, left(decision))).collect();
    UnitReductions { on_tokens, otherwise: left(row.default_decision()) }
}

/// The state that the parser reaches from `state` by skippable rules that need no lookahead.
fn past_forced(
    state: StateId,
    gotos: &[Transition],
    unit_reductions: &IndexVec<StateId, UnitReductions>,
) -> StateId {
    let forced = |state: StateId| {
        unit_reductions[state].otherwise.filter(|_| unit_reductions[state].on_tokens.is_empty())
    };
    let next = |&state: &StateId| forced(state).and_then(|left| Transition::find(gotos, left));
    successors(Some(state), next).take(LONGEST_CHAIN).last().unwrap_or(state)
}

struct ChainBuilder<'a> {
    single: &'a IndexVec<StateId, UnitReductions>,
    /// Each chain, by its pairs of an uncovered state and a target.
    known: HashMap<Vec<(StateId, StateId)>, SymbolId>,
    effort: usize,
}

impl ChainBuilder<'_> {
    /// Gives chains to a state that can lie on each of `under`, where they skip something.
    fn lengthen(&mut self, chains: &mut Chains, state: StateId, under: &[StateId]) {
        let single = &self.single[state];
        if single.on_tokens.is_empty() || under.is_empty() || self.effort == 0 {
            return;
        }
        let mut unit_reductions = UnitReductions {
            otherwise: self.chain(chains, state, under, None),
            on_tokens: Vec::new(),
        };
        for tokens in self.token_classes(chains, state, under) {
            let pass = self.chain(chains, state, under, Some(tokens[0]));
            unit_reductions.on_tokens.extend(tokens.into_iter().map(|token| (token, pass)));
        }
        unit_reductions.on_tokens.sort_unstable();
        chains.unit_reductions[state] = unit_reductions;
    }

    /// The tokens that some state on the way treats apart, grouped if all treat them alike.
    fn token_classes(
        &mut self,
        chains: &Chains,
        state: StateId,
        under: &[StateId],
    ) -> Vec<Vec<SymbolId>> {
        let mut treatments: BTreeMap<SymbolId, Vec<(StateId, Option<SymbolId>)>> = BTreeMap::new();
        let mut on_the_way = vec![state];
        let mut seen = HashSet::from([state]);
        while let Some(state) = on_the_way.pop() {
            let UnitReductions { on_tokens, otherwise } = &self.single[state];
            on_tokens.iter().for_each(|&(token, left)| {
                treatments.entry(token).or_default().push((state, left))
            });
            let mut lefts: Vec<SymbolId> =
                on_tokens.iter().filter_map(|on| on.1).chain(*otherwise).collect();
            lefts.sort_unstable();
            lefts.dedup();
            self.effort = self.effort.saturating_sub(on_tokens.len() + lefts.len() * under.len());
            for left in lefts {
                let targets =
                    under.iter().filter_map(|&under| Transition::find(&chains.gotos[under], left));
                on_the_way.extend(targets.filter(|&target| {
                    !self.single[target].on_tokens.is_empty() && seen.insert(target)
                }));
            }
        }
        let mut classes: BTreeMap<_, Vec<SymbolId>> = BTreeMap::new();
        treatments
            .into_iter()
            .for_each(|(token, treatment)| classes.entry(treatment).or_default().push(token));
        classes.into_values().collect()
    }

    /// The symbol that the state reduces to on a token, or by default, if it uses a skippable rule.
    fn chain(
        &mut self,
        chains: &mut Chains,
        state: StateId,
        under: &[StateId],
        token: Option<SymbolId>,
    ) -> Option<SymbolId> {
        let left = self.single[state].on(token)?;
        let (mut ends, mut steps) = (Vec::new(), 0);
        for &under in under.iter().filter(|_| self.effort > 0) {
            let goto = |state: StateId| {
                Transition::find(&chains.gotos[under], self.single[state].on(token)?)
            };
            let mut end = state;
            while let Some(next) = goto(end) {
                (end, steps) = (next, steps + 1);
            }
            ends.push((under, end));
        }
        self.effort = self.effort.saturating_sub(steps);
        if steps <= ends.len() {
            return Some(left);
        }
        Some(*self.known.entry(ends).or_insert_with_key(|ends| {
            let symbol = SymbolId::new(chains.symbol_count);
            chains.symbol_count += 1;
            ends.iter().for_each(|&(under, target)| {
                chains.gotos[under].push(Transition { symbol, target })
            });
            symbol
        }))
    }
}
