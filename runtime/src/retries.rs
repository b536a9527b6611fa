//! Makes sure that recovery by `error` rules ends.

use crate::internal::*;

/// Detects recovery that loops without consuming input, as `error { yyerrok; }` does.
#[derive(Default)]
pub struct Retries {
    position: usize,
    /// The states of the errors at that position, each with the depth of the stack.
    seen: Vec<(u32, usize)>,
}

impl Retries {
    /// Whether recovery must skip a token. It must if the error came right after the last one, or
    /// if the parser has already failed in this state on this token, and its stack has not shrunk.
    pub fn must_skip<A: Actions>(&mut self, session: &Session<A>, stop: Stop) -> bool {
        if stop == Stop::Syntax && session.control.quiet == QUIET_TOKENS {
            return true;
        }
        let (state, depth) = (session.stack.state, session.stack.depth);
        // The end can be read again and again.
        let mut position =
            if session.ahead.token == END { usize::MAX } else { session.ahead.count };
        #[cfg(not(without = "lookahead_control"))]
        if session.end_cleared_at == Some(session.ahead.count) {
            position = usize::MAX;
        }
        if mem::replace(&mut self.position, position) != position {
            self.seen.clear();
        }
        if let Some(seen) = self.seen.iter_mut().find(|seen| seen.0 == state) {
            return mem::replace(&mut seen.1, depth) <= depth;
        }
        self.seen.push((state, depth));
        false
    }
}
