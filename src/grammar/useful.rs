//! Finds the symbols and rules that can be part of a sentence. A symbol is useful if it derives a
//! string of tokens, and the start symbol reaches it through rules that also do.

use super::declare::Class;
use super::lower::DraftGrammar;
use super::sets::derivable;
use super::{Origin, Rule, RuleId, SymbolId};
use crate::diagnostics::{Category, Diagnostics};
use crate::index::IndexVec;

pub struct Useful {
    /// Tokens all count as useful.
    pub symbols: IndexVec<SymbolId, bool>,
    pub rules: IndexVec<RuleId, bool>,
}

pub fn find(draft: &DraftGrammar, diagnostics: &mut Diagnostics) -> Useful {
    let drafts = &draft.table.drafts;
    let tokens: IndexVec<SymbolId, bool> =
        drafts.iter().map(|draft| draft.class == Class::Token).collect();
    // After an error, rules may be missing, so any message here could be wrong.
    let is_sound = diagnostics.check().is_ok();
    let productive = derivable(&draft.rules, tokens.clone());
    for &(start, span) in draft.starts.iter().filter(|start| is_sound && !productive[start.0]) {
        let name = &drafts[start].symbol.name;
        let error =
            diagnostics.error(span, format!("the start symbol `{name}` derives no sentence"));
        error.help("each of its rules leads to a nonterminal that never ends");
    }
    if diagnostics.check().is_err() {
        return Useful {
            symbols: IndexVec::filled(true, drafts.len()),
            rules: IndexVec::filled(true, draft.rules.len()),
        };
    }

    let mut rules_of: IndexVec<SymbolId, Vec<&Rule>> = IndexVec::filled(Vec::new(), drafts.len());
    let can_end = |rule: &Rule| rule.rhs.iter().all(|&symbol| productive[symbol]);
    for rule in draft.rules.iter().filter(|rule| can_end(rule)) {
        rules_of[rule.lhs].push(rule);
    }
    let mut symbols = tokens;
    let mut waiting: Vec<SymbolId> = draft.starts.iter().map(|start| start.0).collect();
    while let Some(symbol) = waiting.pop() {
        if !std::mem::replace(&mut symbols[symbol], true) {
            waiting.extend(rules_of[symbol].iter().flat_map(|rule| &rule.rhs));
        }
    }

    for (id, draft) in drafts.enumerated() {
        if let (false, Origin::Written, Some(span)) =
            (symbols[id], &draft.symbol.origin, draft.definition)
        {
            let why = if productive[id] {
                "the start symbol never leads to it"
            } else {
                "it derives no sentence"
            };
            diagnostics
                .warning(span, format!("nonterminal `{}` is useless", draft.symbol.name))
                .category(Category::Useless)
                .label(why);
        }
    }
    for rule in draft.rules.iter().filter(|rule| symbols[rule.lhs]) {
        if let Some(&endless) = rule.rhs.iter().find(|&&symbol| !productive[symbol]) {
            let why = format!("`{}` derives no sentence", drafts[endless].symbol.name);
            diagnostics
                .warning(rule.span, "this rule is useless")
                .category(Category::Useless)
                .label(why);
        }
    }
    let rules = draft.rules.iter().map(|rule| symbols[rule.lhs] && can_end(rule)).collect();
    Useful { symbols, rules }
}
