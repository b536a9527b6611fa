//! The shortest input that each symbol derives, for examples.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;

/// `error` counts as long, since no input holds it.
const LENGTH_OF_ERROR: u64 = 1000;

pub struct Shortest<'g> {
    grammar: &'g Grammar,
    lengths: IndexVec<SymbolId, u64>,
    /// What each use of a rule adds to a length.
    rule_length: u64,
    /// For each useful nonterminal, the rule that gives that length.
    rules: IndexVec<SymbolId, Option<RuleId>>,
}

impl<'g> Shortest<'g> {
    /// Lengths are in tokens.
    pub fn new(grammar: &'g Grammar) -> Shortest<'g> {
        Self::weighted(
            grammar,
            |token| if token == SymbolId::ERROR { LENGTH_OF_ERROR } else { 1 },
            0,
        )
    }

    /// Knuth's generalisation of Dijkstra's algorithm: a rule is queued once the lengths of all
    /// its symbols are known.
    pub fn weighted(
        grammar: &'g Grammar,
        token_length: impl Fn(SymbolId) -> u64,
        rule_length: u64,
    ) -> Shortest<'g> {
        let count = grammar.symbols.len();
        let (lengths, rules) = (IndexVec::filled(1, count), IndexVec::filled(None, count));
        let mut shortest = Shortest { grammar, lengths, rule_length, rules };
        grammar.tokens().for_each(|token| shortest.lengths[token] = token_length(token));

        let mut users: IndexVec<SymbolId, Vec<RuleId>> = IndexVec::filled(Vec::new(), count);
        let mut missing: IndexVec<RuleId, usize> = IndexVec::filled(0, grammar.rules.len());
        let mut queue = BinaryHeap::new();
        for (id, rule) in grammar.useful_rules() {
            for &symbol in rule.rhs.iter().filter(|&&symbol| !grammar.is_token(symbol)) {
                users[symbol].push(id);
                missing[id] += 1;
            }
            queue.extend((missing[id] == 0).then(|| Reverse((shortest.of_rule(id), id))));
        }
        while let Some(Reverse((length, rule))) = queue.pop() {
            let lhs = grammar.rules[rule].lhs;
            if shortest.rules[lhs].is_none() {
                (shortest.lengths[lhs], shortest.rules[lhs]) = (length, Some(rule));
                for &id in &users[lhs] {
                    missing[id] -= 1;
                    queue.extend((missing[id] == 0).then(|| Reverse((shortest.of_rule(id), id))));
                }
            }
        }
        shortest
    }

    pub fn length(&self, symbol: SymbolId) -> u64 {
        self.lengths[symbol]
    }

    pub fn of_rule(&self, rule: RuleId) -> u64 {
        let lengths = self.grammar.rules[rule].rhs.iter().map(|&symbol| self.lengths[symbol]);
        lengths.fold(self.rule_length, u64::saturating_add)
    }

    /// The last tokens, at most `limit`, of the shortest input that `symbols` derive.
    pub fn input(&self, symbols: &[SymbolId], limit: usize) -> Vec<SymbolId> {
        let (mut waiting, mut tokens) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = waiting.pop().filter(|_| tokens.len() < limit) {
            match self.rules[symbol] {
                None => tokens.push(symbol),
                Some(_) if self.lengths[symbol] == 0 => {}
                Some(rule) => waiting.extend(&self.grammar.rules[rule].rhs),
            }
        }
        tokens.reverse();
        tokens
    }
}
