//! The places of one procedure, and how one leads to another.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::PlaceId;
use super::analysis::Analysis;
use super::outlook::Outlook;
use crate::grammar::{RuleId, SymbolId, TokenSet};
use crate::index::IndexVec;
use crate::lr::ItemId;

pub const ROOT: PlaceId = PlaceId(0);

/// A message shows only the end of the input that leads to an obstacle.
pub const LONGEST_WAY_IN: usize = 200;

/// What a procedure parses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    Symbol(SymbolId),
    /// A whole input, by one of `$accept`'s rules.
    Input(RuleId),
}

pub struct DraftPlace {
    pub below: Option<(PlaceId, SymbolId)>,
    pub kernel: Vec<ItemId>,
}

pub struct Places<'a> {
    pub analysis: &'a Analysis<'a>,
    pub goal: Goal,
    /// Whether other nonterminals are opened up. If not, only the goal's left recursion is.
    opens_all: bool,
    pub list: IndexVec<PlaceId, DraftPlace>,
    known: HashMap<(PlaceId, SymbolId, Vec<ItemId>), PlaceId>,
    pub outlooks: HashMap<PlaceId, Option<Rc<Outlook>>>,
}

impl<'a> Places<'a> {
    pub fn new(analysis: &'a Analysis<'a>, goal: Goal, opens_all: bool) -> Self {
        let kernel = match goal {
            Goal::Symbol(_) => Vec::new(),
            // The caller has chosen the start symbol, so its selector is skipped.
            Goal::Input(rule) => vec![ItemId(
                analysis.items.first[rule].0 + analysis.grammar.rules[rule].rhs.len() as u32 - 2,
            )],
        };
        let list = [DraftPlace { below: None, kernel }].into_iter().collect();
        Places { analysis, goal, opens_all, list, known: HashMap::new(), outlooks: HashMap::new() }
    }

    /// Whether the procedure has parsed its goal, and so may return.
    pub fn is_complete(&self, place: PlaceId) -> bool {
        matches!(self.list[place].below, Some((ROOT, symbol)) if self.goal == Goal::Symbol(symbol))
    }

    /// Whether a call of `symbol` from `place` would be left recursion.
    pub fn is_recursive(&self, place: PlaceId, symbol: SymbolId) -> bool {
        let family = &self.analysis.family;
        place == ROOT && matches!(self.goal, Goal::Symbol(goal) if family[goal] == family[symbol])
    }

    /// The items of a place, outer ones first, with `closed` not opened up.
    pub fn closure(&self, place: PlaceId, closed: Option<SymbolId>) -> Vec<ItemId> {
        let Analysis { grammar, items, .. } = self.analysis;
        let mut found = self.list[place].kernel.clone();
        let mut opened: HashSet<SymbolId> = closed.into_iter().collect();
        let mut open = |symbol: SymbolId, found: &mut Vec<ItemId>| {
            if !grammar.is_token(symbol)
                && (self.opens_all || self.is_recursive(place, symbol))
                && opened.insert(symbol)
            {
                found.extend(grammar.rules_of[symbol].iter().map(|&rule| items.first[rule]));
            }
        };
        if let (ROOT, Goal::Symbol(goal)) = (place, self.goal) {
            open(goal, &mut found);
        }
        let mut done = 0;
        while let Some(&item) = found.get(done) {
            items.next[item].into_iter().for_each(|symbol| open(symbol, &mut found));
            done += 1;
        }
        self.analysis.effort.step(1 + found.len());
        found
    }

    /// The place after `symbol`, with those of `items` that take it.
    pub fn after(&mut self, place: PlaceId, items: &[ItemId], symbol: SymbolId) -> PlaceId {
        self.analysis.effort.glance(items.len());
        let takers = items.iter().filter(|&&item| self.analysis.items.next[item] == Some(symbol));
        let mut kernel: Vec<ItemId> = takers.map(|item| item.advanced()).collect();
        kernel.sort_unstable();
        let list = &mut self.list;
        *self
            .known
            .entry((place, symbol, kernel.clone()))
            .or_insert_with(|| list.push(DraftPlace { below: Some((place, symbol)), kernel }))
    }

    pub fn after_reducing(&mut self, place: PlaceId, rule: RuleId) -> PlaceId {
        let rule = &self.analysis.grammar.rules[rule];
        let uncovered =
            self.down_from(place).nth(rule.rhs.len()).expect("a rule begins inside its procedure");
        self.after(uncovered, &self.closure(uncovered, None), rule.lhs)
    }

    pub fn down_from(&self, place: PlaceId) -> impl Iterator<Item = PlaceId> + Clone {
        std::iter::successors(Some(place), |&place| self.list[place].below.map(|below| below.0))
    }

    /// The user's rules that are complete among `items`, in their order.
    pub fn complete_rules(&self, items: &[ItemId]) -> Vec<RuleId> {
        let all = &self.analysis.items;
        let mut rules: Vec<RuleId> = items
            .iter()
            .filter(|&&item| all.next[item].is_none())
            .map(|&item| all.rule[item])
            .collect();
        rules.retain(|&rule| !self.analysis.grammar.is_accept(rule));
        rules.sort_unstable();
        rules
    }

    /// Whether the whole input has been parsed.
    pub fn is_accepted(&self, place: PlaceId) -> bool {
        let Analysis { grammar, items, .. } = self.analysis;
        self.list[place]
            .kernel
            .iter()
            .any(|&item| items.next[item].is_none() && grammar.is_accept(items.rule[item]))
    }

    pub fn follow(&self) -> TokenSet {
        match self.goal {
            Goal::Symbol(goal) => self.analysis.sets.follow[goal].clone(),
            Goal::Input(_) => TokenSet::new(self.analysis.grammar),
        }
    }

    /// The last of those that lead to it.
    pub fn symbols(&self, place: PlaceId) -> Vec<SymbolId> {
        let places = self.down_from(place).take(LONGEST_WAY_IN);
        let mut symbols: Vec<SymbolId> =
            places.filter_map(|place| Some(self.list[place].below?.1)).collect();
        symbols.reverse();
        symbols
    }
}
