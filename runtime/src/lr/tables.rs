//! The tables of an LR automaton, compressed by row displacement.

use crate::internal::*;

/// Records of four numbers. They nearly always fit in 16 bits, so the halves are stored apart to
/// save cache.
#[derive(Clone, Copy)]
pub struct Records<'a> {
    pub low_halves: &'a [[u16; 4]],
    /// Empty if all are 0.
    #[cfg(not(without = "wide_tables"))]
    pub high_halves: &'a [[u16; 4]],
}

impl Records<'_> {
    #[inline]
    pub fn count(&self) -> usize {
        self.low_halves.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> [u32; 4] {
        let low = self.low_halves[index];
        #[cfg(not(without = "wide_tables"))]
        if !self.high_halves.is_empty() {
            let high = self.high_halves[index];
            let field = |field: usize| (high[field] as u32) << 16 | low[field] as u32;
            return [field(0), field(1), field(2), field(3)];
        }
        [low[0] as u32, low[1] as u32, low[2] as u32, low[3] as u32]
    }
}

#[derive(Clone, Copy)]
pub struct Tables<'a> {
    /// For each state: where its actions start in `entries` (0 if it needs no lookahead), where
    /// those of its template start, its default action, and where its gotos start.
    pub states: Records<'a>,
    /// For each rule: its left side, its length, where the left side leads by default, and 1 if
    /// it ever leads elsewhere. After the grammar's rules comes a chain for each nonterminal.
    pub rules: Records<'a>,
    pub rule_count: usize,
    /// All rows, overlapped. An entry's low `symbol_bits` say which symbol it is for.
    pub entries: &'a [u32],
    pub symbol_bits: u32,
    /// For each rule, a state that does nothing but reduce it. A shift that leads there is *fused*:
    /// in place of the state it has the rule, counted on from the last state.
    pub reducing_states: &'a [u32],
    /// For each state, the symbol that leads to it.
    pub symbols: &'a [u32],
    pub token_count: usize,
    /// Whether any state has a template. If not, the lookup is skipped.
    #[cfg(not(without = "templates"))]
    pub has_templates: bool,
    /// Whether the parser could reduce forever without consuming a token, so that reductions must
    /// be counted.
    #[cfg(not(without = "loops"))]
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
}

impl Tables<'_> {
    #[inline]
    fn entry(&self, row: u32, symbol: usize) -> Option<u32> {
        let entry = *self.entries.get(row as usize + symbol)?;
        let is_own = entry & ((1 << self.symbol_bits) - 1) == symbol as u32;
        if is_own { Some(entry >> self.symbol_bits) } else { None }
    }

    #[inline]
    pub fn needs_lookahead(&self, state: u32) -> bool {
        self.states.get(state as usize)[0] != 0
    }

    pub fn action(&self, state: u32, token: usize) -> Action {
        let code = self.code(self.states.get(state as usize), token);
        match (code, self.fused_rule(code / 2)) {
            (0, _) => Action::Error,
            (1, _) => Action::Accept,
            _ if code & 1 == 1 => Action::Reduce(code / 2),
            (_, Some(rule)) => Action::Shift(self.reducing_states[rule]),
            (_, None) => Action::Shift(code / 2),
        }
    }

    #[inline]
    pub fn fused_rule(&self, target: u32) -> Option<usize> {
        (target as usize).checked_sub(self.states.count())
    }

    /// The action as `Action::encode` gives it.
    #[inline]
    pub fn code(&self, [row, template, default, _]: [u32; 4], token: usize) -> u32 {
        match self.entry(row, token) {
            Some(code) => code,
            #[cfg(not(without = "templates"))]
            None if self.has_templates && template != 0 => {
                self.entry(template, token).unwrap_or(default)
            }
            None => default,
        }
    }

    pub fn goto(&self, state: u32, nonterminal: usize) -> u32 {
        let default = self.rules.get(self.rule_count + nonterminal - self.token_count)[2];
        self.entry(self.states.get(state as usize)[3], nonterminal).unwrap_or(default)
    }

    /// As `goto`, for the fast path.
    #[inline]
    pub fn goto_or(&self, state: u32, nonterminal: usize, default: u32) -> u32 {
        let Some(target) = self.entry(self.states.get(state as usize)[3], nonterminal) else {
            return default;
        };
        // This keeps it a branch, so the processor can go on with the default before the entry comes.
        hint::black_box(());
        target
    }

    /// Whether the number stands for a chain of unit rules that have no action, and not for a real
    /// rule.
    #[inline]
    pub fn is_chain(&self, rule: usize) -> bool {
        rule >= self.rule_count
    }

    /// The left side and the length. For a chain, the left side is only good for `goto`.
    #[inline]
    pub fn rule(&self, rule: usize) -> (usize, usize) {
        let [left, length, ..] = self.rules.get(rule);
        (left as usize, length as usize)
    }

    /// More reductions than this on one token, from a stack of `depth`, mean that the parser loops.
    pub fn reduction_limit(&self, depth: usize) -> usize {
        (depth + self.states.count()).saturating_mul(self.rule_count)
    }

    /// Stops a parser that would reduce for ever.
    #[cfg(not(without = "loops"))]
    #[inline(always)]
    pub fn count_reduction(&self, stack: &mut StateStack) -> Result<(), Stop> {
        if self.may_loop {
            stack.reductions += 1;
            if stack.reductions > self.reduction_limit(stack.depth_at_token) {
                return leave(Stop::Endless);
            }
        }
        Ok(())
    }

    /// The tokens that a parser with this stack would go on to shift.
    pub fn expected(
        &self,
        stack: &ScratchStack<'_>,
        #[cfg(not(without = "shortcuts"))] shortcuts: &mut Shortcuts,
        wording: &Wording<'_>,
    ) -> Expectation {
        Expectation::of_tokens(self.token_count, &mut |token, expectation| {
            let mut stack = stack.clone();
            let fits = self.would_shift(
                &mut stack,
                token,
                #[cfg(not(without = "shortcuts"))]
                shortcuts,
            );
            #[cfg(not(without = "descriptions"))]
            if fits {
                self.add_contexts(&stack, wording, expectation);
            }
            fits
        })
    }

    /// Adds the state that is about to shift. States below it count too, as long as the symbols in
    /// between can be empty.
    fn add_contexts(
        &self,
        stack: &ScratchStack<'_>,
        wording: &Wording<'_>,
        expectation: &mut Expectation,
    ) {
        for depth in (0..stack.depth() + 1).rev().take(wording.context_depth()) {
            let state = stack.state_at(depth);
            expectation.add_context(state);
            if !wording.nullable.contains(&(self.symbols[state as usize] as usize)) {
                break;
            }
        }
    }

    /// The tokens for which `state` has an action other than its default, even if that later leads
    /// to an error.
    pub fn listed(&self, state: u32) -> Vec<usize> {
        let default = self.action(state, UNDEFINED);
        let has_move = &mut |token, _: &mut _| {
            let action = self.action(state, token);
            action != Action::Error && action != default
        };
        Expectation::of_tokens(self.token_count, has_move).tokens
    }

    /// Makes the reductions that `token` causes, and returns whether it is then shifted.
    #[inline(never)]
    pub fn would_shift(
        &self,
        stack: &mut ScratchStack<'_>,
        token: usize,
        #[cfg(not(without = "shortcuts"))] shortcuts: &mut Shortcuts,
    ) -> bool {
        #[cfg(not(without = "shortcuts"))]
        let mut walk = shortcuts.walk(token, stack.shared.len());
        // A state that is pushed twice will come back for ever.
        let most_pushed = stack.own.len() + self.states.count();
        #[cfg(not(without = "loops"))]
        let mut moves_left = self.reduction_limit(stack.depth());
        while stack.own.len() <= most_pushed {
            #[cfg(not(without = "loops"))]
            if self.may_loop {
                let Some(left) = moves_left.checked_sub(1) else { break };
                moves_left = left;
            }
            let (left, length) = match self.action(stack.top, token) {
                Action::Reduce(rule) => self.rule(rule as usize),
                other => return other != Action::Error,
            };
            if length == 0 {
                stack.push(self.goto(stack.top, left));
            } else {
                for _ in 1..length {
                    stack.pop();
                }
                stack.top = self.goto(stack.state_at(stack.depth() - 1), left);
            }
            #[cfg(not(without = "shortcuts"))]
            stack.take_shortcut(&mut walk);
        }
        false
    }
}
