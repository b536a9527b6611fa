//! Works out the sequence of moves that a state makes on a token, as far as it is known at
//! generation time.

use std::collections::{BTreeMap, BTreeSet};

use super::{Choice, Goto, Move, Point, Sequence, Then};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::lr::{Decision, StateId, Table, Transition};

/// How many reductions one sequence may hold.
const LONGEST_SEQUENCE: usize = 4;
/// A state with more sequences than this is not worth its code, and goes without threading.
const MOST_THREADED: usize = 10;
const MOST_BRANCHED: usize = 8;

/// What can observe or change the parser between two moves, and so limits the optimisations.
#[derive(Clone, Copy)]
pub struct Observers<'a> {
    /// Whether an action may drop the lookahead token.
    pub of_lookahead: bool,
    /// Whether the stack can be seen between moves, by a trace or by a stop before a reduction.
    pub of_stack: bool,
    /// Whether anything can tell that a rule of one symbol was reduced.
    pub of_rule: &'a dyn Fn(RuleId) -> bool,
    /// The first token that the actions treat as they treat this one.
    pub of_token: &'a dyn Fn(SymbolId) -> SymbolId,
}

#[derive(Clone, Copy, PartialEq)]
enum Lookahead {
    Token(SymbolId),
    /// There is a lookahead token, but it is not tracked.
    Other,
    Nothing,
    Unknown,
}

pub struct Planner<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    decisions: IndexVec<StateId, Vec<(SymbolId, Decision)>>,
    predecessors: IndexVec<StateId, Vec<StateId>>,
    observers: Observers<'a>,
}

impl<'a> Planner<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, observers: Observers<'a>) -> Self {
        let mut predecessors: IndexVec<StateId, Vec<StateId>> =
            IndexVec::filled(Vec::new(), table.rows.len());
        for (state, row) in table.rows.enumerated() {
            row.shifts
                .iter()
                .chain(&row.gotos)
                .for_each(|transition| predecessors[transition.target].push(state));
        }
        let decisions = table.rows.ids().map(|state| table.decisions(grammar, state)).collect();
        Planner { grammar, table, decisions, predecessors, observers }
    }

    /// Where a parse begins, and where it goes on after recovery or a split.
    pub fn entries(&self) -> Vec<Point> {
        let first = self.grammar.starts.iter().map(|&start| self.table.first_state(start));
        let rows = self.table.rows.iter();
        let recovered = rows.filter_map(|row| Transition::find(&row.shifts, SymbolId::ERROR));
        let splits = self.table.rows.iter().any(|row| !row.forks.is_empty());
        let shifts = self.table.rows.iter().filter(|_| splits).flat_map(|row| &row.shifts);
        let joined = shifts.filter(|shift| shift.symbol != SymbolId::END).map(|shift| shift.target);
        first
            .chain(recovered)
            .chain(joined)
            .map(|state| Point { state, has_lookahead: false })
            .collect()
    }

    pub fn choice(&self, Point { state, has_lookahead }: Point) -> Choice {
        let row = &self.table.rows[state];
        let only = |otherwise| Choice { on_tokens: BTreeMap::new(), otherwise };
        if self.is_forced(state) {
            let ahead = if has_lookahead { Lookahead::Other } else { Lookahead::Nothing };
            return only(self.follow(state, ahead, true));
        } else if !has_lookahead {
            let then = Then::Go([Point { state, has_lookahead: true }].into());
            return only(Sequence { moves: vec![Move::Read], then });
        }
        // Any other token is an error, perhaps after some reductions by default.
        let otherwise = Sequence { moves: Vec::new(), then: Then::UseTables };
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
                    .entry(self.follow(state, Lookahead::Token(token), threads))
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

    fn decide(&self, state: StateId, ahead: Lookahead) -> Decision {
        let explicit =
            self.decisions[state].iter().find(|decision| ahead == Lookahead::Token(decision.0));
        explicit.map_or(self.table.rows[state].default_decision(), |decision| decision.1)
    }

    fn follow(&self, state: StateId, mut ahead: Lookahead, threads: bool) -> Sequence {
        // For each of the top places of the stack, the states that can be there.
        let mut stack = vec![BTreeSet::from([state])];
        let mut moves = Vec::new();
        let mut next = Some(self.decide(state, ahead));
        while let Some(decision) = next {
            match (decision, ahead) {
                (Decision::Shift(target), Lookahead::Token(token)) => {
                    moves.push(Move::Shift((self.observers.of_token)(token), target));
                    stack.push(BTreeSet::from([target]));
                    ahead = Lookahead::Nothing;
                }
                (Decision::Reduce(rule), _) => {
                    self.add_reduction(&mut moves, rule, self.reduce(&mut stack, rule));
                    ahead = match ahead {
                        Lookahead::Token(_) | Lookahead::Other if self.observers.of_lookahead => {
                            Lookahead::Unknown
                        }
                        Lookahead::Token(_) if !threads => Lookahead::Other,
                        _ => ahead,
                    };
                }
                (Decision::Accept, _) => return Sequence { moves, then: Then::Accept },
                _ => return Sequence { moves, then: Then::UseTables },
            }
            next = self
                .agreed(&stack[stack.len() - 1], ahead)
                .filter(|_| moves.len() <= LONGEST_SEQUENCE);
        }
        let cases: &[bool] = match ahead {
            Lookahead::Token(_) | Lookahead::Other => &[true],
            Lookahead::Nothing => &[false],
            Lookahead::Unknown => &[false, true],
        };
        let then = match (moves.last_mut(), &stack[..], cases) {
            (Some(Move::Reduce(rule, goto)), [.., under, targets], &[has_lookahead])
                if (2..=MOST_BRANCHED).contains(&targets.len()) =>
            {
                *goto = Goto::Branched;
                self.branch(*rule, under, has_lookahead)
            }
            _ => {
                let points =
                    |&state| cases.iter().map(move |&has_lookahead| Point { state, has_lookahead });
                Then::Go(stack[stack.len() - 1].iter().flat_map(points).collect())
            }
        };
        Sequence { moves, then }
    }

    /// Adds a reduction, and merges it with the shift just before it if that is possible.
    fn add_reduction(&self, moves: &mut Vec<Move>, rule: RuleId, goto: Goto) {
        if let Some(last) = moves.last_mut().filter(|_| !self.observers.of_stack)
            && let Move::Shift(token, _) = *last
        {
            match (self.grammar.rules[rule].rhs.len(), goto) {
                (1, Goto::Known(target)) if !(self.observers.of_rule)(rule) => {
                    return *last = Move::Shift(token, target);
                }
                (2.., _) => *last = Move::ShiftWithoutPush(token),
                _ => {}
            }
        }
        moves.push(Move::Reduce(rule, goto));
    }

    fn branch(&self, rule: RuleId, under: &BTreeSet<StateId>, has_lookahead: bool) -> Then {
        let mut points: BTreeMap<Point, Vec<StateId>> = BTreeMap::new();
        for &under in under {
            let gotos = &self.table.rows[under].gotos;
            if let Some(state) = Transition::find(gotos, self.grammar.rules[rule].lhs) {
                points.entry(Point { state, has_lookahead }).or_default().push(under);
            }
        }
        Then::Uncover(points)
    }

    /// What all of the states would do next, if that is sure and the same.
    fn agreed(&self, states: &BTreeSet<StateId>, ahead: Lookahead) -> Option<Decision> {
        let is_sure =
            |state: StateId| self.is_forced(state) || matches!(ahead, Lookahead::Token(_));
        let mut decisions =
            states.iter().map(|&state| is_sure(state).then(|| self.decide(state, ahead)));
        let first = decisions.next()??;
        decisions.all(|other| other == Some(first)).then_some(first)
    }

    fn reduce(&self, stack: &mut Vec<BTreeSet<StateId>>, rule: RuleId) -> Goto {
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
        only.map_or(Goto::LookedUp, Goto::Known)
    }
}
