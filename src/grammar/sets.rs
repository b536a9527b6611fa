//! What symbols derive: nothing, themselves, and strings that begin with certain tokens.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::{Grammar, Rule, RuleId, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};

pub struct Sets {
    pub nullable: IndexVec<SymbolId, bool>,
    /// A token's is itself.
    pub first: IndexVec<SymbolId, TokenSet>,
    pub follow: IndexVec<SymbolId, TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let nullable = nullable(grammar);
        let empty = IndexVec::filled(TokenSet::new(grammar), grammar.symbols.len());
        let (mut first, mut follow) = (empty.clone(), empty);
        grammar.tokens().for_each(|token| first[token].extend([token]));
        let (mut begins_with, mut ends) = (Vec::new(), Vec::new());
        for (_, rule) in grammar.useful_rules() {
            let is_nullable = |symbol: &&SymbolId| nullable[**symbol];
            let (leading, trailing) = (
                rule.rhs.iter().take_while(is_nullable).count(),
                rule.rhs.iter().rev().take_while(is_nullable).count(),
            );
            begins_with.extend(rule.rhs.iter().take(leading + 1).map(|&symbol| (rule.lhs, symbol)));
            ends.extend(rule.rhs.iter().rev().take(trailing + 1).map(|&symbol| (symbol, rule.lhs)));
        }
        digraph(&mut first, &begins_with);
        for (_, rule) in grammar.useful_rules() {
            let mut after = TokenSet::new(grammar);
            for &symbol in rule.rhs.iter().rev() {
                follow[symbol].add_all(&after);
                if nullable[symbol] {
                    after.add_all(&first[symbol])
                } else {
                    after.clone_from(&first[symbol])
                }
            }
        }
        digraph(&mut follow, &ends);
        Sets { nullable, first, follow }
    }

    pub fn first_of(&self, grammar: &Grammar, symbols: &[SymbolId]) -> TokenSet {
        let leading = symbols.iter().take_while(|&&symbol| self.nullable[symbol]).count();
        let mut first = TokenSet::new(grammar);
        symbols.iter().take(leading + 1).for_each(|&symbol| first.add_all(&self.first[symbol]));
        first
    }
}

/// For each nonterminal, the length of its shortest sentence and the rule that gives it.
pub fn shortest_rules(grammar: &Grammar) -> IndexVec<SymbolId, (u64, RuleId)> {
    // `error` counts as long, since no input holds it.
    let length = |symbol| {
        if symbol == SymbolId::ERROR {
            1000
        } else if grammar.is_token(symbol) {
            1
        } else {
            u64::MAX
        }
    };
    let mut shortest: IndexVec<SymbolId, _> =
        grammar.symbols.ids().map(|symbol| (length(symbol), RuleId(0))).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, rule) in grammar.useful_rules() {
            let length =
                rule.rhs.iter().fold(0, |sum: u64, &symbol| sum.saturating_add(shortest[symbol].0));
            if length < shortest[rule.lhs].0 {
                (shortest[rule.lhs], has_changed) = ((length, id), true);
            }
        }
    }
    shortest
}

/// The last tokens, at most `limit`, of the shortest input that `symbols` derive.
pub fn shortest_input(
    grammar: &Grammar,
    shortest: &IndexVec<SymbolId, (u64, RuleId)>,
    symbols: &[SymbolId],
    limit: usize,
) -> Vec<SymbolId> {
    let (mut waiting, mut tokens) = (symbols.to_vec(), Vec::new());
    while let Some(symbol) = waiting.pop().filter(|_| tokens.len() < limit) {
        match shortest[symbol] {
            _ if grammar.is_token(symbol) => tokens.push(symbol),
            (0 | u64::MAX, _) => {}
            (_, rule) => waiting.extend(&grammar.rules[rule].rhs),
        }
    }
    tokens.reverse();
    tokens
}

/// Adds to `known` each symbol that has a rule of known symbols only, until no more can be.
pub fn derivable(rules: &[Rule], mut known: IndexVec<SymbolId, bool>) -> IndexVec<SymbolId, bool> {
    let mut missing: Vec<usize> = vec![0; rules.len()];
    let mut needed_by: IndexVec<SymbolId, Vec<usize>> = IndexVec::filled(Vec::new(), known.len());
    for (index, rule) in rules.iter().enumerate() {
        for &symbol in rule.rhs.iter().filter(|&&symbol| !known[symbol]) {
            missing[index] += 1;
            needed_by[symbol].push(index);
        }
    }
    let mut complete: Vec<usize> = (0..rules.len()).filter(|&index| missing[index] == 0).collect();
    while let Some(index) = complete.pop() {
        let lhs = rules[index].lhs;
        known[lhs] = true;
        for user in std::mem::take(&mut needed_by[lhs]) {
            missing[user] -= 1;
            if missing[user] == 0 {
                complete.push(user);
            }
        }
    }
    known
}

/// Which symbols derive the empty string.
pub fn nullable(grammar: &Grammar) -> IndexVec<SymbolId, bool> {
    derivable(
        &grammar.rules.as_ref()[..grammar.useful_rule_count],
        IndexVec::filled(false, grammar.symbols.len()),
    )
}

/// Whether a parser could go round without taking a token: some symbol derives just itself, or
/// is left recursive behind a nullable one.
pub fn may_spin(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    let (mut alone, mut first, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
    for (_, rule) in grammar.own_rules() {
        let solid = rule.rhs.iter().filter(|&&symbol| !nullable[symbol]).count();
        let leading = rule.rhs.iter().take_while(|&&symbol| nullable[symbol]).count();
        for (position, &symbol) in rule.rhs.iter().enumerate().take(leading + 1) {
            first.push((rule.lhs, symbol));
            alone.extend((solid == usize::from(!nullable[symbol])).then_some((rule.lhs, symbol)));
            hidden.extend((position > 0).then_some((rule.lhs, symbol)));
        }
    }
    let closes_a_cycle = |edges: &[(SymbolId, SymbolId)], graph: &[(SymbolId, SymbolId)]| {
        let numbers = component_numbers(grammar.symbols.len(), graph);
        edges.iter().any(|&(from, to)| numbers[from] == numbers[to])
    };
    closes_a_cycle(&alone, &alone) || closes_a_cycle(&hidden, &first)
}

/// For each node, the place of its component in [`components`].
pub fn component_numbers<I: Id>(node_count: usize, edges: &[(I, I)]) -> IndexVec<I, usize> {
    let mut numbers = IndexVec::filled(0, node_count);
    for (number, component) in components(node_count, edges).into_iter().enumerate() {
        component.into_iter().for_each(|node| numbers[node] = number);
    }
    numbers
}

/// The strongly connected components, each after all that it reaches.
fn components<I: Id>(node_count: usize, edges: &[(I, I)]) -> Vec<Vec<I>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(node_count, edges.len());
    let nodes: Vec<_> = (0..node_count).map(|_| graph.add_node(())).collect();
    for (from, to) in edges {
        graph.add_edge(nodes[from.index()], nodes[to.index()], ());
    }
    // Unlike petgraph's Tarjan, this one does not recurse.
    let components = kosaraju_scc(&graph).into_iter();
    components.map(|nodes| nodes.iter().map(|node| I::new(node.index())).collect()).collect()
}

/// DeRemer and Pennello's Digraph: F(x) = F'(x) ∪ ⋃ { F(y) | x R y }, where `sets` is F' at
/// first and F at last.
pub fn digraph<I: Id>(sets: &mut IndexVec<I, TokenSet>, relation: &[(I, I)]) {
    let mut related: IndexVec<I, Vec<I>> = IndexVec::filled(Vec::new(), sets.len());
    for &(x, y) in relation {
        related[x].push(y);
    }
    for component in components(sets.len(), relation) {
        let mut union = std::mem::take(&mut sets[component[0]]);
        for &x in &component {
            union.add_all(&sets[x]);
            related[x].iter().for_each(|&y| union.add_all(&sets[y]));
        }
        component[1..].iter().for_each(|&x| sets[x].clone_from(&union));
        sets[component[0]] = union;
    }
}
