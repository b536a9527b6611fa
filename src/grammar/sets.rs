//! Computes the nullable symbols, the FIRST and FOLLOW sets, and whether the grammar has cycles.

use super::relations::{component_numbers, digraph};
use super::{Grammar, Rule, SymbolId, TokenSet};
use crate::index::IndexVec;

pub struct Sets {
    pub nullable: IndexVec<SymbolId, bool>,
    /// The FIRST set of a token contains just that token.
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
            let trailing = rule.rhs.iter().rev().take_while(is_nullable).count();
            begins_with
                .extend(left_corners(&rule.rhs, &nullable).iter().map(|&first| (rule.lhs, first)));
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
        let mut first = TokenSet::new(grammar);
        left_corners(symbols, &self.nullable)
            .iter()
            .for_each(|&one| first.add_all(&self.first[one]));
        first
    }

    pub fn are_nullable(&self, symbols: &[SymbolId]) -> bool {
        symbols.iter().all(|&symbol| self.nullable[symbol])
    }
}

/// The symbols that can come first: all up to and including the first that is not nullable.
pub fn left_corners<'s>(
    symbols: &'s [SymbolId],
    nullable: &IndexVec<SymbolId, bool>,
) -> &'s [SymbolId] {
    let non_nullable = symbols.iter().position(|&symbol| !nullable[symbol]);
    non_nullable.map_or(symbols, |non_nullable| &symbols[..=non_nullable])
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

/// Whether a parser could loop without consuming a token, because a symbol derives just itself or
/// has left recursion hidden behind a nullable symbol.
pub fn may_loop_without_input(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    let (mut alone, mut first, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
    for (_, rule) in grammar.own_rules() {
        let non_nullable = rule.rhs.iter().filter(|&&symbol| !nullable[symbol]).count();
        for (position, &symbol) in left_corners(&rule.rhs, &nullable).iter().enumerate() {
            first.push((rule.lhs, symbol));
            alone.extend(
                (non_nullable == usize::from(!nullable[symbol])).then_some((rule.lhs, symbol)),
            );
            hidden.extend((position > 0).then_some((rule.lhs, symbol)));
        }
    }
    let closes_a_cycle = |edges: &[(SymbolId, SymbolId)], graph: &[(SymbolId, SymbolId)]| {
        let numbers = component_numbers(grammar.symbols.len(), graph);
        edges.iter().any(|&(from, to)| numbers[from] == numbers[to])
    };
    closes_a_cycle(&alone, &alone) || closes_a_cycle(&hidden, &first)
}
