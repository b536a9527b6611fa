//! An example of a conflict: a derivation for each of its two actions.

use super::derivation::{Derivation, Tree};
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};

#[derive(Clone)]
pub struct Example {
    pub finding: Finding,
    pub token: SymbolId,
    /// The action that wins, and the one that loses.
    pub readings: [Reading; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    /// One input has both derivations. In each, they meet at this node.
    Ambiguity([usize; 2]),
    /// Two inputs are the same up to and including the token.
    SharedPrefix,
    /// Two inputs differ before the token, but lead to one state.
    SharedState,
    /// The token cannot follow a rule here, though LR(0) or SLR(1) reduces on it.
    WrongLookahead,
}

#[derive(Clone)]
pub struct Reading {
    /// `None` for the shift.
    pub rule: Option<RuleId>,
    pub derivation: Derivation,
    /// With `•` at the conflict.
    pub input: String,
}

impl Reading {
    pub fn new(
        grammar: &Grammar,
        shortest: &Shortest<'_>,
        rule: Option<RuleId>,
        derivation: Derivation,
    ) -> Reading {
        /// On each side of the dot.
        const MOST_TOKENS: usize = 200;

        let mut suffix = derivation.suffix();
        // The end is worth showing only if it comes next.
        suffix.truncate((suffix.len() - 1).max(1));
        // If there would be too many tokens, show the nonterminals instead.
        let [before, after] = [&derivation.prefix, &suffix].map(|symbols| {
            let tokens = shortest.input(symbols, MOST_TOKENS);
            if tokens.len() < MOST_TOKENS { tokens } else { symbols.clone() }
        });
        let [cut_before, cut_after] =
            [&before, &after].map(|symbols| if symbols.len() > MOST_TOKENS { "… " } else { "" });
        let before = grammar.spell(&before[before.len().saturating_sub(MOST_TOKENS)..]);
        let after = grammar.spell(&after[..after.len().min(MOST_TOKENS)]);
        let input = format!("{cut_before}{before} • {after} {cut_after}").trim().to_owned();
        Reading { rule, derivation, input }
    }
}

impl Example {
    pub fn is_ambiguity(&self) -> bool {
        matches!(self.finding, Finding::Ambiguity(_))
    }

    pub fn headline(&self, grammar: &Grammar) -> String {
        let token = grammar.name(self.token);
        match self.finding {
            Finding::Ambiguity(_) => {
                "the grammar is ambiguous: one input has two derivations".into()
            }
            Finding::SharedPrefix => {
                format!("two inputs are alike as far as {token}, but need different actions")
            }
            Finding::SharedState => {
                format!("two inputs lead to one state, but need different actions on {token}")
            }
            Finding::WrongLookahead => {
                format!("this construction reduces on {token} where {token} cannot come next")
            }
        }
    }

    /// One side's action, as a verb and the token or rule that it applies to.
    pub fn action(&self, grammar: &Grammar, side: usize) -> (&'static str, String) {
        match self.readings[side].rule {
            Some(rule) => ("reduce", grammar.show_rule(rule)),
            None => ("shift", grammar.name(self.token).to_owned()),
        }
    }

    /// Both derivation trees, from the start symbol down.
    pub fn whole_trees(&self, grammar: &Grammar) -> [Tree; 2] {
        self.readings.each_ref().map(|reading| reading.derivation.tree(grammar))
    }

    /// The smallest parts of both trees that show how they differ.
    pub fn trees(&self, grammar: &Grammar) -> [Tree; 2] {
        let trees = self.whole_trees(grammar);
        let depth = |side: usize| self.readings[side].derivation.prefix.len();
        let tops = if let Finding::Ambiguity(roots) = self.finding {
            roots
        } else {
            // Both show the same part of the stack, and never none of it.
            let reach = |side: usize| {
                let tree = &trees[side];
                depth(side).saturating_sub(tree.nodes[tree.covering(depth(side))].leaves.start)
            };
            let reach = reach(0).max(reach(1)).max(1);
            [0, 1].map(|side| trees[side].covering(depth(side).saturating_sub(reach)))
        };
        [0, 1].map(|side| trees[side].under(tops[side]))
    }

    pub fn lines(&self, grammar: &Grammar, trees: [Tree; 2]) -> Vec<String> {
        let input = |side: usize| format!("input: {}", self.readings[side].input);
        let mut lines = vec![self.headline(grammar)];
        lines.extend(self.is_ambiguity().then(|| input(0)));
        for (side, tree) in trees.iter().enumerate() {
            let (verb, object) = self.action(grammar, side);
            let quote = if self.readings[side].rule.is_some() { "`" } else { "" };
            lines.push(format!("{verb} {quote}{object}{quote}"));
            let own_input = (!self.is_ambiguity()).then(|| input(side));
            let shown = own_input.into_iter().chain(tree.draw(grammar));
            lines.extend(shown.map(|line| format!("    {line}")));
        }
        lines
    }
}
