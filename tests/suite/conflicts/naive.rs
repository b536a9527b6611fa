//! An oracle that computes the classes of a plain grammar directly from their definitions. `$` is
//! the end of input.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::earley::Rule;

type Set = BTreeSet<char>;
/// A rule, the place of the dot, and a lookahead.
type Item = (usize, usize, char);

/// Whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1).
pub fn classes(rules: &[Rule]) -> [bool; 5] {
    let grammar = Naive::new(rules);
    let states = grammar.lr1_states();
    let mut merged: BTreeMap<BTreeSet<(usize, usize)>, BTreeSet<Item>> = BTreeMap::new();
    for state in &states {
        merged
            .entry(state.iter().map(|item| (item.0, item.1)).collect())
            .or_default()
            .extend(state);
    }
    let all_decide =
        |tokens: &dyn Fn(&Item) -> Set| merged.values().all(|state| grammar.decides(state, tokens));
    let own = |item: &Item| Set::from([item.2]);
    [
        grammar.is_ll1(),
        all_decide(&|_| "abcde$".chars().collect()),
        all_decide(&|item| grammar.follow[&grammar.rules[item.0].0].clone()),
        all_decide(&own),
        states.iter().all(|state| grammar.decides(state, &own)),
    ]
}

struct Naive {
    rules: Vec<Rule>,
    /// With `ε` if it can be empty.
    first: BTreeMap<char, Set>,
    follow: BTreeMap<char, Set>,
}

impl Naive {
    /// Every nonterminal must derive a sentence.
    fn new(all: &[Rule]) -> Naive {
        let mut reached = Set::from(['S']);
        for (left, right) in all.iter().cycle().take(all.len() * all.len()) {
            if reached.contains(left) {
                reached.extend(right);
            }
        }
        let mut rules = vec![('^', vec!['S', '$'])];
        rules.extend(all.iter().filter(|rule| reached.contains(&rule.0)).cloned());
        let empty: BTreeMap<char, Set> = rules.iter().map(|rule| (rule.0, Set::new())).collect();
        let mut naive = Naive { rules: rules.clone(), first: empty.clone(), follow: empty };
        loop {
            let before = (naive.first.clone(), naive.follow.clone());
            for (left, right) in &rules {
                let first = naive.starts(right, Set::from(['ε']));
                naive.first.get_mut(left).unwrap().extend(first);
                for (place, symbol) in right.iter().enumerate() {
                    let after = naive.starts(&right[place + 1..], naive.follow[left].clone());
                    naive.follow.entry(*symbol).or_default().extend(after);
                }
            }
            if before == (naive.first.clone(), naive.follow.clone()) {
                return naive;
            }
        }
    }

    fn starts(&self, symbols: &[char], then: Set) -> Set {
        let Some(symbol) = symbols.first() else { return then };
        let mut set = self.first.get(symbol).cloned().unwrap_or(Set::from([*symbol]));
        if set.remove(&'ε') {
            set.extend(self.starts(&symbols[1..], then));
        }
        set
    }

    fn is_ll1(&self) -> bool {
        let mut cells = BTreeSet::new();
        self.rules.iter().all(|(left, right)| {
            let tokens = self.starts(right, self.follow[left].clone());
            tokens.into_iter().all(|token| cells.insert((left, token)))
        })
    }

    fn next(&self, item: &Item) -> Option<char> {
        self.rules[item.0].1.get(item.1).copied()
    }

    fn closure(&self, mut waiting: Vec<Item>) -> BTreeSet<Item> {
        let mut items = BTreeSet::new();
        while let Some(item) = waiting.pop() {
            let (true, Some(next)) = (items.insert(item), self.next(&item)) else { continue };
            for token in self.starts(&self.rules[item.0].1[item.1 + 1..], Set::from([item.2])) {
                let rules = (0..self.rules.len()).filter(|&rule| self.rules[rule].0 == next);
                waiting.extend(rules.map(|rule| (rule, 0, token)));
            }
        }
        items
    }

    fn lr1_states(&self) -> BTreeSet<BTreeSet<Item>> {
        let (mut states, mut waiting) = (BTreeSet::new(), vec![self.closure(vec![(0, 0, '$')])]);
        while let Some(state) = waiting.pop() {
            if states.insert(state.clone()) {
                for symbol in state.iter().filter_map(|item| self.next(item)).collect::<Set>() {
                    let moved = state.iter().filter(|item| self.next(item) == Some(symbol));
                    waiting.push(self.closure(moved.map(|it| (it.0, it.1 + 1, it.2)).collect()));
                }
            }
        }
        states
    }

    /// Whether no token has two actions.
    fn decides(&self, state: &BTreeSet<Item>, tokens: &dyn Fn(&Item) -> Set) -> bool {
        let mut actions = BTreeMap::new();
        state.iter().all(|item| {
            let (tokens, action) = match self.next(item) {
                Some(symbol) => (Set::from([symbol]), None),
                None => (tokens(item), Some(item.0)),
            };
            tokens.into_iter().all(|token| *actions.entry(token).or_insert(action) == action)
        })
    }
}
