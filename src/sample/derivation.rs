//! A derivation tree under construction, whose nonterminal leaves are not yet expanded. The rules
//! that a sentence should use are added first, and the remaining leaves are then expanded at
//! random.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, VecDeque};

use super::random::Random;
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};
use crate::index::IndexVec;

/// In the size of a tree, a token counts this much and a rule counts 1. Because rules count, always
/// choosing the smallest rule terminates, even among rules that derive the empty string.
const TOKEN_SIZE: u64 = 16;
/// A rule is not used if its smallest tree is larger than this.
const LARGEST_TREE: u64 = 100_000 * TOKEN_SIZE;

/// The rules that a sentence of the first start symbol can use.
pub struct UsableRules<'g> {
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

impl<'g> UsableRules<'g> {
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
        UsableRules { grammar, smallest, rules_of, uses, depths }
    }

    /// All the rules, with the most deeply nested first. A sentence for an inner rule also uses
    /// outer ones, which then need no sentence of their own.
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
    usable: &'p UsableRules<'p>,
    /// The first is the root.
    nodes: Vec<Node>,
    /// The leaves that are nonterminals. No list is empty.
    open: BTreeMap<SymbolId, Vec<NodeId>>,
    rules_used: Vec<RuleId>,
}

impl<'p> Derivation<'p> {
    pub fn new(usable: &'p UsableRules<'p>) -> Self {
        let symbol = usable.grammar.starts[0].symbol;
        let (nodes, open) = (vec![Node { symbol, children: 0..0 }], [(symbol, vec![0])].into());
        Derivation { usable, nodes, open, rules_used: Vec::new() }
    }

    /// Makes the tree use the rule, and returns whether an open leaf leads to it. The last `detour`
    /// steps of the path to it are random, and the rest are as few as possible.
    pub fn add_rule(&mut self, rule: RuleId, detour: usize, random: &mut Random) -> bool {
        let usable = self.usable;
        let (mut top, mut last_steps) = (usable.lhs(rule), Vec::new());
        for _ in 0..detour {
            let Some(step) = random.choose(&usable.uses[top]) else { break };
            last_steps.push(step);
            top = usable.lhs(step.rule);
        }
        let Some((symbol, first_steps)) = self.path_to(top, random) else { return false };
        let mut node = self.take_leaf(symbol, random);
        for step in first_steps.into_iter().chain(last_steps.into_iter().rev()) {
            node = self.expand(node, step.rule, Some(step.position)) + step.position;
        }
        self.expand(node, rule, None);
        true
    }

    /// The nearest symbol with an open leaf that leads to `goal`, and the steps down from it.
    fn path_to(&self, goal: SymbolId, random: &mut Random) -> Option<(SymbolId, Vec<Use>)> {
        let usable = self.usable;
        let mut next_steps: HashMap<SymbolId, Option<(Use, SymbolId)>> = [(goal, None)].into();
        let mut waiting = VecDeque::from([goal]);
        while let Some(symbol) = waiting.pop_front() {
            if self.open.contains_key(&symbol) {
                let way = std::iter::successors(next_steps[&symbol], |step| next_steps[&step.1]);
                return Some((symbol, way.map(|step| step.0).collect()));
            }
            let mut uses = usable.uses[symbol].clone();
            random.shuffle(&mut uses);
            // `list: list item` leaves the list open for the next graft, and `list: item` does not.
            uses.sort_by_key(|one| !usable.is_recursive(one.rule));
            for step in uses {
                let parent = usable.lhs(step.rule);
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

    /// Expands a node by a rule, and returns its first child. The nonterminal children become open
    /// leaves, except the one at `reserved`.
    fn expand(&mut self, node: NodeId, rule: RuleId, reserved: Option<usize>) -> NodeId {
        let (grammar, first) = (self.usable.grammar, self.nodes.len());
        for (position, &symbol) in grammar.rules[rule].rhs.iter().enumerate() {
            if !grammar.is_token(symbol) && reserved != Some(position) {
                self.open.entry(symbol).or_default().push(self.nodes.len());
            }
            self.nodes.push(Node { symbol, children: 0..0 });
        }
        self.rules_used.push(rule);
        self.nodes[node].children = first..self.nodes.len();
        first
    }

    /// Expands all open leaves at random, and returns the tokens of the tree and the rules that it
    /// uses. There are at most `extra_tokens` more tokens than necessary.
    pub fn complete(
        mut self,
        extra_tokens: usize,
        random: &mut Random,
    ) -> (Vec<SymbolId>, Vec<RuleId>) {
        let usable = self.usable;
        let (mut spare, mut leaves) = (extra_tokens as u64 * TOKEN_SIZE, Vec::new());
        loop {
            leaves.extend(std::mem::take(&mut self.open).into_values().flatten());
            if leaves.is_empty() {
                return (self.tokens(), self.rules_used);
            }
            let leaf = leaves.swap_remove(random.below(leaves.len()));
            let mut fitting = usable.rules_of[self.nodes[leaf].symbol].clone();
            fitting.retain(|&rule| usable.excess(rule) <= spare);
            // Without a bias towards larger rules at the last open leaf, most trees would be tiny.
            let draws =
                (0..if leaves.is_empty() { 3 } else { 1 }).flat_map(|_| random.choose(&fitting));
            let rule = draws.max_by_key(|&rule| usable.excess(rule));
            let rule = rule.expect("the smallest rule fits");
            spare -= usable.excess(rule);
            self.expand(leaf, rule, None);
        }
    }

    fn tokens(&self) -> Vec<SymbolId> {
        let (mut waiting, mut tokens) = (vec![0], Vec::new());
        while let Some(node) = waiting.pop() {
            let Node { symbol, children } = &self.nodes[node];
            // A rule may name the end of the input, which is not written.
            if self.usable.grammar.is_token(*symbol) && *symbol != SymbolId::END {
                tokens.push(*symbol);
            }
            waiting.extend(children.clone().rev());
        }
        tokens
    }
}
