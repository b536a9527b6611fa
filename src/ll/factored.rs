//! Makes choices that one token decides, by left factoring.
//!
//! A prefix decides as an LR state would. If every action on a token lies inside one nonterminal,
//! that nonterminal is called. Otherwise the prefix continues with all the rules that still fit.

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Analysis;
use super::calls::{Callees, Loops};
use super::choice::{Choice, Move, Moves};
use super::next_tokens::{NextTokens, next_tokens};
use super::obstacle::{Obstacle, ObstacleKind, diverging};
use super::prefixes::{Goal, Opening, Prefixes};
use super::{Context, PrefixId, Selection};
use crate::grammar::{RuleId, SymbolId, TokenSet};
use crate::lr::ItemId;

/// A shift that was preferred to a reduction, with no precedence to say so.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dangling {
    pub token: SymbolId,
    pub loser: RuleId,
    pub winner: RuleId,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tolerance {
    /// Every conflict is an obstacle.
    None,
    Dangling,
    /// Any shift wins, since the grammar has a `%expect`.
    Expected,
}

/// The choices for one goal. There is a procedure for each context, and they share all choices
/// except the one made when the goal is complete.
pub struct Factoring<'a> {
    pub prefixes: Prefixes<'a>,
    pub dangling: Vec<Dangling>,
    tolerance: Tolerance,
    most_prefixes: usize,
    /// The choices that do not depend on the context.
    known: HashMap<PrefixId, Rc<Choice>>,
}

impl<'a> Factoring<'a> {
    pub fn new(
        analysis: &'a Analysis<'a>,
        goal: Goal,
        tolerance: Tolerance,
        most_prefixes: usize,
    ) -> Self {
        let prefixes = Prefixes::new(analysis, goal, Opening::All);
        Factoring {
            prefixes,
            dangling: Vec::new(),
            tolerance,
            most_prefixes,
            known: HashMap::new(),
        }
    }

    /// A context says only how to go on once the goal is complete.
    pub fn choice(
        &mut self,
        prefix: PrefixId,
        context: &Context,
        loops: &mut Loops,
    ) -> Result<Rc<Choice>, Obstacle> {
        let budget = &self.prefixes.analysis.budget;
        budget.store(1);
        budget.check().map_err(|exceeded| self.prefixes.too_large(prefix, exceeded))?;
        if self.prefixes.list.len() > self.most_prefixes {
            return Err(diverging(&self.prefixes, prefix, ObstacleKind::Multiplying));
        } else if self.prefixes.is_complete(prefix) {
            return self.decide(prefix, context, loops).map(Rc::new);
        } else if !self.known.contains_key(&prefix) {
            let choice = self.decide(prefix, &Context::default(), loops)?;
            self.known.insert(prefix, Rc::new(choice));
        }
        Ok(self.known[&prefix].clone())
    }

    fn decide(
        &mut self,
        prefix: PrefixId,
        context: &Context,
        loops: &mut Loops,
    ) -> Result<Choice, Obstacle> {
        let analysis = self.prefixes.analysis;
        let Analysis { grammar, budget, .. } = analysis;
        let lookaheads = next_tokens(&mut self.prefixes, prefix, 0)?;
        let items = self.prefixes.closure(prefix, None);
        let is_complete = self.prefixes.is_complete(prefix);
        let mut callees = Callees::new(&self.prefixes, prefix, &items);
        let (mut moves, mut catch) = (Moves::new(analysis), None);

        // Most tokens merely follow, and those are dealt with a set at a time.
        let mut one_by_one = lookaheads.disputed(grammar);
        one_by_one.extend(
            context.declined.iter().chain(&context.forbidden).chain(&context.contested).copied(),
        );
        one_by_one.intersect_with(&lookaheads.all);
        let mut following = lookaheads.all.clone();
        following.remove_all(&one_by_one);
        // The tokens whose move would do as the default.
        let mut unshifted = if is_complete { TokenSet::new(grammar) } else { following.clone() };
        for (rule, tokens) in &lookaheads.reductions {
            let mut own = tokens.clone();
            own.intersect_with(&following);
            following.remove_all(&own);
            if !own.is_empty() {
                let next = self.prefixes.after_reducing(prefix, *rule);
                moves.tokens_of(Move::Reduce(*rule, next)).add_all(&own);
            }
        }
        if is_complete {
            moves.tokens_of(Move::Return).add_all(&following);
        }

        for token in one_by_one.iter() {
            budget.check().map_err(|exceeded| self.prefixes.too_large(prefix, exceeded))?;
            let resolve_token =
                lookaheads.resolve_token(analysis, token, lookaheads.shifts.contains(token));
            let chosen = match (resolve_token.shifts, &resolve_token.rules[..]) {
                _ if context.declined.binary_search(&token).is_ok() => Move::Return,
                _ if resolve_token.fails || context.forbidden.binary_search(&token).is_ok() => {
                    Move::Fail
                }
                _ if context.contested.binary_search(&token).is_ok() => {
                    return Err(self.clash(prefix, &lookaheads, &items, token));
                }
                (true, rules)
                    if token == SymbolId::ERROR || self.lets_shift(rules, token, &items) =>
                {
                    let call = self.call(&mut callees, token, None, loops)?;
                    let chosen = call.unwrap_or_else(|| {
                        Move::Match(token, self.prefixes.after(prefix, &items, token))
                    });
                    if token == SymbolId::ERROR {
                        catch = Some(chosen);
                        continue;
                    }
                    chosen
                }
                (false, &[rule]) => {
                    let call = match grammar.rules[rule].rhs.is_empty() {
                        true => self.call(&mut callees, token, Some(rule), loops)?,
                        false => None,
                    };
                    unshifted.extend((!is_complete).then_some(token));
                    call.unwrap_or_else(|| {
                        Move::Reduce(rule, self.prefixes.after_reducing(prefix, rule))
                    })
                }
                (false, []) => Move::Return,
                _ => return Err(self.clash(prefix, &lookaheads, &items, token)),
            };
            moves.tokens_of(chosen).extend([token]);
        }
        let mut moves = moves.list;
        moves.sort_by_cached_key(|(_, tokens)| tokens.iter().next().map_or(u32::MAX, |one| one.0));

        let default = self.default_move(&moves, &unshifted);
        let selection = match &moves[..] {
            [(only, _)] if *only != Move::Fail && (catch.is_none() || default.is_none()) => {
                Selection::Only
            }
            // As in an LR parser, a prefix that can recover must see the error itself.
            _ => Selection::Predict(default.filter(|_| catch.is_none())),
        };
        Ok(Choice { moves, selection, catch })
    }

    /// The default move: a return, or else a reduction that can lead to one, or else the reduction
    /// with the most tokens.
    fn default_move(&self, moves: &[(Move, TokenSet)], unshifted: &TokenSet) -> Option<usize> {
        let follow = self.prefixes.follow();
        let merit = |(index, (_, tokens)): (usize, &(Move, TokenSet))| {
            let mut own = tokens.clone();
            own.intersect_with(unshifted);
            (!own.is_empty()).then(|| (own.intersects(&follow), own.len(), index))
        };
        let best = || moves.iter().enumerate().filter_map(merit).max().map(|best| best.2);
        moves.iter().position(|(chosen, _)| *chosen == Move::Return).or_else(best)
    }

    /// Whether the shift of `token` by `items` may simply beat these reductions.
    pub fn lets_shift(&mut self, rules: &[RuleId], token: SymbolId, items: &[ItemId]) -> bool {
        let analysis = self.prefixes.analysis;
        let shifting_items = || {
            items
                .iter()
                .copied()
                .filter(|&item| analysis.items.next[item] == Some(token))
                .collect::<Vec<_>>()
        };
        rules.iter().all(|&loser| match self.tolerance {
            _ if analysis.budget.check().is_err() => false,
            Tolerance::Dangling if analysis.dangles(loser, token, &shifting_items()) => {
                self.dangling.push(Dangling {
                    token,
                    loser,
                    winner: analysis.items.rule[shifting_items()[0]],
                });
                true
            }
            tolerance => tolerance == Tolerance::Expected,
        })
    }

    fn clash(
        &self,
        prefix: PrefixId,
        lookaheads: &NextTokens,
        items: &[ItemId],
        token: SymbolId,
    ) -> Obstacle {
        let Analysis { items: all, budget, .. } = self.prefixes.analysis;
        if let Err(exceeded) = budget.check() {
            return self.prefixes.too_large(prefix, exceeded);
        }
        let reducers = |token| {
            lookaheads
                .reductions
                .iter()
                .filter(move |reduction| reduction.1.contains(token))
                .map(|reduction| reduction.0)
        };
        let is_alike = |&other: &SymbolId| {
            reducers(other).eq(reducers(token))
                && lookaheads.shifts.contains(other) == lookaheads.shifts.contains(token)
        };
        let tokens: Vec<SymbolId> = lookaheads.all.iter().filter(is_alike).collect();
        let shifting_items = items.iter().filter(|&&item| {
            all.next[item].is_some_and(|next| tokens.binary_search(&next).is_ok())
        });
        let rules = shifting_items.map(|&item| all.rule[item]).chain(reducers(token)).collect();
        self.prefixes.obstacle(ObstacleKind::Clash, prefix, rules, tokens)
    }
}
