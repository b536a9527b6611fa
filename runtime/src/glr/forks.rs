//! The data that a GLR parser needs besides its LR tables. The tables have an error for each
//! conflict, so the LR engine stops there without having to check for conflicts.

use crate::internal::*;

#[derive(Clone, Copy)]
pub struct Forks<'a> {
    /// The same automaton with Yacc's choice in each conflict, and with no rule skipped.
    pub tables: Tables<'a>,
    /// The reductions that lose to that choice, as a token and a rule, sorted within each state.
    pub losers: &'a [[u32; 2]],
    /// Where each state's losers begin, and then where the last one's end.
    pub first_losers: &'a [u32],
    /// For each rule: its `%dprec`, and the number of its `%merge` function. 0 is none.
    pub preferences: &'a [[u32; 2]],
    pub longest_rule: usize,
    /// The names of all symbols.
    pub names: &'a [&'a str],
}

impl<'a> Forks<'a> {
    #[inline]
    pub fn losers_in(&self, state: u32) -> &'a [[u32; 2]] {
        let state = state as usize;
        &self.losers[self.first_losers[state] as usize..self.first_losers[state + 1] as usize]
    }

    #[inline(always)]
    pub fn losers_on(&self, state: u32, token: usize) -> &'a [[u32; 2]] {
        let losers = self.losers_in(state);
        if losers.is_empty() {
            return losers;
        }
        let losers = &losers[losers.partition_point(|loser| (loser[0] as usize) < token)..];
        &losers[..losers.iter().take_while(|loser| loser[0] as usize == token).count()]
    }

    /// Whether the LR engine stopped at this token because of a conflict, and not an error.
    pub fn is_fork(&self, state: u32, token: usize) -> bool {
        self.tables.action(state, token) != Action::Error
    }

    pub fn dynamic_precedence(&self, rule: u32) -> u32 {
        self.preferences[rule as usize][0]
    }

    pub fn merge_function(&self, rule: u32) -> u32 {
        self.preferences[rule as usize][1]
    }

    /// Where a token or a nonterminal leads, from a state that takes it.
    #[inline]
    pub fn state_after(&self, state: u32, symbol: usize) -> u32 {
        if symbol >= self.tables.token_count {
            return self.tables.goto(state, symbol);
        }
        match self.tables.action(state, symbol) {
            Action::Shift(target) => target,
            _ => unreachable!("a shift wins each of its conflicts"),
        }
    }
}
