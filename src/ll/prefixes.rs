//! The prefixes of one procedure, and how one leads to another.

use std::collections::HashMap;
use std::rc::Rc;

use super::PrefixId;
use super::analysis::Analysis;
use super::next_tokens::NextTokens;
use crate::grammar::{Origin, RuleId, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lr::ItemId;

pub const ROOT: PrefixId = PrefixId(0);

/// A message shows only the end of the input that leads to an obstacle.
pub const LONGEST_PATH_SHOWN: usize = 200;

/// What it costs to find an item of a closure, and to go over it a few times.
const READS_PER_ITEM: usize = 10;

/// What a procedure parses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    Symbol(SymbolId),
    /// A whole input, by one of `$accept`'s rules.
    Input(RuleId),
}

/// Which nonterminals a procedure may expand in place instead of calling them.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening {
    All,
    /// Those by which the goal can begin with itself.
    LeftRecursion,
    /// Mid-rule actions, which is all that a grammar needs if it is LL(1) as written.
    MidRules,
}

pub struct DraftPrefix {
    pub below: Option<(PrefixId, SymbolId)>,
    pub kernel: Vec<ItemId>,
}

pub struct Prefixes<'a> {
    pub analysis: &'a Analysis<'a>,
    pub goal: Goal,
    opening: Opening,
    pub list: IndexVec<PrefixId, DraftPrefix>,
    known: HashMap<(PrefixId, SymbolId, Vec<ItemId>), PrefixId>,
    /// Where a reduction to the symbol leads, if it uncovers the prefix.
    gotos: HashMap<(PrefixId, SymbolId), PrefixId>,
    /// How many prefixes have each kernel.
    kernel_counts: HashMap<Vec<ItemId>, usize>,
    /// `None` while it is being worked out.
    pub next_tokens: HashMap<PrefixId, Option<Rc<NextTokens>>>,
}

impl<'a> Prefixes<'a> {
    pub fn new(analysis: &'a Analysis<'a>, goal: Goal, opening: Opening) -> Self {
        let kernel = match goal {
            Goal::Symbol(_) => Vec::new(),
            // The caller has chosen the start symbol, so its selector is skipped.
            Goal::Input(rule) => vec![ItemId(
                analysis.items.first[rule].0 + analysis.grammar.rules[rule].rhs.len() as u32 - 2,
            )],
        };
        let list = [DraftPrefix { below: None, kernel }].into_iter().collect();
        Prefixes {
            analysis,
            goal,
            opening,
            list,
            known: HashMap::new(),
            gotos: HashMap::new(),
            kernel_counts: HashMap::new(),
            next_tokens: HashMap::new(),
        }
    }

    /// Whether the procedure has parsed its goal, and so may return.
    pub fn is_complete(&self, prefix: PrefixId) -> bool {
        matches!(self.list[prefix].below, Some((ROOT, symbol)) if self.goal == Goal::Symbol(symbol))
    }

    /// Whether a call of `symbol` from `prefix` would be left recursion.
    pub fn is_recursive(&self, prefix: PrefixId, symbol: SymbolId) -> bool {
        let left_recursion_group = &self.analysis.left_recursion_group;
        prefix == ROOT
            && matches!(self.goal, Goal::Symbol(goal) if left_recursion_group[goal] == left_recursion_group[symbol])
    }

    pub fn opens(&self, prefix: PrefixId, symbol: SymbolId) -> bool {
        match self.opening {
            Opening::All => true,
            Opening::LeftRecursion => self.is_recursive(prefix, symbol),
            Opening::MidRules => {
                self.analysis.grammar.symbols[symbol].origin == Origin::MidRule
                    || self.is_recursive(prefix, symbol)
            }
        }
    }

    /// The items of a prefix, outer ones first, with `closed` not opened up.
    pub fn closure(&self, prefix: PrefixId, closed: Option<SymbolId>) -> Vec<ItemId> {
        let Analysis { grammar, items, .. } = self.analysis;
        let mut found = self.list[prefix].kernel.clone();
        let mut opened = self.analysis.no_symbols();
        opened.extend(closed.map(SymbolId::index));
        let mut open = |symbol: SymbolId, found: &mut Vec<ItemId>| {
            if !grammar.is_token(symbol)
                && self.opens(prefix, symbol)
                && !opened.put(symbol.index())
            {
                found.extend(grammar.rules_of[symbol].iter().map(|&rule| items.first[rule]));
            }
        };
        if let (ROOT, Goal::Symbol(goal)) = (prefix, self.goal) {
            open(goal, &mut found);
        }
        let mut done = 0;
        while let Some(&item) = found.get(done) {
            items.next[item].into_iter().for_each(|symbol| open(symbol, &mut found));
            done += 1;
        }
        self.analysis.budget.read(READS_PER_ITEM * (1 + found.len()));
        found
    }

    /// The prefix after `symbol`, with those of `items` that take it.
    pub fn after(&mut self, prefix: PrefixId, items: &[ItemId], symbol: SymbolId) -> PrefixId {
        self.analysis.budget.read(items.len());
        let shifting_items =
            items.iter().filter(|&&item| self.analysis.items.next[item] == Some(symbol));
        let mut kernel: Vec<ItemId> = shifting_items.map(|item| item.advanced()).collect();
        kernel.sort_unstable();
        self.analysis.budget.read(kernel.len());
        *self.known.entry((prefix, symbol, kernel)).or_insert_with_key(|(_, _, kernel)| {
            self.analysis.budget.store(4 + kernel.len());
            *self.kernel_counts.entry(kernel.clone()).or_default() += 1;
            self.list.push(DraftPrefix { below: Some((prefix, symbol)), kernel: kernel.clone() })
        })
    }

    /// The prefix after `symbol`, with all the items that take it.
    pub fn goto(&mut self, prefix: PrefixId, symbol: SymbolId) -> PrefixId {
        if let Some(&known) = self.gotos.get(&(prefix, symbol)) {
            return known;
        }
        let next = self.after(prefix, &self.closure(prefix, None), symbol);
        self.gotos.insert((prefix, symbol), next);
        next
    }

    pub fn after_reducing(&mut self, prefix: PrefixId, rule: RuleId) -> PrefixId {
        let rule = &self.analysis.grammar.rules[rule];
        self.analysis.budget.read(rule.rhs.len());
        let uncovered =
            self.down_from(prefix).nth(rule.rhs.len()).expect("a rule begins inside its procedure");
        self.goto(uncovered, rule.lhs)
    }

    /// Whether the prefix's kernel occurs twice more below it, which shows that prefixes would grow
    /// without end.
    pub fn repeats_itself(&self, prefix: PrefixId) -> bool {
        let kernel = &self.list[prefix].kernel;
        let is_alike = |&under: &PrefixId| {
            self.analysis.budget.read(4);
            self.list[under].kernel == *kernel
        };
        self.kernel_counts.get(kernel).is_some_and(|&count| count > 2)
            && self.down_from(prefix).filter(is_alike).count() > 2
    }

    /// The tokens that `items` have after their dots.
    pub fn shifts(&self, items: &[ItemId]) -> TokenSet {
        let Analysis { grammar, items: all, .. } = self.analysis;
        let mut shifts = TokenSet::new(grammar);
        let symbols = items.iter().filter_map(|&item| all.next[item]);
        shifts.extend(symbols.filter(|&symbol| grammar.is_token(symbol)));
        shifts
    }

    pub fn down_from(&self, prefix: PrefixId) -> impl Iterator<Item = PrefixId> + Clone {
        std::iter::successors(Some(prefix), |&prefix| self.list[prefix].below.map(|below| below.0))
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
    pub fn is_accepted(&self, prefix: PrefixId) -> bool {
        let Analysis { grammar, items, .. } = self.analysis;
        self.list[prefix]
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

    /// The last symbols of the prefix, up to `LONGEST_PATH_SHOWN`.
    pub fn symbols(&self, prefix: PrefixId) -> Vec<SymbolId> {
        let prefixes = self.down_from(prefix).take(LONGEST_PATH_SHOWN);
        let mut symbols: Vec<SymbolId> =
            prefixes.filter_map(|prefix| Some(self.list[prefix].below?.1)).collect();
        symbols.reverse();
        symbols
    }
}
