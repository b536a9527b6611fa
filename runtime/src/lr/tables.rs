//! An LR automaton as numbers, compressed by row displacement.

use crate::internal::*;

#[derive(Clone, Copy)]
pub struct Tables<'a> {
    /// For each state: where its actions start in `entries` (0 if it needs no lookahead), where
    /// those of its template start, its default action, and where its gotos start.
    pub states: &'a [[u32; 4]],
    /// All rows, overlapped. An entry's low `symbol_bits` say which symbol it is for.
    pub entries: &'a [u32],
    pub symbol_bits: u32,
    /// For each nonterminal, where it leads from a state that has no entry for it.
    pub default_gotos: &'a [u32],
    /// For each rule: its left side and its length.
    pub rules: &'a [[u32; 2]],
    /// For each state, the symbol that leads to it.
    pub symbols: &'a [u32],
    pub token_count: usize,
    /// If not, no time is spent on them.
    pub has_templates: bool,
    /// Whether the grammar could go round without taking a token, and so needs watching.
    pub may_loop: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Error,
    Accept,
    Shift(u32),
    Reduce(u32),
}

impl Action {
    /// Nothing shifts to state 0 or reduces rule 0, which leaves two codes free.
    pub fn encode(self) -> u32 {
        match self {
            Action::Error => 0,
            Action::Accept => 1,
            Action::Shift(state) => state * 2,
            Action::Reduce(rule) => rule * 2 + 1,
        }
    }

    #[inline]
    fn decode(code: u32) -> Action {
        match code {
            0 => Action::Error,
            1 => Action::Accept,
            _ if code & 1 == 0 => Action::Shift(code / 2),
            _ => Action::Reduce(code / 2),
        }
    }
}

impl Tables<'_> {
    #[inline]
    fn entry(&self, row: u32, symbol: usize, default: u32) -> u32 {
        let mask = (1 << self.symbol_bits) - 1;
        match self.entries.get(row as usize + symbol) {
            Some(&entry) if entry & mask == symbol as u32 => entry >> self.symbol_bits,
            _ => default,
        }
    }

    #[inline]
    pub fn needs_lookahead(&self, state: u32) -> bool {
        self.states[state as usize][0] != 0
    }

    #[inline]
    pub fn action(&self, state: u32, token: usize) -> Action {
        Action::decode(self.code(self.states[state as usize], token))
    }

    /// The action as `Action::encode` gives it.
    #[inline]
    pub fn code(&self, [row, template, default, _]: [u32; 4], token: usize) -> u32 {
        let inherited =
            if self.has_templates { self.entry(template, token, default) } else { default };
        self.entry(row, token, inherited)
    }

    #[inline]
    pub fn goto(&self, state: u32, nonterminal: usize) -> u32 {
        let default = self.default_gotos[nonterminal - self.token_count];
        self.entry(self.states[state as usize][3], nonterminal, default)
    }

    /// Whether the number is no rule's, but stands for rules of one symbol that have nothing to do.
    #[inline]
    pub fn is_chain(&self, rule: usize) -> bool {
        rule >= self.rules.len()
    }

    /// The left side and the length. For a chain, the left side is only good for `goto`.
    #[inline]
    pub fn rule(&self, rule: usize) -> (usize, usize) {
        match self.rules.get(rule) {
            Some(&[left, length]) => (left as usize, length as usize),
            None => (rule - self.rules.len(), 1),
        }
    }

    /// More reductions than this on one token, from a stack of `depth`, are taken for a loop.
    pub fn patience(&self, depth: usize) -> usize {
        (depth + self.states.len()).saturating_mul(self.rules.len())
    }

    /// The tokens that a parser in `state`, with `below` under it, would go on to shift.
    pub fn expected(&self, below: &[u32], state: u32) -> Vec<usize> {
        input_tokens(self.token_count)
            .filter(|&token| self.would_shift(below, state, token))
            .collect()
    }

    /// The tokens for which `state` has a move of their own, whatever would come of it.
    pub fn listed(&self, state: u32) -> Vec<usize> {
        let unlisted = [Action::Error, self.action(state, UNDEFINED)];
        input_tokens(self.token_count)
            .filter(|&token| !unlisted.contains(&self.action(state, token)))
            .collect()
    }

    pub fn would_shift(&self, mut below: &[u32], mut state: u32, token: usize) -> bool {
        let mut pushed = Vec::new();
        let patience = if self.may_loop { self.patience(below.len()) } else { usize::MAX };
        for _ in 0..patience {
            let (left, length) = match self.action(state, token) {
                Action::Reduce(rule) => self.rule(rule as usize),
                other => return other != Action::Error,
            };
            pushed.push(state);
            below = &below[..below.len() - length.saturating_sub(pushed.len())];
            pushed.truncate(pushed.len().saturating_sub(length));
            // A state that is there twice will come back for ever.
            if pushed.len() > self.states.len() {
                return false;
            }
            let uncovered = pushed.last().or(below.last());
            state = self.goto(*uncovered.expect("the first state stays"), left);
        }
        false
    }
}
