//! The moves of an LR parser while it carries out a repair, or holds a symbol that has no value.
//!
//! An inserted token has no value. No action runs that could see such a symbol, and what that
//! action would have made has no value either.

use crate::internal::*;

pub struct RepairMoves<'a, A: Actions> {
    pub tables: &'a Tables<'a>,
    pub session: &'a mut Session<A>,
    /// The edits that are still to be made, the next one last.
    pub edits: &'a mut Vec<Edit<usize>>,
}

impl<A: RepairableActions> RepairMoves<'_, A> {
    /// Makes one move.
    pub fn step<L: Lexer<A>>(&mut self, lexer: &mut L) -> Result<(), Stop> {
        let (state, edit) = (self.session.stack.state, self.edits.last().copied());
        if self.session.ahead.token == NO_TOKEN
            && (edit.is_some() || self.tables.needs_lookahead(state))
        {
            self.session.read_marking(lexer)?;
        }
        let token = match (edit, self.session.ahead.token) {
            (Some(Edit::Insert(token)), _) => token,
            (Some(Edit::Delete(_)), token) => {
                #[cfg(not(without = "tracing"))]
                trace_event(self.tables, self.session, Event::Skip { token });
                self.session.skip();
                self.edits.pop();
                return Ok(());
            }
            // A state that needs no lookahead does the same on any token.
            (_, NO_TOKEN) => END,
            (_, token) => token,
        };
        match self.tables.action(state, token) {
            Action::Shift(target) => self.shift(token, target),
            Action::Reduce(rule) => self.reduce(rule as usize),
            Action::Accept => Err(Stop::Accept),
            Action::Error => Err(Stop::Syntax),
        }
    }

    fn shift(&mut self, token: usize, state: u32) -> Result<(), Stop> {
        let is_inserted = matches!(self.edits.pop(), Some(Edit::Insert(_)));
        #[cfg(not(without = "tracing"))]
        let event = if is_inserted {
            Event::Insert { token, state }
        } else {
            Event::Shift { token, state }
        };
        #[cfg(not(without = "tracing"))]
        trace_event(self.tables, self.session, event);
        self.session.push_state(state)?;
        if is_inserted {
            self.shift_without_value(token, self.session.span.before());
            let stack = &mut self.session.stack;
            stack.mark(stack.depth, stack.state);
            stack.forget_saved();
            (stack.reductions, stack.depth_at_token) = (0, stack.depth);
        } else {
            self.session.take_lookahead();
        }
        Ok(())
    }

    /// Tells the actions of the symbol on top, which has come without a value.
    fn shift_without_value(&mut self, symbol: usize, span: A::Span) {
        self.session.actions.shift(symbol, A::Value::default(), &span);
        if A::needs_value(symbol) {
            self.session.stack.missing.push(self.session.stack.depth);
        } else {
            self.session.actions.fill_in_value(symbol);
        }
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Stop> {
        let tables = self.tables;
        self.session.prepare_reduction(tables, rule)?;
        let (stack, reach) = (&self.session.stack, tables.rule(rule).1 + A::reach_below(rule));
        let sees_missing =
            stack.missing.last().is_some_and(|&missing| missing + reach > stack.depth);
        if sees_missing && !tables.is_chain(rule) {
            return self.skip_action(rule);
        }
        self.session.finish_reduction(tables, rule)
    }

    fn skip_action(&mut self, rule: usize) -> Result<(), Stop> {
        let (left, length) = self.tables.rule(rule);
        let keeps_first = A::passes_first(rule);
        let mut span: Option<A::Span> = None;
        let mut cover = |first: Option<A::Span>| {
            span = first.map(|first| first.to(span.as_ref().unwrap_or(&first)));
        };
        for _ in usize::from(keeps_first)..length {
            cover(pop_symbol(self.tables, self.session));
        }
        if keeps_first {
            let first = top_symbol(self.tables, self.session);
            self.session.stack.pop();
            cover(self.session.discard_all_but_value(first));
        }
        self.session.push_state(self.tables.goto(self.session.stack.state, left))?;
        let span = span.unwrap_or_else(|| self.session.span.before());
        if keeps_first {
            self.session.actions.shift(left, A::Value::default(), &span);
        } else {
            self.shift_without_value(left, span);
        }
        Ok(())
    }
}
