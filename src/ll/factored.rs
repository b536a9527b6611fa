//! Choices that one token settles.
//!
//! A place decides as an LR state would. Where every way to take the token lies inside one
//! nonterminal, that is called. Where not, the place goes on with all the rules that still fit.

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Analysis;
use super::choice::{Choice, Move, add_move};
use super::obstacle::{Obstacle, ObstacleKind, diverging};
use super::outlook::{Outlook, outlook};
use super::places::{Goal, Places, ROOT};
use super::{Context, PlaceId, Selection};
use crate::grammar::{Origin, RuleId, SymbolId};
use crate::limits::Limit;
use crate::lr::{ItemId, Verdict};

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

/// How each nonterminal can go on after it is complete: the outlook there, and its items.
pub type Loops = HashMap<SymbolId, Option<Rc<(Rc<Outlook>, Vec<ItemId>)>>>;

pub struct Factoring<'a> {
    pub places: Places<'a>,
    pub context: &'a Context,
    pub tolerance: Tolerance,
    pub most_places: usize,
    pub loops: &'a mut Loops,
    pub dangling: Vec<Dangling>,
}

/// A nonterminal that a place might call.
struct Callee {
    symbol: SymbolId,
    /// The place's items, without those inside it.
    outside: Vec<ItemId>,
    /// The call, once it is known whether there can be one.
    call: Option<Option<Move>>,
}

impl Factoring<'_> {
    pub fn choice(&mut self, place: PlaceId) -> Result<Choice, Obstacle> {
        let analysis = self.places.analysis;
        let effort = &analysis.effort;
        if self.places.list.len() > self.most_places {
            let exceeded = effort.limits.exceeded(Limit::Rewriting);
            return Err(diverging(&self.places, place, ObstacleKind::TooLarge(exceeded)));
        }
        let outlook = outlook(&mut self.places, place, 0)?;
        let items = self.places.closure(place, None);
        let (is_complete, follow) = (self.places.is_complete(place), self.places.follow());
        let mut callees = Vec::new();
        let (mut moves, mut catch) = (Vec::new(), None);
        // For each move, how well it would do as the default.
        let mut merits: HashMap<usize, (bool, usize)> = HashMap::new();

        for token in outlook.all.iter() {
            effort.check().map_err(|exceeded| self.places.too_large(place, exceeded))?;
            let survivors = outlook.survivors(analysis, token, outlook.shifts.contains(token));
            let chosen = match (survivors.shifts, &survivors.rules[..]) {
                _ if is_complete && self.context.declined.binary_search(&token).is_ok() => {
                    Move::Return
                }
                _ if survivors.fails
                    || (is_complete && self.context.forbidden.binary_search(&token).is_ok()) =>
                {
                    Move::Fail
                }
                _ if is_complete && self.context.contested.binary_search(&token).is_ok() => {
                    return Err(self.clash(place, &outlook, &items, token));
                }
                (true, rules)
                    if token == SymbolId::ERROR || self.lets_shift(rules, token, &items) =>
                {
                    let is_inside = |outside: &[ItemId]| {
                        outside.iter().all(|&item| analysis.items.next[item] != Some(token))
                    };
                    let call = self.call(place, &items, &mut callees, token, is_inside)?;
                    let chosen = call.unwrap_or_else(|| {
                        Move::Match(token, self.places.after(place, &items, token))
                    });
                    if token == SymbolId::ERROR {
                        catch = Some(chosen);
                        continue;
                    }
                    chosen
                }
                (false, &[rule]) => {
                    let item = analysis.items.first[rule];
                    let is_inside = |outside: &[ItemId]| {
                        analysis.items.next[item].is_none() && !outside.contains(&item)
                    };
                    let call = self.call(place, &items, &mut callees, token, is_inside)?;
                    call.unwrap_or_else(|| {
                        Move::Reduce(rule, self.places.after_reducing(place, rule))
                    })
                }
                (false, []) => Move::Return,
                _ => return Err(self.clash(place, &outlook, &items, token)),
            };
            let can_be_default = chosen == Move::Return
                || (!survivors.shifts && chosen != Move::Fail && !is_complete);
            let index = add_move(&mut moves, analysis, chosen, Some(token));
            if can_be_default {
                let merit = merits.entry(index).or_default();
                *merit = (merit.0 || follow.contains(token), merit.1 + 1);
            }
        }
        if is_complete {
            merits.entry(add_move(&mut moves, analysis, Move::Return, None)).or_default();
        }
        // As in an LR parser, a place that can recover must see the error itself.
        let default =
            merits.into_iter().max_by_key(|&(index, merit)| (merit, index)).map(|(index, _)| index);
        let selection = match &moves[..] {
            [(only, _)] if *only != Move::Fail && (catch.is_none() || default.is_none()) => {
                Selection::Only
            }
            _ => Selection::Predict(default.filter(|_| catch.is_none())),
        };
        Ok(Choice { moves, selection, catch })
    }

    /// Whether the shift of `token` by `items` may simply beat these reductions.
    fn lets_shift(&mut self, rules: &[RuleId], token: SymbolId, items: &[ItemId]) -> bool {
        let analysis = self.places.analysis;
        let takers = || {
            items
                .iter()
                .copied()
                .filter(|&item| analysis.items.next[item] == Some(token))
                .collect::<Vec<_>>()
        };
        rules.iter().all(|&loser| match self.tolerance {
            _ if analysis.effort.check().is_err() => false,
            Tolerance::Dangling if analysis.dangles(loser, token, &takers()) => {
                self.dangling.push(Dangling {
                    token,
                    loser,
                    winner: analysis.items.rule[takers()[0]],
                });
                true
            }
            tolerance => tolerance == Tolerance::Expected,
        })
    }

    /// A call of the outermost nonterminal that holds all of what `token` leads to.
    fn call(
        &mut self,
        place: PlaceId,
        items: &[ItemId],
        callees: &mut Vec<Callee>,
        token: SymbolId,
        is_inside: impl Fn(&[ItemId]) -> bool,
    ) -> Result<Option<Move>, Obstacle> {
        let Analysis { grammar, sets, items: all, .. } = self.places.analysis;
        let mut last = None;
        self.places.analysis.effort.glance(items.len());
        for symbol in items.iter().filter_map(|&item| all.next[item]) {
            let is_candidate = !grammar.is_token(symbol)
                && (sets.first[symbol].contains(token) || sets.nullable[symbol])
                && grammar.symbols[symbol].origin != Origin::MidRule
                && !self.places.is_recursive(place, symbol);
            if !is_candidate || last.replace(symbol) == Some(symbol) {
                continue;
            }
            let index =
                callees.iter().position(|callee| callee.symbol == symbol).unwrap_or_else(|| {
                    callees.push(Callee {
                        symbol,
                        outside: self.places.closure(place, Some(symbol)),
                        call: None,
                    });
                    callees.len() - 1
                });
            let callee = &mut callees[index];
            let effort = &self.places.analysis.effort;
            effort.glance(index + callee.outside.len());
            effort.check().map_err(|exceeded| self.places.too_large(place, exceeded))?;
            if !is_inside(&callee.outside) {
                continue;
            }
            if callee.call.is_none() {
                let next = self.places.after(place, &callee.outside, symbol);
                callee.call = Some(
                    self.context_for(symbol, next)?
                        .map(|context| Move::Call(symbol, context, next)),
                );
            }
            if let Some(Some(call)) = &callee.call {
                return Ok(Some(call.clone()));
            }
        }
        Ok(None)
    }

    /// What to tell `symbol` of the tokens that both it and the place after it could take. If
    /// that is not a matter of precedence, it cannot be called, and must be opened up.
    fn context_for(
        &mut self,
        symbol: SymbolId,
        next: PlaceId,
    ) -> Result<Option<Context>, Obstacle> {
        let analysis = self.places.analysis;
        let of_symbol = self.loops.entry(symbol).or_insert_with(|| {
            let mut places = Places::new(analysis, Goal::Symbol(symbol), true);
            let complete = places.after(ROOT, &places.closure(ROOT, None), symbol);
            Some(Rc::new((outlook(&mut places, complete, 0).ok()?, places.closure(complete, None))))
        });
        let Some((inner, items)) = of_symbol.as_deref().cloned() else { return Ok(None) };
        let outer = outlook(&mut self.places, next, 0)?;

        analysis.effort.glance(outer.all.len() * (1 + inner.reductions.len()));
        let (mut context, dangled) = (Context::default(), self.dangling.len());
        for token in outer.all.iter().filter(|&token| token != SymbolId::ERROR) {
            let reduces = inner.reductions.iter().any(|reduction| reduction.1.contains(token));
            if !reduces && !inner.shifts.contains(token) {
                continue;
            }
            let mut rules = outer.reductions.iter().filter(|reduction| reduction.1.contains(token));
            let rule = rules
                .next()
                .filter(|_| rules.next().is_none() && !reduces && !outer.shifts.contains(token));
            match rule.map(|rule| (rule.0, analysis.verdict(rule.0, token))) {
                Some((_, Some(Verdict::Shift))) => {}
                Some((_, Some(Verdict::Reduce))) => context.declined.push(token),
                Some((_, Some(Verdict::Error))) => context.forbidden.push(token),
                Some((rule, None)) if self.lets_shift(&[rule], token, &items) => {}
                _ => {
                    self.dangling.truncate(dangled);
                    return Ok(None);
                }
            }
        }
        Ok(Some(context))
    }

    fn clash(
        &self,
        place: PlaceId,
        outlook: &Outlook,
        items: &[ItemId],
        token: SymbolId,
    ) -> Obstacle {
        let Analysis { items: all, effort, .. } = self.places.analysis;
        if let Err(exceeded) = effort.check() {
            return self.places.too_large(place, exceeded);
        }
        let reducers = |token| {
            outlook
                .reductions
                .iter()
                .filter(move |reduction| reduction.1.contains(token))
                .map(|reduction| reduction.0)
        };
        let is_alike = |&other: &SymbolId| {
            reducers(other).eq(reducers(token))
                && outlook.shifts.contains(other) == outlook.shifts.contains(token)
        };
        let tokens: Vec<SymbolId> = outlook.all.iter().filter(is_alike).collect();
        let takers = items.iter().filter(|&&item| {
            all.next[item].is_some_and(|next| tokens.binary_search(&next).is_ok())
        });
        let rules = takers.map(|&item| all.rule[item]).chain(reducers(token)).collect();
        self.places.obstacle(ObstacleKind::Clash, place, rules, tokens)
    }
}
