//! Finds the places in rules where a nonterminal must be inlined, or may be.

use std::collections::BTreeSet;

use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::relations::component_numbers;
use crate::grammar::{Grammar, Origin, RuleId, SymbolId, routine};
use crate::index::IndexVec;
use crate::syntax::host::Dialect;

/// One symbol of a rule's right side.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub rule: RuleId,
    pub position: usize,
}

pub struct Sites<'g> {
    grammar: &'g Grammar,
    /// Where each symbol is used.
    uses: IndexVec<SymbolId, Vec<Site>>,
    /// For each rule, the mid-rule actions that read its symbols, each with the positions from the
    /// lowest that it reads up to its own.
    read_early: IndexVec<RuleId, Vec<(RuleId, std::ops::Range<usize>)>>,
    /// Whether any action uses `$0` or `$-n`, and so depends on the layout of the stack.
    reads_below_a_rule: bool,
}

/// Whether it is `x?`, a group, or another shorthand that is not recursive.
pub fn is_inlinable_shorthand(grammar: &Grammar, symbol: SymbolId) -> bool {
    let is_recursive = |&rule: &RuleId| grammar.rules[rule].rhs.first() == Some(&symbol);
    grammar.symbols[symbol].origin == Origin::Shorthand
        && !grammar.rules_of[symbol].iter().any(is_recursive)
}

impl<'g> Sites<'g> {
    pub fn new(grammar: &'g Grammar, dialect: Dialect) -> Self {
        let mut sites = Sites {
            grammar,
            uses: IndexVec::filled(Vec::new(), grammar.symbols.len()),
            read_early: IndexVec::filled(Vec::new(), grammar.rules.len()),
            reads_below_a_rule: false,
        };
        for (id, rule) in grammar.own_rules() {
            for (position, &symbol) in rule.rhs.iter().enumerate() {
                sites.uses[symbol].push(Site { rule: id, position });
            }
            // Errors in an action are reported later, by `analysis`.
            let action = routine::of_rule(grammar, id, dialect, &mut Diagnostics::default());
            let read = action.iter().flat_map(|one| [one.values(), one.locations()].concat());
            let Some(lowest) = read.min() else { continue };
            sites.reads_below_a_rule |= lowest < 1;
            if let Some((host, own)) = rule.host {
                sites.read_early[host].push((id, lowest.max(1) as usize - 1..own));
            }
        }
        sites
    }

    /// The uses of what `%inline` names.
    pub fn declared(&self, diagnostics: &mut Diagnostics) -> Result<BTreeSet<Site>, Reported> {
        let grammar = self.grammar;
        let inlined = grammar.nonterminals().filter(|&id| grammar.symbols[id].inline.is_some());
        let uses = inlined.flat_map(|symbol| self.uses[symbol].iter().map(move |&at| (symbol, at)));
        let user = |site: Site| grammar.rules[site.rule].lhs;
        let edges: Vec<_> = uses.clone().map(|(symbol, site)| (user(site), symbol)).collect();
        let components = component_numbers(grammar.symbols.len(), &edges);

        let mut declared = BTreeSet::new();
        for (symbol, site) in uses {
            let (name, span) = (grammar.name(symbol), grammar.rules[site.rule].symbols_span);
            let declaration = grammar.symbols[symbol].inline.unwrap_or(span);
            if components[symbol] == components[user(site)] {
                let message = format!("`{name}` is recursive, and so cannot be inlined");
                diagnostics.error(declaration, message).also(span, "this rule leads back to it");
            } else if let Some(action) = self.early_reader(site) {
                let warning = diagnostics.warning(span, format!("`{name}` is not inlined here"));
                let why = format!("this action reads `{name}`, or past it, before the rule ends");
                warning.also(grammar.rules[action].span, why);
            } else {
                declared.insert(site);
            }
        }
        diagnostics.check().map(|()| declared)
    }

    /// The uses of a shorthand that can be inlined without changing what actions see, the conflicts
    /// that a rule expects, or where `%dprec` and `%merge` apply.
    pub fn of_shorthand(&self, symbol: SymbolId) -> impl Iterator<Item = Site> {
        let is_plain = |rule: RuleId| self.grammar.rules[rule].preference.is_empty();
        let may_inline = is_inlinable_shorthand(self.grammar, symbol)
            && !self.reads_below_a_rule
            && self.grammar.rules_of[symbol].iter().copied().all(is_plain);
        let uses = if may_inline { &self.uses[symbol][..] } else { &[] };
        uses.iter().copied().filter(move |&site| {
            self.grammar.rules[site.rule].expects.is_empty()
                && is_plain(site.rule)
                && self.early_reader(site).is_none()
        })
    }

    /// Every use of the symbols, unless one of them must stay.
    pub fn all_of(&self, symbols: &[SymbolId]) -> Option<BTreeSet<Site>> {
        let uses = symbols.iter().flat_map(|&symbol| &self.uses[symbol]).copied();
        let may_inline = |site: Site| {
            let may_recur = symbols.contains(&self.grammar.rules[site.rule].lhs);
            !self.reads_below_a_rule && !may_recur && self.early_reader(site).is_none()
        };
        uses.map(|site| may_inline(site).then_some(site)).collect()
    }

    /// A mid-rule action that needs the symbol to be on the stack.
    fn early_reader(&self, site: Site) -> Option<RuleId> {
        let mut readers = self.read_early[site.rule].iter();
        readers.find(|(_, positions)| positions.contains(&site.position)).map(|reader| reader.0)
    }
}
