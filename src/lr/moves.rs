//! For states as code: the moves that a state makes on a token, as far as they are sure at
//! generation time. A parser's time goes into branches that it mispredicts, and each pass here
//! removes some.
//!
//! - *Goto resolution* knows a reduction's target where every state that it can uncover agrees.
//! - *Fusion* goes on with the reductions that need no lookahead.
//! - *Token threading* goes on with the same token, where every state that the parser can be in
//!   decides alike on it.

use std::collections::{BTreeMap, BTreeSet};

use super::{Decision, StateId, Table, Transition};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;

/// How many reductions one sequence may hold.
const LONGEST_SEQUENCE: usize = 4;
/// A state with more sequences than this is not worth its code, and goes without threading.
const MOST_THREADED: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sequence {
    pub moves: Vec<Move>,
    pub then: Then,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    Shift(SymbolId, StateId),
    /// With its target, if that is known.
    Reduce(RuleId, Option<StateId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Then {
    Read,
    /// Go on with the same lookahead.
    Keep,
    /// Either, by the state and whether there is a lookahead.
    Ask,
    Accept,
    Fail,
}

/// What one state does.
pub struct Choice {
    pub on_tokens: BTreeMap<Sequence, Vec<SymbolId>>,
    pub otherwise: Sequence,
}

#[derive(Clone, Copy, PartialEq)]
enum Ahead {
    Token(SymbolId),
    /// There is one, but it is not followed.
    Other,
    Nothing,
    Unknown,
}

pub struct Planner<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    decisions: IndexVec<StateId, Vec<(SymbolId, Decision)>>,
    predecessors: IndexVec<StateId, Vec<StateId>>,
    /// Whether an action may drop the lookahead.
    may_clear: bool,
}

impl<'a> Planner<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, may_clear: bool) -> Self {
        let mut predecessors: IndexVec<StateId, Vec<StateId>> =
            IndexVec::filled(Vec::new(), table.rows.len());
        for (state, row) in table.rows.enumerated() {
            row.shifts
                .iter()
                .chain(&row.gotos)
                .for_each(|transition| predecessors[transition.target].push(state));
        }
        let decisions = table.rows.ids().map(|state| table.decisions(grammar, state)).collect();
        Planner { grammar, table, decisions, predecessors, may_clear }
    }

    pub fn choice(&self, state: StateId) -> Choice {
        let row = &self.table.rows[state];
        if self.is_forced(state) {
            return Choice {
                on_tokens: BTreeMap::new(),
                otherwise: self.follow(state, Ahead::Unknown, true),
            };
        }
        let otherwise = self.follow(state, Ahead::Other, true);
        let by_default =
            row.reductions.iter().filter(|reduction| Some(reduction.rule) == row.default);
        let tokens = self.decisions[state]
            .iter()
            .map(|decision| decision.0)
            .chain(by_default.flat_map(|reduction| reduction.lookahead.iter()));
        let tokens: BTreeSet<SymbolId> = tokens.filter(|&token| token != SymbolId::ERROR).collect();
        let group = |threads: bool| {
            let mut on_tokens: BTreeMap<Sequence, Vec<SymbolId>> = BTreeMap::new();
            for &token in &tokens {
                on_tokens
                    .entry(self.follow(state, Ahead::Token(token), threads))
                    .or_default()
                    .push(token);
            }
            on_tokens.remove(&otherwise);
            on_tokens
        };
        let threaded = Some(group(true)).filter(|on_tokens| on_tokens.len() <= MOST_THREADED);
        Choice { on_tokens: threaded.unwrap_or_else(|| group(false)), otherwise }
    }

    /// Whether the state reduces without a lookahead.
    fn is_forced(&self, state: StateId) -> bool {
        self.table.rows[state].default.is_some() && self.decisions[state].is_empty()
    }

    fn decide(&self, state: StateId, ahead: Ahead) -> Decision {
        let explicit =
            self.decisions[state].iter().find(|decision| ahead == Ahead::Token(decision.0));
        explicit.map_or(self.table.rows[state].default_decision(), |decision| decision.1)
    }

    fn follow(&self, state: StateId, mut ahead: Ahead, threads: bool) -> Sequence {
        // For each of the top places of the stack, the states that can be there.
        let mut stack = vec![BTreeSet::from([state])];
        let mut moves = Vec::new();
        let mut next = Some(self.decide(state, ahead));
        while let Some(decision) = next {
            match (decision, ahead) {
                (Decision::Shift(target), Ahead::Token(token)) => {
                    moves.push(Move::Shift(token, target));
                    stack.push(BTreeSet::from([target]));
                    ahead = Ahead::Nothing;
                }
                (Decision::Reduce(rule), _) => {
                    moves.push(Move::Reduce(rule, self.reduce(&mut stack, rule)));
                    ahead = match ahead {
                        Ahead::Token(_) | Ahead::Other if self.may_clear => Ahead::Unknown,
                        Ahead::Token(_) if !threads => Ahead::Other,
                        _ => ahead,
                    };
                }
                (Decision::Accept, _) => return Sequence { moves, then: Then::Accept },
                _ => return Sequence { moves, then: Then::Fail },
            }
            next = self
                .agreed(&stack[stack.len() - 1], ahead)
                .filter(|_| moves.len() <= LONGEST_SEQUENCE);
        }
        let then = match ahead {
            Ahead::Token(_) | Ahead::Other => Then::Keep,
            Ahead::Nothing if !stack[stack.len() - 1].iter().any(|&top| self.is_forced(top)) => {
                Then::Read
            }
            Ahead::Nothing | Ahead::Unknown => Then::Ask,
        };
        Sequence { moves, then }
    }

    /// What all of the states would do next, if that is sure and the same.
    fn agreed(&self, states: &BTreeSet<StateId>, ahead: Ahead) -> Option<Decision> {
        let is_sure = |state: StateId| self.is_forced(state) || matches!(ahead, Ahead::Token(_));
        let mut decisions =
            states.iter().map(|&state| is_sure(state).then(|| self.decide(state, ahead)));
        let first = decisions.next()??;
        decisions.all(|other| other == Some(first)).then_some(first)
    }

    /// Gives the target, if there is only one.
    fn reduce(&self, stack: &mut Vec<BTreeSet<StateId>>, rule: RuleId) -> Option<StateId> {
        let rule = &self.grammar.rules[rule];
        for _ in &rule.rhs {
            let popped = stack.pop().unwrap_or_default();
            if stack.is_empty() {
                stack.push(
                    popped.iter().flat_map(|&state| &self.predecessors[state]).copied().collect(),
                );
            }
        }
        let target = |&state: &StateId| Transition::find(&self.table.rows[state].gotos, rule.lhs);
        let targets: BTreeSet<StateId> = stack[stack.len() - 1].iter().filter_map(target).collect();
        let only = targets.first().copied().filter(|_| targets.len() == 1);
        stack.push(targets);
        only
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::Diagnostics;
    use crate::grammar::Settings;
    use crate::lr;

    const SUMS: &str = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | 'n';";

    /// What happens on the last of `symbols`, after the others.
    fn sequence(symbols: &str, may_clear: bool) -> String {
        let diagnostics = &mut Diagnostics::default();
        let grammar =
            Grammar::check(&crate::syntax::parse(SUMS, None, diagnostics).unwrap(), diagnostics)
                .unwrap();
        let automaton = lr::Automaton::build(&grammar, 100, diagnostics).unwrap();
        let lookaheads = lr::lookaheads(&grammar, &automaton, false);
        let table = lr::resolve(&grammar, automaton, lookaheads, &Settings::default());

        let named = |word: &str| {
            grammar
                .symbols
                .ids()
                .find(|&symbol| grammar.name(symbol).trim_matches('\'') == word)
                .unwrap()
        };
        let mut symbols: Vec<SymbolId> = symbols.split(' ').map(named).collect();
        let token = symbols.pop().unwrap();
        let step = |state: StateId, &symbol: &SymbolId| {
            Transition::find(&table.rows[state].shifts, symbol)
                .or(Transition::find(&table.rows[state].gotos, symbol))
                .unwrap()
        };
        let choice =
            Planner::new(&grammar, &table, may_clear).choice(symbols.iter().fold(StateId(0), step));
        let sequence = choice
            .on_tokens
            .iter()
            .find(|arm| arm.1.contains(&token))
            .map_or(&choice.otherwise, |arm| arm.0);
        let show = |step: &Move| match step {
            Move::Shift(..) => "shift, ".to_owned(),
            Move::Reduce(rule, target) => format!(
                "reduce {rule} {}, ",
                if target.is_some() { "to a known state" } else { "and look up" }
            ),
        };
        format!("{}{:?}", sequence.moves.iter().map(show).collect::<String>(), sequence.then)
    }

    #[test]
    fn a_goto_from_a_known_state_is_resolved() {
        assert_eq!(sequence("n", false), "shift, reduce 4 to a known state, Read");
        assert_eq!(sequence("( e )", false), "shift, reduce 3 and look up, Ask");
    }

    #[test]
    fn reductions_that_must_follow_are_fused() {
        assert_eq!(
            sequence("e * n", false),
            "shift, reduce 4 to a known state, reduce 2 and look up, Read"
        );
    }

    #[test]
    fn a_token_is_threaded_only_where_all_states_agree() {
        assert_eq!(sequence("e + e +", false), "reduce 1 and look up, shift, Read");
        assert_eq!(sequence("e + e )", false), "reduce 1 and look up, Keep");
    }

    #[test]
    fn a_token_that_an_action_may_drop_is_not_threaded() {
        assert_eq!(sequence("e + e +", true), "reduce 1 and look up, Ask");
    }
}
