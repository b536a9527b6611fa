//! A derivation tree whose nonterminal leaves are still open. Chosen rules are grafted onto it, and
//! then the leaves are expanded at random.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, VecDeque};

use super::random::Random;
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};
use crate::index::IndexVec;

/// The size of a tree counts this for a token and 1 for a rule. Since rules count, choosing the
/// smallest rule each time must end, even among rules that derive nothing.
const TOKEN_SIZE: u64 = 16;
/// A rule is not used if its smallest tree is larger than this.
const LARGEST_TREE: u64 = 100_000 * TOKEN_SIZE;

/// The rules that a sentence of the first start symbol can use.
pub struct Productions<'g> {
    pub grammar: &'g Grammar,
    smallest: Shortest<'g>,
    rules_of: IndexVec<SymbolId, Vec<RuleId>>,
    /// For each nonterminal, where it stands on the right of a rule.
    uses: IndexVec<SymbolId, Vec<Use>>,
    /// The fewest rules that lead from the start symbol to each nonterminal.
    depths: IndexVec<SymbolId, Option<usize>>,
}

#[derive(Clone, Copy)]
struct Use {
    rule: RuleId,
    position: usize,
}

impl<'g> Productions<'g> {
    /// Rules are left out if they need `error`, or a token that has no text.
    pub fn new(grammar: &'g Grammar, has_text: impl Fn(SymbolId) -> bool) -> Self {
        let size = |token| match token {
            SymbolId::END => 0,
            SymbolId::ERROR | SymbolId::UNDEFINED => u64::MAX,
            _ if has_text(token) => TOKEN_SIZE,
            _ => u64::MAX,
        };
        let smallest = Shortest::weighted(grammar, size, 1);
        let (count, start) = (grammar.symbols.len(), grammar.starts[0].symbol);
        let mut rules_of = IndexVec::filled(Vec::new(), count);
        let mut uses = IndexVec::filled(Vec::new(), count);
        let mut depths = IndexVec::filled(None, count);
        depths[start] = Some(0);
        let mut waiting = VecDeque::from([(start, 0)]);
        while let Some((symbol, depth)) = waiting.pop_front() {
            let rules = grammar.rules_of[symbol].iter().copied();
            for rule in rules.filter(|&rule| smallest.of_rule(rule) <= LARGEST_TREE) {
                rules_of[symbol].push(rule);
                for (position, &child) in grammar.rules[rule].rhs.iter().enumerate() {
                    uses[child].push(Use { rule, position });
                    if depths[child].is_none() {
                        depths[child] = Some(depth + 1);
                        waiting.push_back((child, depth + 1));
                    }
                }
            }
        }
        Productions { grammar, smallest, rules_of, uses, depths }
    }

    /// All the rules. The way to an inner one uses outer ones, which then need no sentence.
    pub fn innermost_first(&self, random: &mut Random) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = self.rules_of.iter().flatten().copied().collect();
        random.shuffle(&mut rules);
        rules.sort_by_key(|&rule| (Reverse(self.depths[self.lhs(rule)]), !self.is_recursive(rule)));
        rules
    }

    fn lhs(&self, rule: RuleId) -> SymbolId {
        self.grammar.rules[rule].lhs
    }

    fn is_recursive(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].rhs.contains(&self.lhs(rule))
    }

    /// How much larger its smallest tree is than that of its left side.
    fn excess(&self, rule: RuleId) -> u64 {
        self.smallest.of_rule(rule) - self.smallest.length(self.lhs(rule))
    }
}

type NodeId = usize;

struct Node {
    symbol: SymbolId,
    children: std::ops::Range<NodeId>,
}

pub struct Derivation<'p> {
    productions: &'p Productions<'p>,
    /// The first is the root.
    nodes: Vec<Node>,
    /// The leaves that are nonterminals. No list is empty.
    open: BTreeMap<SymbolId, Vec<NodeId>>,
}

impl<'p> Derivation<'p> {
    pub fn new(productions: &'p Productions<'p>) -> Self {
        let symbol = productions.grammar.starts[0].symbol;
        let (nodes, open) = (vec![Node { symbol, children: 0..0 }], [(symbol, vec![0])].into());
        Derivation { productions, nodes, open }
    }

    /// Makes the tree use the rule, if an open leaf leads to it. The last `detour` steps of the way
    /// there are random, and the others are as few as can be.
    pub fn graft(&mut self, rule: RuleId, detour: usize, random: &mut Random) -> bool {
        let productions = self.productions;
        let (mut top, mut last_steps) = (productions.lhs(rule), Vec::new());
        for _ in 0..detour {
            let Some(step) = random.pick(&productions.uses[top]) else { break };
            last_steps.push(step);
            top = productions.lhs(step.rule);
        }
        let Some((symbol, first_steps)) = self.way_to(top, random) else { return false };
        let mut node = self.take_leaf(symbol, random);
        for step in first_steps.into_iter().chain(last_steps.into_iter().rev()) {
            node = self.expand(node, step.rule, Some(step.position)) + step.position;
        }
        self.expand(node, rule, None);
        true
    }

    /// The nearest symbol with an open leaf that leads to `goal`, and the steps down from it.
    fn way_to(&self, goal: SymbolId, random: &mut Random) -> Option<(SymbolId, Vec<Use>)> {
        let productions = self.productions;
        let mut next_steps: HashMap<SymbolId, Option<(Use, SymbolId)>> = [(goal, None)].into();
        let mut waiting = VecDeque::from([goal]);
        while let Some(symbol) = waiting.pop_front() {
            if self.open.contains_key(&symbol) {
                let way = std::iter::successors(next_steps[&symbol], |step| next_steps[&step.1]);
                return Some((symbol, way.map(|step| step.0).collect()));
            }
            let mut uses = productions.uses[symbol].clone();
            random.shuffle(&mut uses);
            // `list: list item` leaves the list open for the next graft, and `list: item` does not.
            uses.sort_by_key(|one| !productions.is_recursive(one.rule));
            for step in uses {
                let parent = productions.lhs(step.rule);
                next_steps.entry(parent).or_insert_with(|| {
                    waiting.push_back(parent);
                    Some((step, symbol))
                });
            }
        }
        None
    }

    fn take_leaf(&mut self, symbol: SymbolId, random: &mut Random) -> NodeId {
        let leaves = self.open.get_mut(&symbol).expect("the symbol has an open leaf");
        let leaf = leaves.swap_remove(random.below(leaves.len()));
        if leaves.is_empty() {
            self.open.remove(&symbol);
        }
        leaf
    }

    /// Gives the first child. The nonterminals become open, but for the one at `reserved`.
    fn expand(&mut self, node: NodeId, rule: RuleId, reserved: Option<usize>) -> NodeId {
        let (grammar, first) = (self.productions.grammar, self.nodes.len());
        for (position, &symbol) in grammar.rules[rule].rhs.iter().enumerate() {
            if !grammar.is_token(symbol) && reserved != Some(position) {
                self.open.entry(symbol).or_default().push(self.nodes.len());
            }
            self.nodes.push(Node { symbol, children: 0..0 });
        }
        self.nodes[node].children = first..self.nodes.len();
        first
    }

    /// The tokens of the whole tree, which has at most `extra_tokens` more than it must.
    pub fn complete(mut self, extra_tokens: usize, random: &mut Random) -> Vec<SymbolId> {
        let productions = self.productions;
        let (mut spare, mut leaves) = (extra_tokens as u64 * TOKEN_SIZE, Vec::new());
        loop {
            leaves.extend(std::mem::take(&mut self.open).into_values().flatten());
            if leaves.is_empty() {
                return self.tokens();
            }
            let leaf = leaves.swap_remove(random.below(leaves.len()));
            let mut fitting = productions.rules_of[self.nodes[leaf].symbol].clone();
            fitting.retain(|&rule| productions.excess(rule) <= spare);
            // Most trees would die young if the last leaf had no bias towards growth.
            let draws =
                (0..if leaves.is_empty() { 3 } else { 1 }).flat_map(|_| random.pick(&fitting));
            let rule = draws.max_by_key(|&rule| productions.excess(rule));
            let rule = rule.expect("the smallest rule fits");
            spare -= productions.excess(rule);
            self.expand(leaf, rule, None);
        }
    }

    fn tokens(&self) -> Vec<SymbolId> {
        let (mut waiting, mut tokens) = (vec![0], Vec::new());
        while let Some(node) = waiting.pop() {
            let Node { symbol, children } = &self.nodes[node];
            // A rule may name the end of the input, which is not written.
            if self.productions.grammar.is_token(*symbol) && *symbol != SymbolId::END {
                tokens.push(*symbol);
            }
            waiting.extend(children.clone().rev());
        }
        tokens
    }
}
