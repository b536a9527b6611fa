//! Choices for a procedure that must backtrack. It keeps to the rules as written, but for
//! common prefixes and left recursion, and a token leads to every move that it might fit.

use std::collections::HashMap;

use super::analysis::Analysis;
use super::choice::{Choice, Move, add_move};
use super::obstacle::Obstacle;
use super::outlook::Outlook;
use super::places::{Goal, Places, ROOT};
use super::{Context, PlaceId, Selection};
use crate::grammar::{SymbolId, TokenSet};
use crate::lr::{ItemId, Verdict};

pub fn choice(
    places: &mut Places<'_>,
    context: &Context,
    place: PlaceId,
) -> Result<Choice, Obstacle> {
    let analysis = places.analysis;
    let Analysis { grammar, sets, effort, .. } = analysis;
    let check = |places: &Places<'_>| {
        effort.check_reserve().map_err(|exceeded| places.too_large(place, exceeded))
    };
    let items = places.closure(place, None);
    let outlook = outlook(places, &items);
    let (is_complete, follow) = (places.is_complete(place), places.follow());

    let mut moves = Vec::new();
    let mut catch = None;
    let mut onward = Vec::new();
    for (symbol, tokens) in next_symbols(analysis, &items)
        .into_iter()
        .filter(|next| !places.is_recursive(place, next.0))
        .collect::<Vec<_>>()
    {
        check(places)?;
        let next = places.after(place, &items, symbol);
        let chosen = if grammar.is_token(symbol) {
            Move::Match(symbol, next)
        } else {
            Move::Call(symbol, context_for(places, symbol, next), next)
        };
        if analysis.catches[symbol] {
            catch.get_or_insert_with(|| chosen.clone());
        }
        if symbol != SymbolId::ERROR {
            onward.push((symbol, tokens, add_move(&mut moves, analysis, chosen, None)));
        }
    }
    for &(rule, _) in &outlook.reductions {
        check(places)?;
        add_move(
            &mut moves,
            analysis,
            Move::Reduce(rule, places.after_reducing(place, rule)),
            None,
        );
    }

    let mut tokens = outlook.all.clone();
    if is_complete {
        tokens.add_all(&follow);
    }
    for token in tokens.iter() {
        check(places)?;
        effort.glance(2 * moves.len());
        let survivors = outlook.survivors(analysis, token, outlook.shifts.contains(token));
        if is_complete && context.declined.binary_search(&token).is_ok() {
            add_move(&mut moves, analysis, Move::Return, Some(token));
            continue;
        } else if survivors.fails
            || (is_complete && context.forbidden.binary_search(&token).is_ok())
        {
            add_move(&mut moves, analysis, Move::Fail, Some(token));
            continue;
        }
        let mut may_take_nothing = !survivors.rules.is_empty();
        for (symbol, tokens, index) in onward.iter().filter(|next| next.1.contains(token)) {
            may_take_nothing |= sets.nullable[*symbol];
            if survivors.shifts || sets.nullable[*symbol] {
                moves[*index].1.extend(tokens.contains(token).then_some(token));
            }
        }
        for (chosen, tokens) in &mut moves {
            tokens.extend(
                matches!(chosen, Move::Reduce(rule, _) if survivors.rules.binary_search(rule).is_ok())
                    .then_some(token),
            );
        }
        // Callers vouch only for the tokens that the loop is sure to take.
        if is_complete
            && follow.contains(token)
            && (!survivors.shifts
                || may_take_nothing
                || context.contested.binary_search(&token).is_ok())
        {
            add_move(&mut moves, analysis, Move::Return, Some(token));
        }
    }
    moves.retain(|(_, tokens)| !tokens.is_empty());
    let exit = is_complete.then(|| add_move(&mut moves, analysis, Move::Return, None));
    let selection = match &moves[..] {
        [(only, _)] if *only != Move::Fail && catch.is_none() => Selection::Only,
        _ if analysis.may_spin => Selection::Search,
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
        if analysis.rests.is_nullable(item) {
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

/// By FIRST and FOLLOW, and so perhaps with tokens that cannot come.
fn outlook(places: &Places<'_>, items: &[ItemId]) -> Outlook {
    let Analysis { grammar, sets, .. } = places.analysis;
    let (mut shifts, mut all) = (TokenSet::new(grammar), TokenSet::new(grammar));
    for (symbol, tokens) in next_symbols(places.analysis, items) {
        shifts.add_all(&sets.first[symbol]);
        all.add_all(&tokens);
    }
    let with_follow = |rule| (rule, sets.follow[grammar.rules[rule].lhs].clone());
    let reductions: Vec<_> = places.complete_rules(items).into_iter().map(with_follow).collect();
    reductions.iter().for_each(|reduction| all.add_all(&reduction.1));
    Outlook { shifts, reductions, all }
}

/// What to tell `symbol` of the tokens that both it and the place after it could take.
fn context_for(places: &Places<'_>, symbol: SymbolId, next: PlaceId) -> Context {
    let analysis = places.analysis;
    let mut callee = Places::new(analysis, Goal::Symbol(symbol), false);
    let complete = callee.after(ROOT, &callee.closure(ROOT, None), symbol);
    let inner = outlook(&callee, &callee.closure(complete, None));
    let outer = outlook(places, &places.closure(next, None));

    analysis.effort.glance(inner.all.len() * (inner.reductions.len() + outer.reductions.len()));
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
