//! Finds where a message may use a description, such as `%nterm expr "an expression"`, instead of
//! listing tokens.
//!
//! It is not enough that an expression's first tokens are expected, because a name may begin many
//! other things. So each description lists the LR states, or the top-down prefixes, that have an
//! item in which its nonterminal comes next.

use std::collections::{BTreeMap, BTreeSet};

use lalrgen_runtime::internal::Description;

use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::sets::{Sets, left_corners};
use crate::grammar::{Action, Composition, Grammar, Origin, RuleId, SymbolId};
use crate::index::{Id, IndexVec};
use crate::ll::{self, PrefixId, Rewritten};
use crate::lr::{Closure, ItemId, Items};
use crate::machine::Machine;
use crate::source::Span;
use crate::syntax::{DeclarationKind, File, Spelling, Text};

#[derive(Default)]
pub struct Descriptions {
    /// A nonterminal comes before those that it can begin with.
    described: Vec<Described>,
    pub nullable: Vec<usize>,
}

/// Owns what a [`Description`] borrows. See there for the fields.
struct Described {
    text: String,
    first: Vec<usize>,
    contexts: Vec<u32>,
    begins_with: Vec<usize>,
}

/// A described nonterminal and its uses in rules.
struct Draft<'a> {
    text: &'a Text,
    /// The items in which it comes next. For an inlined nonterminal, these are the items at which
    /// its expansion starts.
    items: BTreeSet<ItemId>,
    /// The items in which something comes next that it can begin with.
    inner_items: BTreeSet<ItemId>,
    first: BTreeSet<SymbolId>,
}

impl Descriptions {
    pub fn check(
        file: &File,
        grammar: &Grammar,
        machine: &Machine,
        diagnostics: &mut Diagnostics,
    ) -> Descriptions {
        let texts = declared(file, grammar, diagnostics);
        if texts.is_empty() {
            return Descriptions::default();
        }
        let (items, sets) = (Items::new(grammar), Sets::new(grammar));
        let mut drafts = drafts(&texts, grammar, &items, &sets);
        warn_about_unused(&texts, &drafts, diagnostics);
        drafts.sort_by_key(|draft| draft.text.span);
        let inner_counts: Vec<usize> =
            drafts.iter().map(|draft| draft.begins_with(&drafts).len()).collect();
        let mut counted: Vec<(usize, Draft<'_>)> = inner_counts.into_iter().zip(drafts).collect();
        counted.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
        let drafts: Vec<Draft<'_>> = counted.into_iter().map(|(_, draft)| draft).collect();

        let mut described: Vec<Described> = drafts
            .iter()
            .map(|draft| Described {
                text: draft.text.text.clone(),
                first: draft.first.iter().map(|token| token.index()).collect(),
                contexts: Vec::new(),
                begins_with: draft.begins_with(&drafts),
            })
            .collect();
        let mut closure = Closure::new(grammar);
        for (context, kernel) in (0..).zip(kernels(machine, grammar, &items)) {
            let all = closure.of(&kernel, grammar, &items);
            for (draft, described) in drafts.iter().zip(&mut described) {
                if all.iter().any(|item| draft.items.contains(item)) {
                    described.contexts.push(context);
                }
            }
        }
        let nullable = grammar.nonterminals().filter(|&symbol| sets.nullable[symbol]);
        Descriptions { described, nullable: nullable.map(Id::index).collect() }
    }

    pub fn list(&self) -> Vec<Description<'_>> {
        let mut list = Vec::new();
        for Described { text, first, contexts, begins_with } in &self.described {
            list.push(Description { text, first, contexts, begins_with });
        }
        list
    }
}

impl Draft<'_> {
    /// The indices of the drafts that this one can begin with, itself among them.
    fn begins_with(&self, drafts: &[Draft<'_>]) -> Vec<usize> {
        let is_inner = |other: &Draft<'_>| {
            other.first.is_subset(&self.first) && !other.items.is_disjoint(&self.inner_items)
        };
        (0..drafts.len()).filter(|&index| is_inner(&drafts[index])).collect()
    }
}

/// The description of each symbol that has one. That of a parameterised rule is its instances'.
fn declared<'f>(
    file: &'f File,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> BTreeMap<SymbolId, &'f Text> {
    let mut by_name: BTreeMap<&str, &Text> = BTreeMap::new();
    for declaration in &file.declarations {
        let DeclarationKind::Symbols(_, entries) = &declaration.kind else { continue };
        for entry in entries {
            let (Spelling::Identifier(name), Some(text)) =
                (&entry.name.spelling, &entry.description)
            else {
                continue;
            };
            let first = *by_name.entry(name).or_insert(text);
            if first.text != text.text {
                let message = format!("`{name}` has a description already");
                diagnostics.error(text.span, message).also(first.span, "given here");
            } else if text.text.trim().is_empty() {
                diagnostics.error(text.span, "a description cannot be blank");
            }
        }
    }
    let mut texts = BTreeMap::new();
    for (id, symbol) in grammar.symbols.enumerated().take(grammar.first_useless_symbol) {
        let name = match symbol.origin {
            Origin::Instance(_) => symbol.name.split('(').next(),
            _ => symbol.identifier.as_deref(),
        };
        texts.extend(name.and_then(|name| by_name.get(name)).map(|&text| (id, text)));
    }
    texts
}

/// A draft for each described symbol that can begin with a token.
fn drafts<'f>(
    texts: &BTreeMap<SymbolId, &'f Text>,
    grammar: &Grammar,
    items: &Items,
    sets: &Sets,
) -> Vec<Draft<'f>> {
    let mut drafts: BTreeMap<SymbolId, Draft<'f>> = BTreeMap::new();
    for (id, rule) in grammar.useful_rules() {
        for (symbol, range) in written_symbols(grammar, id) {
            let Some(&text) = texts.get(&symbol).filter(|_| !range.is_empty()) else { continue };
            let draft = drafts.entry(symbol).or_insert_with(|| Draft {
                text,
                items: BTreeSet::new(),
                inner_items: BTreeSet::new(),
                first: BTreeSet::new(),
            });
            let item = ItemId::new(items.first[id].index() + range.start);
            draft.items.insert(item);
            draft.add_left_corners(item, &rule.rhs[range], grammar, items, sets);
        }
    }
    drafts.into_values().filter(|draft| !draft.first.is_empty()).collect()
}

impl Draft<'_> {
    /// Adds all that the `symbols`, which come next in `item`, can begin with.
    fn add_left_corners(
        &mut self,
        item: ItemId,
        symbols: &[SymbolId],
        grammar: &Grammar,
        items: &Items,
        sets: &Sets,
    ) {
        let mut waiting = vec![(item, symbols)];
        while let Some((item, symbols)) = waiting.pop() {
            for (distance, &symbol) in left_corners(symbols, &sets.nullable).iter().enumerate() {
                if !self.inner_items.insert(ItemId::new(item.index() + distance)) {
                    continue;
                }
                if grammar.is_token(symbol) && symbol != SymbolId::ERROR {
                    self.first.insert(symbol);
                }
                let rules = grammar.rules_of[symbol].iter();
                waiting
                    .extend(rules.map(|&rule| (items.first[rule], &grammar.rules[rule].rhs[..])));
            }
        }
    }
}

type SymbolRange = (SymbolId, std::ops::Range<usize>);

/// Each symbol of a rule's right side, and each that was inlined into it, with its part of that side.
fn written_symbols(grammar: &Grammar, rule: RuleId) -> Vec<SymbolRange> {
    fn add_inlined(
        grammar: &Grammar,
        whole: &Composition,
        mut at: usize,
        all: &mut Vec<SymbolRange>,
    ) {
        for (&symbol, part) in grammar.rules[whole.rule].rhs.iter().zip(&whole.parts) {
            let length = part.as_ref().map_or(1, Composition::length);
            if let Some(part) = part {
                all.push((symbol, at..at + length));
                add_inlined(grammar, part, at, all);
            }
            at += length;
        }
    }

    let rule = &grammar.rules[rule];
    let mut all = rule.rhs.iter().enumerate().map(|(at, &symbol)| (symbol, at..at + 1)).collect();
    if let Action::Composed(composition) = &rule.action {
        add_inlined(grammar, composition, 0, &mut all);
    }
    all
}

fn warn_about_unused(
    texts: &BTreeMap<SymbolId, &Text>,
    drafts: &[Draft<'_>],
    diagnostics: &mut Diagnostics,
) {
    let mut unused: BTreeSet<Span> = texts.values().map(|text| text.span).collect();
    for draft in drafts {
        unused.remove(&draft.text.span);
    }
    for span in unused {
        let warning = diagnostics.warning(span, "no message can show this description");
        warning.category(Category::Ignored).label("its nonterminal begins with no token");
    }
}

/// The kernel items of each LR state, or of each prefix of a top-down parser, in order.
fn kernels(machine: &Machine, grammar: &Grammar, items: &Items) -> Vec<Vec<ItemId>> {
    match machine {
        Machine::Lr { table, .. } => table.rows.iter().map(|row| row.kernel.clone()).collect(),
        Machine::Ll { rewritten, .. } => kernels_of_prefixes(rewritten, grammar, items).into_vec(),
    }
}

/// A prefix is the symbols that a procedure has parsed, so it has items as an LR state does.
fn kernels_of_prefixes(
    rewritten: &Rewritten,
    grammar: &Grammar,
    items: &Items,
) -> IndexVec<PrefixId, Vec<ItemId>> {
    let mut kernels = IndexVec::filled(Vec::new(), rewritten.prefixes.len());
    for part in rewritten.parts.iter().filter(|part| matches!(part.role, ll::Role::Entry(_))) {
        let rules = grammar.rules_of[part.symbol].iter();
        kernels[part.prefix] = rules.map(|&rule| items.first[rule]).collect();
    }
    for (start, &part) in rewritten.starts.iter().enumerate() {
        // The start symbol and the end are to come. A selector before them is skipped.
        let end = items.last(RuleId::new(start), grammar);
        kernels[rewritten.parts[part].prefix] = vec![end.retreated().retreated()];
    }
    let mut closure = Closure::new(grammar);
    for (id, prefix) in rewritten.prefixes.enumerated() {
        let Some((below, symbol)) = prefix.below else { continue };
        let before = closure.of(&kernels[below], grammar, items).iter();
        let takers = before.filter(|&&item| items.next[item] == Some(symbol));
        let kernel: BTreeSet<ItemId> = takers.map(|item| item.advanced()).collect();
        kernels[id] = kernel.into_iter().collect();
    }
    kernels
}
