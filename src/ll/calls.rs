//! Decides whether a choice can call a nonterminal, and which context precedence then passes to the
//! callee.

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Analysis;
use super::choice::Move;
use super::factored::Factoring;
use super::next_tokens::{NextTokens, next_tokens};
use super::obstacle::Obstacle;
use super::prefixes::{Goal, Opening, Prefixes, ROOT};
use super::{Context, PrefixId};
use crate::grammar::{Origin, RuleId, SymbolId, TokenSet};
use crate::lr::{ItemId, Verdict};

/// How each nonterminal can go on after it is complete: the next tokens there, and the items.
pub type Loops = HashMap<SymbolId, Option<Rc<(Rc<NextTokens>, Vec<ItemId>)>>>;

/// The nonterminals that one prefix might call, the outer ones first.
pub struct Callees {
    prefix: PrefixId,
    list: Vec<Callee>,
}

struct Callee {
    symbol: SymbolId,
    outside: Option<Outside>,
    /// The call, once it is known whether there can be one.
    call: Option<Option<Move>>,
}

/// What the items of a prefix do, without those that lie inside one nonterminal.
struct Outside {
    shifts: TokenSet,
    complete_rules: Vec<RuleId>,
    /// Those that have the nonterminal after their dot.
    callers: Vec<ItemId>,
}

impl Callees {
    pub fn new(prefixes: &Prefixes<'_>, prefix: PrefixId, items: &[ItemId]) -> Callees {
        let Analysis { grammar, items: all, .. } = prefixes.analysis;
        let may_be_called = |&symbol: &SymbolId| {
            !grammar.is_token(symbol)
                && grammar.symbols[symbol].origin != Origin::MidRule
                && !prefixes.is_recursive(prefix, symbol)
        };
        let mut seen = prefixes.analysis.no_symbols();
        let symbols = items.iter().filter_map(|&item| all.next[item]).filter(may_be_called);
        let distinct = symbols.filter(|symbol| !seen.put(symbol.0 as usize));
        let list = distinct.map(|symbol| Callee { symbol, outside: None, call: None }).collect();
        Callees { prefix, list }
    }
}

impl Outside {
    fn new(prefixes: &Prefixes<'_>, prefix: PrefixId, symbol: SymbolId) -> Outside {
        let mut items = prefixes.closure(prefix, Some(symbol));
        let (shifts, complete_rules) = (prefixes.shifts(&items), prefixes.complete_rules(&items));
        items.retain(|&item| prefixes.analysis.items.next[item] == Some(symbol));
        items.shrink_to_fit();
        Outside { shifts, complete_rules, callers: items }
    }
}

impl Factoring<'_> {
    /// A call of the outermost nonterminal that contains every action on `token`. The action is a
    /// shift, or else the reduction of `empty_rule`.
    pub fn call(
        &mut self,
        callees: &mut Callees,
        token: SymbolId,
        empty_rule: Option<RuleId>,
        loops: &mut Loops,
    ) -> Result<Option<Move>, Obstacle> {
        let (Analysis { sets, budget, .. }, prefix) = (self.prefixes.analysis, callees.prefix);
        for callee in &mut callees.list {
            let symbol = callee.symbol;
            budget.read(1);
            if !sets.first[symbol].contains(token) && !sets.nullable[symbol] {
                continue;
            }
            budget.check().map_err(|exceeded| self.prefixes.too_large(prefix, exceeded))?;
            let outside =
                callee.outside.get_or_insert_with(|| Outside::new(&self.prefixes, prefix, symbol));
            let is_outside_too = match empty_rule {
                Some(rule) => outside.complete_rules.binary_search(&rule).is_ok(),
                None => outside.shifts.contains(token),
            };
            if is_outside_too {
                continue;
            }
            if callee.call.is_none() {
                let next = self.prefixes.after(prefix, &outside.callers, symbol);
                let context = self.context_for(symbol, next, loops)?;
                callee.call = Some(context.map(|one| Move::Call(symbol, Rc::new(one), next)));
            }
            if let Some(Some(call)) = &callee.call {
                return Ok(Some(call.clone()));
            }
        }
        Ok(None)
    }

    /// The context for a call of `symbol`, which settles the tokens that both it and the prefix
    /// after it could take. If precedence cannot settle them, the result is `None`, and the symbol
    /// must be expanded in place.
    fn context_for(
        &mut self,
        symbol: SymbolId,
        next: PrefixId,
        loops: &mut Loops,
    ) -> Result<Option<Context>, Obstacle> {
        let analysis = self.prefixes.analysis;
        let of_symbol = loops.entry(symbol).or_insert_with(|| {
            let mut prefixes = Prefixes::new(analysis, Goal::Symbol(symbol), Opening::All);
            let complete = prefixes.goto(ROOT, symbol);
            let lookaheads = next_tokens(&mut prefixes, complete, 0).ok()?;
            Some(Rc::new((lookaheads, prefixes.closure(complete, None))))
        });
        let Some(of_symbol) = of_symbol.clone() else { return Ok(None) };
        let (inner, items) = &*of_symbol;
        let outer = next_tokens(&mut self.prefixes, next, 0)?;

        let mut inner_reduces = TokenSet::new(analysis.grammar);
        inner.reductions.iter().for_each(|reduction| inner_reduces.add_all(&reduction.1));
        let mut shared = inner.shifts.clone();
        shared.add_all(&inner_reduces);
        shared.intersect_with(&outer.all);
        shared.remove(SymbolId::ERROR);
        analysis.budget.read_sets(2 + inner.reductions.len());
        analysis.budget.read(shared.len() * (1 + outer.reductions.len()));

        let (mut context, dangled) = (Context::default(), self.dangling.len());
        for token in shared.iter() {
            let mut rules = outer.reductions.iter().filter(|reduction| reduction.1.contains(token));
            let is_shift_or_reduce =
                !inner_reduces.contains(token) && !outer.shifts.contains(token);
            let rule = rules.next().filter(|_| is_shift_or_reduce && rules.next().is_none());
            match rule.map(|rule| (rule.0, analysis.verdict(rule.0, token))) {
                Some((_, Some(Verdict::Shift))) => {}
                Some((_, Some(Verdict::Reduce))) => context.declined.push(token),
                Some((_, Some(Verdict::Error))) => context.forbidden.push(token),
                Some((rule, None)) if self.lets_shift(&[rule], token, items) => {}
                _ => {
                    self.dangling.truncate(dangled);
                    return Ok(None);
                }
            }
        }
        Ok(Some(context))
    }
}
