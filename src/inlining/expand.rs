//! Builds the inlined grammar, which has a copy of a rule for each combination of the alternatives
//! that are inlined in it.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::sites::Site;
use crate::grammar::renumber::{rules_of, sorted};
use crate::grammar::{Action, Composition, Grammar, Rule, RuleId, SymbolId};
use crate::index::{Id, IndexVec};
use crate::limits::{Exceeded, Limit, Limits};
use crate::source::Span;

pub struct Expanded {
    pub grammar: Grammar,
    /// The id that each symbol had before.
    pub old_symbols: IndexVec<SymbolId, SymbolId>,
    /// The id that each rule had before. A copy has that of the rule that it is a copy of.
    pub old_rules: IndexVec<RuleId, RuleId>,
}

/// A limit that was exceeded, and the span of the rule that exceeded it.
type LimitError = (Exceeded, Span);

/// One copy of a rule, with one alternative chosen for each inlined symbol.
#[derive(Clone)]
struct Variant {
    rhs: Vec<SymbolId>,
    composition: Composition,
    /// The token of its own `%prec`, or else of the last one in its parts.
    prec: Option<SymbolId>,
    /// How deeply the parts nest, and how many there are.
    depth: usize,
    size: usize,
}

#[derive(Clone)]
enum Progress {
    NotBegun,
    Begun,
    Done(Rc<[Variant]>),
}

struct Expander<'a> {
    grammar: &'a Grammar,
    sites: &'a BTreeSet<Site>,
    limits: &'a Limits,
    progress: IndexVec<SymbolId, Progress>,
    /// The number of variants so far, and roughly their size as text in bytes.
    count: usize,
    size: usize,
}

pub fn expand(
    grammar: &Grammar,
    sites: &BTreeSet<Site>,
    limits: &Limits,
) -> Result<Expanded, LimitError> {
    let progress = IndexVec::filled(Progress::NotBegun, grammar.symbols.len());
    let mut expander = Expander { grammar, sites, limits, progress, count: 0, size: 0 };

    // Only what the start symbols still lead to stays in the automaton.
    let mut stays: IndexVec<SymbolId, bool> =
        grammar.symbols.ids().map(|symbol| grammar.is_token(symbol)).collect();
    let mut variants: Vec<Variant> = Vec::new();
    let mut waiting = vec![grammar.rules[RuleId(0)].lhs];
    while let Some(symbol) = waiting.pop() {
        if !std::mem::replace(&mut stays[symbol], true) {
            let own = expander.variants_of_symbol(symbol, 0)?.unwrap_or_default();
            waiting.extend(own.iter().flat_map(|variant| &variant.rhs));
            variants.extend_from_slice(&own);
        }
    }
    Ok(rebuild(grammar, &stays, variants))
}

impl Expander<'_> {
    /// Returns `None` for a symbol that is already being expanded, which is then not inlined in its
    /// own rule.
    fn variants_of_symbol(
        &mut self,
        symbol: SymbolId,
        depth: usize,
    ) -> Result<Option<Rc<[Variant]>>, LimitError> {
        match &self.progress[symbol] {
            Progress::Done(variants) => return Ok(Some(variants.clone())),
            Progress::Begun => return Ok(None),
            Progress::NotBegun => self.progress[symbol] = Progress::Begun,
        }
        let mut variants = Vec::new();
        for &rule in &self.grammar.rules_of[symbol] {
            variants.extend(self.variants_of_rule(rule, depth)?);
        }
        let variants: Rc<[Variant]> = variants.into();
        self.progress[symbol] = Progress::Done(variants.clone());
        Ok(Some(variants))
    }

    fn variants_of_rule(&mut self, id: RuleId, depth: usize) -> Result<Vec<Variant>, LimitError> {
        let (rule, limits) = (&self.grammar.rules[id], self.limits);
        let check = |limit, amount| limits.check(limit, amount).map_err(|over| (over, rule.span));
        check(Limit::Nesting, depth)?;

        let composition = Composition { rule: id, parts: Vec::new() };
        let mut variants =
            vec![Variant { rhs: Vec::new(), composition, prec: None, depth: 0, size: 1 }];
        let mut size = 0;
        for (position, &symbol) in rule.rhs.iter().enumerate() {
            let parts = match self.sites.contains(&Site { rule: id, position }) {
                true => self.variants_of_symbol(symbol, depth + 1)?,
                false => None,
            };
            let Some(parts) = parts else {
                let length = self.grammar.name(symbol).len();
                size += length * variants.len();
                check(Limit::Expansion, self.size + size)?;
                variants.iter_mut().for_each(|variant| variant.push_symbol(symbol, length));
                continue;
            };
            size = size * parts.len()
                + variants.len() * parts.iter().map(|part| part.size).sum::<usize>();
            check(Limit::Expansion, self.size + size)?;
            check(Limit::Rules, self.count + variants.len() * parts.len())?;
            check(Limit::Nesting, parts.iter().map(|part| part.depth + 1).max().unwrap_or(0))?;
            let mut longer = Vec::new();
            for variant in variants {
                let Some((last, others)) = parts.split_last() else { continue };
                longer.extend(others.iter().map(|part| variant.clone().with_part(part)));
                longer.push(variant.with_part(last));
            }
            variants = longer;
        }
        if rule.has_prec {
            variants.iter_mut().for_each(|variant| variant.prec = rule.precedence_token);
        }
        self.count += variants.len();
        self.size += size;
        Ok(variants)
    }
}

impl Variant {
    fn push_symbol(&mut self, symbol: SymbolId, length_of_name: usize) {
        self.rhs.push(symbol);
        self.composition.parts.push(None);
        self.size += length_of_name;
    }

    fn with_part(mut self, part: &Variant) -> Variant {
        self.rhs.extend(&part.rhs);
        self.composition.parts.push(Some(part.composition.clone()));
        self.prec = part.prec.or(self.prec);
        self.depth = self.depth.max(part.depth + 1);
        self.size += part.size;
        self
    }

    /// The rule has the precedence that it would have if the user had inlined it.
    fn into_rule(self, grammar: &Grammar) -> Rule {
        let written = &grammar.rules[self.composition.rule];
        let last_token = self.rhs.iter().copied().rfind(|&symbol| grammar.is_token(symbol));
        Rule {
            precedence_token: self.prec.or(last_token.filter(|_| grammar.has_default_precedence)),
            has_prec: self.prec.is_some(),
            symbols_span: written.symbols_span,
            preference: written.preference.clone(),
            ..Rule::new(written.lhs, self.rhs, Action::Composed(self.composition), written.span)
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    InAutomaton,
    Inlined,
    Useless,
}

/// The copies of a rule take its place, so that it wins and loses the same conflicts.
fn rebuild(
    grammar: &Grammar,
    stays: &IndexVec<SymbolId, bool>,
    variants: Vec<Variant>,
) -> Expanded {
    let status = |is_in_automaton: bool, is_useless: bool| match (is_in_automaton, is_useless) {
        (true, _) => Status::InAutomaton,
        (_, false) => Status::Inlined,
        (_, true) => Status::Useless,
    };
    let mut rules = grammar.rules.clone();
    // For each rule, its status and the old rule whose place it takes.
    let mut places: IndexVec<RuleId, (Status, RuleId)> = (rules.ids())
        .map(|id| (status(false, id.index() >= grammar.useful_rule_count), id))
        .collect();
    for variant in variants {
        let written = variant.composition.rule;
        if variant.depth == 0 {
            places[written].0 = Status::InAutomaton;
        } else {
            rules.push(variant.into_rule(grammar));
            places.push((Status::InAutomaton, written));
        }
    }
    let of_symbol = |id: SymbolId| status(stays[id], id.index() >= grammar.useful_symbol_count);
    let (symbol_order, new_symbols) = sorted(grammar.symbols.ids(), of_symbol);
    let (rule_order, new_rules) = sorted(rules.ids(), |id: RuleId| places[id]);

    let mut symbols: IndexVec<SymbolId, _> =
        symbol_order.iter().map(|&id| grammar.symbols[id].clone()).collect();
    symbols.iter_mut().for_each(|symbol| symbol.renumber(&new_symbols));
    let mut rules: IndexVec<RuleId, Rule> =
        rule_order.iter().map(|&id| rules[id].clone()).collect();
    rules.iter_mut().for_each(|rule| rule.renumber(&new_symbols, &new_rules));

    let useful_rule_count = places.iter().filter(|place| place.0 == Status::InAutomaton).count();
    let expanded = Grammar {
        rules_of: rules_of(rules.iter().take(useful_rule_count), symbols.len()),
        starts: grammar.starts.iter().map(|start| start.renumbered(&new_symbols)).collect(),
        useful_symbol_count: stays.iter().filter(|&&stays| stays).count(),
        useful_rule_count,
        first_useless_rule: places.iter().filter(|place| place.0 != Status::Useless).count(),
        symbols,
        rules,
        ..*grammar
    };
    Expanded {
        grammar: expanded,
        old_symbols: symbol_order.into_iter().collect(),
        old_rules: rule_order.iter().map(|&id| places[id].1).collect(),
    }
}
