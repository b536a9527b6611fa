//! Makes choices that follow the rules as written, except for common prefixes and left recursion. A
//! token leads to every move that it might fit, so the parser must backtrack unless the grammar is
//! LL(1) as written.

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Analysis;
use super::choice::{Choice, Move, Moves};
use super::next_tokens::NextTokens;
use super::obstacle::Obstacle;
use super::prefixes::{Goal, Opening, Prefixes, ROOT};
use super::{Context, PrefixId, Selection};
use crate::grammar::{SymbolId, TokenSet};
use crate::lr::{ItemId, Verdict};

pub fn choice(
    prefixes: &mut Prefixes<'_>,
    context: &Context,
    prefix: PrefixId,
) -> Result<Choice, Obstacle> {
    let analysis = prefixes.analysis;
    let Analysis { grammar, sets, budget, .. } = analysis;
    let check = |prefixes: &Prefixes<'_>| match budget.check_reserve() {
        Err(exceeded) if !analysis.is_ll1_as_written => Err(prefixes.too_large(prefix, exceeded)),
        _ => Ok(()),
    };
    let items = prefixes.closure(prefix, None);
    let lookaheads = next_tokens(prefixes, &items);
    let (is_complete, follow) = (prefixes.is_complete(prefix), prefixes.follow());

    let mut moves = Moves::new(analysis);
    let mut catch = None;
    let mut onward = Vec::new();
    for (symbol, tokens) in next_symbols(analysis, &items)
        .into_iter()
        .filter(|next| !prefixes.opens(prefix, next.0))
        .collect::<Vec<_>>()
    {
        check(prefixes)?;
        let next = prefixes.after(prefix, &items, symbol);
        let chosen = if grammar.is_token(symbol) {
            Move::Match(symbol, next)
        } else {
            Move::Call(symbol, Rc::new(context_for(prefixes, symbol, next)), next)
        };
        if analysis.begins_with_error[symbol] {
            catch.get_or_insert_with(|| chosen.clone());
        }
        if symbol != SymbolId::ERROR {
            onward.push((symbol, tokens, moves.index_of(chosen)));
        }
    }
    for &(rule, _) in &lookaheads.reductions {
        check(prefixes)?;
        moves.index_of(Move::Reduce(rule, prefixes.after_reducing(prefix, rule)));
    }

    let mut tokens = lookaheads.all.clone();
    if is_complete {
        tokens.add_all(&follow);
    }
    for token in tokens.iter() {
        check(prefixes)?;
        budget.read(2 * moves.list.len());
        let resolve_token =
            lookaheads.resolve_token(analysis, token, lookaheads.shifts.contains(token));
        if is_complete && context.declined.binary_search(&token).is_ok() {
            moves.tokens_of(Move::Return).extend([token]);
            continue;
        } else if resolve_token.fails
            || (is_complete && context.forbidden.binary_search(&token).is_ok())
        {
            moves.tokens_of(Move::Fail).extend([token]);
            continue;
        }
        let mut may_take_nothing = !resolve_token.rules.is_empty();
        for (symbol, tokens, index) in onward.iter().filter(|next| next.1.contains(token)) {
            may_take_nothing |= sets.nullable[*symbol];
            if resolve_token.shifts || sets.nullable[*symbol] {
                moves.list[*index].1.extend(tokens.contains(token).then_some(token));
            }
        }
        for (chosen, tokens) in &mut moves.list {
            tokens.extend(
                matches!(chosen, Move::Reduce(rule, _) if resolve_token.rules.binary_search(rule).is_ok())
                    .then_some(token),
            );
        }
        // The callers' contexts settle only the tokens that the loop is certain to take.
        if is_complete
            && follow.contains(token)
            && (!resolve_token.shifts
                || may_take_nothing
                || context.contested.binary_search(&token).is_ok())
        {
            moves.tokens_of(Move::Return).extend([token]);
        }
    }
    if is_complete {
        moves.index_of(Move::Return);
    }
    let mut moves = moves.list;
    moves.retain(|(chosen, tokens)| *chosen == Move::Return || !tokens.is_empty());
    let exit = moves.iter().position(|(chosen, _)| *chosen == Move::Return);
    let selection = match &moves[..] {
        [(only, _)] if *only != Move::Fail && catch.is_none() => Selection::Only,
        _ if analysis.may_loop_without_input => Selection::Search,
        _ => Selection::Predict(exit.filter(|_| catch.is_none())),
    };
    Ok(Choice { moves, selection, catch })
}

/// The symbols after the dots, in the order of their rules, with the tokens that each may see.
fn next_symbols(analysis: &Analysis<'_>, items: &[ItemId]) -> Vec<(SymbolId, TokenSet)> {
    let Analysis { grammar, sets, items: all, .. } = analysis;
    let mut sorted = items.to_vec();
    sorted.sort_unstable();
    let mut symbols: Vec<(SymbolId, TokenSet)> = Vec::new();
    let mut positions = HashMap::new();
    for item in sorted {
        let Some(symbol) = all.next[item] else { continue };
        let mut tokens = analysis.first_after(item);
        if analysis.suffixes.is_nullable(item) {
            tokens.add_all(&sets.follow[grammar.rules[all.rule[item]].lhs]);
        }
        let position = *positions.entry(symbol).or_insert(symbols.len());
        match symbols.get_mut(position) {
            Some(known) => known.1.add_all(&tokens),
            None => symbols.push((symbol, tokens)),
        }
    }
    symbols
}

/// The next tokens according to FIRST and FOLLOW, which may include some that cannot occur here.
fn next_tokens(prefixes: &Prefixes<'_>, items: &[ItemId]) -> NextTokens {
    let Analysis { grammar, sets, .. } = prefixes.analysis;
    let (mut shifts, mut all) = (TokenSet::new(grammar), TokenSet::new(grammar));
    for (symbol, tokens) in next_symbols(prefixes.analysis, items) {
        shifts.add_all(&sets.first[symbol]);
        all.add_all(&tokens);
    }
    let with_follow = |rule| (rule, sets.follow[grammar.rules[rule].lhs].clone());
    let reductions: Vec<_> = prefixes.complete_rules(items).into_iter().map(with_follow).collect();
    reductions.iter().for_each(|reduction| all.add_all(&reduction.1));
    NextTokens { shifts, reductions, all }
}

/// The context for a call of `symbol`, which settles the tokens that both it and the prefix after
/// it could take.
fn context_for(prefixes: &Prefixes<'_>, symbol: SymbolId, next: PrefixId) -> Context {
    let analysis = prefixes.analysis;
    let mut callee = Prefixes::new(analysis, Goal::Symbol(symbol), Opening::LeftRecursion);
    let complete = callee.goto(ROOT, symbol);
    let inner = next_tokens(&callee, &callee.closure(complete, None));
    let outer = next_tokens(prefixes, &prefixes.closure(next, None));

    analysis.budget.read(inner.all.len() * (inner.reductions.len() + outer.reductions.len()));
    let mut context = Context::default();
    for token in inner.all.common(&outer.all) {
        let inner_reduces = inner.reductions.iter().any(|reduction| reduction.1.contains(token));
        let verdict = match outer
            .reductions
            .iter()
            .filter(|reduction| reduction.1.contains(token))
            .collect::<Vec<_>>()[..]
        {
            [(rule, _)]
                if inner.shifts.contains(token)
                    && !inner_reduces
                    && !outer.shifts.contains(token) =>
            {
                analysis.verdict(*rule, token)
            }
            _ => None,
        };
        match verdict {
            Some(Verdict::Shift) => {}
            Some(Verdict::Reduce) => context.declined.push(token),
            Some(Verdict::Error) => context.forbidden.push(token),
            None => context.contested.push(token),
        }
    }
    context
}
