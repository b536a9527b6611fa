//! What symbols derive: nothing, themselves, and strings that begin with certain tokens.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::{Grammar, Rule, SymbolId, TokenSet};
use crate::index::{Id, IndexVec};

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

/// Whether a parser could go on for ever without taking a token from the input: some symbol
/// derives just itself, or a rule takes the end of input, which never runs out.
pub fn may_loop(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    let mut edges = Vec::new();
    for (_, rule) in grammar.own_rules() {
        let solid = rule.rhs.iter().filter(|&&symbol| !nullable[symbol]).count();
        let alone = rule.rhs.iter().filter(|&&symbol| solid == usize::from(!nullable[symbol]));
        edges.extend(alone.map(|&symbol| (rule.lhs, symbol)));
    }
    grammar.uses(SymbolId::END)
        || edges.iter().any(|(from, to)| from == to)
        || components(grammar.symbols.len(), &edges).iter().any(|component| component.len() > 1)
}

/// The strongly connected components, each after all that it reaches.
pub fn components<I: Id>(node_count: usize, edges: &[(I, I)]) -> Vec<Vec<I>> {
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
