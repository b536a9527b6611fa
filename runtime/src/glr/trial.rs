//! Which tokens one stack can take, where the way to them may lead through conflicts.

use crate::internal::*;

pub struct ForkTrial<'a> {
    /// Those that have an error for each conflict.
    pub tables: &'a Tables<'a>,
    pub forks: &'a Forks<'a>,
    pub steps: StepsLeft,
}

impl ForkTrial<'_> {
    /// If a conflict is on the way, this adds the states in which the token is taken.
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

    /// For an error that the plain parser has found.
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
