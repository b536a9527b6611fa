//! Finds the symbols that can be on the parser's stack below a rule, where `$0` and `$-n` read.

use std::collections::{BTreeSet, HashSet};

use super::{Grammar, RuleId, SymbolId};

impl Grammar {
    /// What can lie `distance` below `$0` of a rule, before inlining. `None` is the start of the input.
    pub fn symbols_below(&self, rule: RuleId, distance: usize) -> BTreeSet<Option<SymbolId>> {
        let own = self.rules[rule].host.map_or(rule, |(host, _)| host);
        let mut waiting = vec![(self.rules[own].lhs, distance)];
        let (mut seen, mut found) = (HashSet::new(), BTreeSet::new());
        while let Some((symbol, distance)) = waiting.pop() {
            if !seen.insert((symbol, distance)) {
                continue;
            }
            if self.starts.iter().any(|start| start.symbol == symbol) {
                found.insert(None);
            }
            for (_, user) in self.written_rules() {
                for position in (0..user.rhs.len()).filter(|&position| user.rhs[position] == symbol)
                {
                    if position > distance {
                        found.insert(Some(user.rhs[position - distance - 1]));
                    } else {
                        waiting.push((user.lhs, distance - position));
                    }
                }
            }
        }
        found
    }
}
