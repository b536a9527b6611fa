//! Works out the typed accessors of each kind of node. A *field* is a rule's name for a child: its
//! `[label]`, or else its symbol's name. An accessor usually finds its children by their kinds. If
//! a sibling can have the same kind, the children are marked with the field's number instead. Both
//! ways still work when a syntax error has removed or added children.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lalrgen_runtime::internal::NO_FIELD;

use super::directives::rule_name;
use super::{KindNumber, is_named};
use crate::grammar::{Action, Composition, Grammar, RuleId, SymbolId};
use crate::index::Id;

/// The children of one kind of node that are in one field.
pub struct Accessor {
    pub name: String,
    /// The field's number, or `NO_FIELD` if the children's kinds identify them.
    pub field: u16,
    pub symbols: BTreeSet<SymbolId>,
    pub is_many: bool,
}

/// What a rule calls one symbol of its right side.
#[derive(Clone, Copy)]
struct Reference<'a> {
    name: &'a str,
    /// Whether it only has the name because it is in a labelled group, as the comma in
    /// `(',' item)[next]` is.
    is_punctuation: bool,
}

#[derive(Clone, Default)]
struct Occurrences {
    symbols: BTreeSet<SymbolId>,
    /// The most occurrences in one node, where 2 means two or more.
    count: usize,
}

/// The children by name, which is empty if they have none, and by whether they are punctuation.
type Children<'a> = BTreeMap<(&'a str, bool), Occurrences>;

pub struct Fields<'a> {
    grammar: &'a Grammar,
    lists: &'a BTreeSet<SymbolId>,
    /// The tokens whose text varies.
    valued: &'a [usize],
    numbers: HashMap<&'a str, usize>,
    /// What each shorthand adds to the node that it is in, under each label that it is given.
    of_shorthands: HashMap<(SymbolId, Option<&'a str>), Children<'a>>,
}

impl<'a> Fields<'a> {
    pub fn new(grammar: &'a Grammar, lists: &'a BTreeSet<SymbolId>, valued: &'a [usize]) -> Self {
        Fields { grammar, lists, valued, numbers: HashMap::new(), of_shorthands: HashMap::new() }
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// The positions of the rule whose children must be marked, each with its field. For a
    /// shorthand, the enclosing node's `accessors` are unknown, so it marks whatever any accessor
    /// needs.
    pub fn marks_in(&self, rule: RuleId, accessors: Option<&[Accessor]>) -> Vec<(u16, u16)> {
        let is_read =
            |field: &u16| accessors.is_none_or(|all| all.iter().any(|one| one.field == *field));
        let mark = |(reference, position): (Option<Reference<'_>>, usize)| {
            let field = Some(*self.numbers.get(reference?.name)? as u16).filter(is_read)?;
            Some((position as u16, field))
        };
        self.references(rule, None).into_iter().zip(0..).filter_map(mark).collect()
    }

    /// The accessors of the kind of node that these rules make.
    pub fn accessors(
        &mut self,
        rules: &[RuleId],
        kinds_of: &dyn Fn(SymbolId) -> BTreeSet<KindNumber>,
    ) -> Vec<Accessor> {
        let children = self.children_of_any(rules, None);
        let mut names_of_kinds: BTreeMap<KindNumber, BTreeSet<&str>> = BTreeMap::new();
        for (&(name, _), occurrences) in &children {
            for kind in occurrences.symbols.iter().flat_map(|&symbol| kinds_of(symbol)) {
                names_of_kinds.entry(kind).or_default().insert(name);
            }
        }
        let shared = names_of_kinds.into_values().filter(|names| names.len() > 1);
        let contested: BTreeSet<&str> = shared.flatten().collect();
        let mut accessors = Vec::new();
        for (&(name, is_punctuation), Occurrences { symbols, count }) in &children {
            if !(name.is_empty() || (is_punctuation && children.contains_key(&(name, false)))) {
                let field = if contested.contains(name) { self.number(name) } else { NO_FIELD };
                let (symbols, is_many) = (symbols.clone(), *count > 1);
                accessors.push(Accessor { name: name.to_owned(), field, symbols, is_many });
            }
        }
        accessors
    }

    fn number(&mut self, name: &'a str) -> u16 {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(name).or_insert(next) as u16
    }

    fn children_of_any(&mut self, rules: &[RuleId], label: Option<&'a str>) -> Children<'a> {
        let mut all = Children::new();
        for &rule in rules {
            merge(&mut all, self.children_of(rule, label), usize::max);
        }
        all
    }

    fn children_of(&mut self, id: RuleId, label: Option<&'a str>) -> Children<'a> {
        let (grammar, mut children) = (self.grammar, Children::new());
        let rule = &grammar.rules[id];
        let repeats = self.lists.contains(&rule.lhs) && rule.rhs.contains(&rule.lhs);
        for (&symbol, reference) in rule.rhs.iter().zip(self.references(id, label)) {
            let more = match reference {
                _ if symbol == SymbolId::ERROR || (repeats && symbol == rule.lhs) => continue,
                _ if self.leaves_no_node(symbol) => {
                    self.children_of_shorthand(symbol, reference.map(|one| one.name))
                }
                _ => {
                    let key = reference.map_or(("", false), |one| (one.name, one.is_punctuation));
                    let once = Occurrences { symbols: BTreeSet::from([symbol]), count: 1 };
                    Children::from([(key, once)])
                }
            };
            merge(&mut children, more, |before, added| (before + added).min(2));
        }
        children.values_mut().filter(|_| repeats).for_each(|children| children.count = 2);
        children
    }

    fn children_of_shorthand(&mut self, symbol: SymbolId, label: Option<&'a str>) -> Children<'a> {
        if let Some(known) = self.of_shorthands.get(&(symbol, label)) {
            return known.clone();
        }
        let children = self.children_of_any(&self.grammar.rules_of[symbol], label);
        self.of_shorthands.insert((symbol, label), children.clone());
        children
    }

    /// A `label` on the whole rule takes the place of the names in it.
    fn references(&self, id: RuleId, label: Option<&'a str>) -> Vec<Option<Reference<'a>>> {
        let (rule, mut references) = (&self.grammar.rules[id], Vec::new());
        match &rule.action {
            Action::Composed(Composition { rule, parts }) => {
                self.add_references(*rule, parts, label, &mut references)
            }
            _ => self.add_references(id, &[], label, &mut references),
        }
        // The items of a shorter list have their fields already.
        for (reference, symbol) in references.iter_mut().zip(&rule.rhs) {
            reference.take_if(|_| *symbol == rule.lhs && self.lists.contains(symbol));
        }
        references
    }

    fn add_references(
        &self,
        written: RuleId,
        parts: &[Option<Composition>],
        label: Option<&'a str>,
        references: &mut Vec<Option<Reference<'a>>>,
    ) {
        let right = &self.grammar.rules[written].rhs;
        for (position, &symbol) in right.iter().enumerate() {
            let name = label.or(self.name_at(written, position));
            if let Some(Some(part)) = parts.get(position) {
                // An inlined rule's own name is only for an alternative of one symbol.
                let is_own = |name: &&str| *name == rule_name(self.grammar.name(symbol));
                let name = name.filter(|name| part.length() == 1 || !is_own(name));
                self.add_references(part.rule, &part.parts, name, references);
                continue;
            }
            let is_fixed = self.grammar.is_token(symbol) && !self.valued.contains(&symbol.index());
            let is_punctuation = label.is_some() && right.len() > 1 && is_fixed;
            references.push(name.map(|name| Reference { name, is_punctuation }));
        }
    }

    fn name_at(&self, written: RuleId, position: usize) -> Option<&'a str> {
        let rule = &self.grammar.rules[written];
        let id = rule.rhs[position];
        let symbol = &self.grammar.symbols[id];
        match rule.labels.get(position + 1) {
            // `$name` may call `item*` or `separated1(item, ',')` by its first word. That is no label.
            Some(Some(label)) if self.leaves_no_node(id) => {
                let rest = symbol.name.strip_prefix(label.as_str());
                let is_first_word = rest.is_some_and(|rest| rest.starts_with(['?', '*', '+', '(']));
                (!is_first_word).then_some(label)
            }
            Some(label) => label.as_deref(),
            None if self.leaves_no_node(id) => None,
            None if self.grammar.is_token(id) => symbol.identifier.as_deref(),
            None => Some(rule_name(&symbol.name)),
        }
    }

    fn leaves_no_node(&self, symbol: SymbolId) -> bool {
        !self.grammar.is_token(symbol) && !is_named(self.grammar, symbol)
    }
}

fn merge<'a>(all: &mut Children<'a>, more: Children<'a>, count: fn(usize, usize) -> usize) {
    for (key, added) in more {
        let known = all.entry(key).or_default();
        known.symbols.extend(added.symbols);
        known.count = count(known.count, added.count);
    }
}
