//! Finds which tokens one stack can accept, when the moves on them may pass through conflicts.

use crate::internal::*;

pub struct ForkTrial<'a> {
    /// The tables that have an error for each conflict.
    pub tables: &'a Tables<'a>,
    pub forks: &'a Forks<'a>,
    pub steps: StepsLeft,
}

impl ForkTrial<'_> {
    /// Whether the stack accepts the token. If a conflict is on the way, also adds the states that
    /// would shift it.
    pub fn takes(
        &self,
        stack: &ScratchStack<'_>,
        token: usize,
        shortcuts: &mut Shortcuts,
        states: &mut Vec<u32>,
    ) -> bool {
        let mut base = stack.clone();
        if self.tables.would_shift(&mut base, token, shortcuts) {
            return true;
        } else if !self.forks.is_fork(base.top, token) {
            return false;
        }
        let mut stacks = SplitStacks::default();
        stacks.begin_at(self.forks, &base, self.steps);
        stacks.would_take(&GraphInput { forks: self.forks, base: &base, token }, states)
    }

    /// The expected tokens at an error that the plain LR parser found.
    pub fn expected_by_one<A: Actions>(
        &self,
        session: &mut Session<A>,
        wording: &Wording<'_>,
    ) -> Expectation {
        let state = session.stack.state;
        let mut expectation = Expectation::default();
        if session.expects_exactly {
            let (stack, shortcuts) = session.stack.at_mark(session.ahead.count);
            expectation = self.tables.expected(&stack, shortcuts, wording);
            for token in input_tokens(self.tables.token_count) {
                if self.takes(&stack, token, shortcuts, &mut expectation.contexts) {
                    expectation.tokens.push(token);
                }
            }
        } else {
            expectation.tokens = self.forks.tables.listed(state);
            let forked = self.forks.losers_in(state).iter().map(|loser| loser[0] as usize);
            expectation.tokens.extend(forked);
        }
        expectation.tokens.sort_unstable();
        expectation.tokens.dedup();
        expectation
    }
}
