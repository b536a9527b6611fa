//! Gives symbols, rules and token codes the numbers that Bison gives them.

use std::collections::HashMap;

use super::declare::{Class, Draft};
use super::lower::DraftGrammar;
use super::renumber::{rules_of, sorted};
use super::{Action, Grammar, Origin, Rule, RuleId, Start, SymbolId, useful};
use crate::diagnostics::Diagnostics;
use crate::index::{Id, IndexVec};
use crate::source::Span;

pub fn number(mut draft: DraftGrammar, diagnostics: &mut Diagnostics) -> Grammar {
    let mut useful = useful::find(&draft, diagnostics);
    let (accept, starts) = augment(&mut draft);
    let DraftGrammar { table, rules, has_default_precedence, .. } = draft;
    let mut drafts = table.drafts;
    while useful.symbols.len() < drafts.len() {
        useful.symbols.push(true);
    }
    while useful.rules.len() < rules.len() {
        useful.rules.push(true);
    }

    // The rules that shorthands stand for come after those that were written.
    let is_expansion = |rule: &Rule| {
        let host = rule.host.map_or(rule, |(host, _)| &rules[host]);
        drafts[host.lhs].symbol.origin != Origin::Written
    };
    let (rule_order, new_rule) = sorted(rules.ids(), |id: RuleId| {
        (rules[id].lhs != accept, !useful.rules[id], is_expansion(&rules[id]))
    });
    let (symbol_order, new_symbol) = sorted(drafts.ids(), |id: SymbolId| {
        let draft = &drafts[id];
        (draft.class != Class::Token, !useful.symbols[id], sort_key(id, draft))
    });
    let token_count = drafts.iter().filter(|draft| draft.class == Class::Token).count();
    assign_token_codes(&mut drafts, &symbol_order[..token_count], diagnostics);

    let symbols = symbol_order.iter().map(|&id| {
        let Draft { mut symbol, definition, .. } = std::mem::take(&mut drafts[id]);
        symbol.span = definition.unwrap_or(symbol.span);
        symbol.renumber(&new_symbol);
        symbol
    });
    let symbols: IndexVec<SymbolId, _> = symbols.collect();

    let mut rules: Vec<Option<Rule>> = rules.into_vec().into_iter().map(Some).collect();
    let rules = rule_order.iter().filter_map(|id| rules[id.index()].take()).map(|mut rule| {
        rule.renumber(&new_symbol, &new_rule);
        rule
    });
    let rules: IndexVec<RuleId, Rule> = rules.collect();

    let useful_rule_count = useful.rules.iter().filter(|&&is| is).count();
    let useful_symbol_count = useful.symbols.iter().filter(|&&is| is).count();
    let rules_of = rules_of(rules.iter().take(useful_rule_count), symbols.len());
    Grammar {
        symbols,
        rules,
        token_count,
        useful_symbol_count,
        useful_rule_count,
        first_useless_symbol: useful_symbol_count,
        first_useless_rule: useful_rule_count,
        has_default_precedence,
        starts: starts.iter().map(|start| start.renumbered(&new_symbol)).collect(),
        rules_of,
    }
}

/// Adds `$accept: start $end`. With several start symbols, each rule begins with its own token.
fn augment(draft: &mut DraftGrammar) -> (SymbolId, Vec<Start>) {
    let accept = draft.table.add(
        "$accept".to_owned(),
        Origin::Predefined,
        Class::Nonterminal,
        Span::default(),
    );
    let mut starts = Vec::new();
    for &(symbol, span) in &draft.starts {
        let selector = (draft.starts.len() > 1).then(|| {
            let name = format!("YY_PARSE_{}", draft.table.drafts[symbol].symbol.name);
            draft.table.add(name, Origin::Predefined, Class::Token, span)
        });
        let rhs = selector.into_iter().chain([symbol, SymbolId::END]).collect();
        draft.rules.push(Rule::new(accept, rhs, Action::Default, span));
        starts.push(Start { symbol, selector });
    }
    (accept, starts)
}

/// The sort key of a symbol: where it is defined, or else where it is first mentioned.
fn sort_key(id: SymbolId, draft: &Draft) -> usize {
    match (&draft.symbol.origin, draft.class) {
        (Origin::Predefined, Class::Nonterminal) => 0,
        _ if id <= SymbolId::UNDEFINED => 0,
        (Origin::Predefined | Origin::Shorthand | Origin::Instance(_), _) => usize::MAX,
        _ => draft
            .definition
            .unwrap_or(draft.symbol.span)
            .start
            .min(draft.first_string.unwrap_or(usize::MAX)),
    }
}

fn assign_token_codes(
    drafts: &mut IndexVec<SymbolId, Draft>,
    tokens: &[SymbolId],
    diagnostics: &mut Diagnostics,
) {
    const ERROR_CODE: i32 = 256;

    let chosen = |id: SymbolId, draft: &Draft| {
        let of_character =
            draft.symbol.character.map(|character| (character as i32, draft.symbol.span));
        draft.number.or(of_character).or((id == SymbolId::END).then_some((0, draft.symbol.span)))
    };
    let mut owners: HashMap<i32, (SymbolId, Span)> = HashMap::new();
    for &id in tokens {
        let Some((code, span)) = chosen(id, &drafts[id]) else { continue };
        if let Some((owner, first)) = owners.insert(code, (id, span)) {
            let (name, other) = (&drafts[id].symbol.name, &drafts[owner].symbol.name);
            let error = diagnostics
                .error(span, format!("`{name}` and `{other}` both have the number {code}"));
            error.also(first, "the other");
        }
    }
    let (mut largest, largest_span) =
        owners.iter().map(|(&code, owner)| (code, owner.1)).max().unwrap_or_default();
    largest = largest.max(ERROR_CODE);
    for &id in tokens {
        drafts[id].symbol.code = match chosen(id, &drafts[id]) {
            Some((code, _)) => code,
            None if id == SymbolId::ERROR && !owners.contains_key(&ERROR_CODE) => ERROR_CODE,
            None if largest == i32::MAX => {
                diagnostics
                    .error(largest_span, "this number leaves none above it for the other tokens");
                return;
            }
            None => {
                largest += 1;
                largest
            }
        };
    }
}
