//! The actions of a parser that has none of its own: they build a tree, and an observer watches.

use crate::internal::*;

pub struct Observed<B, O> {
    pub builder: B,
    pub observer: O,
}

impl<B: Actions<Value = ()>, O: Observer> Actions for Observed<B, O> {
    type Value = ();
    type Span = B::Span;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, token: usize, (): (), span: &B::Span) {
        self.builder.shift(token, (), span);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, rule: usize, control: &mut Control) -> Result<(), Jump> {
        self.observer.reduced(rule);
        self.builder.reduce(rule, control)
    }

    fn discard(&mut self, symbol: usize) {
        self.builder.discard(symbol);
    }

    fn pop_span(&mut self) -> Option<B::Span> {
        self.builder.pop_span()
    }

    fn is_tracing(&self) -> bool {
        self.observer.is_tracing()
    }

    fn trace(&mut self, step: &Step<'_>) {
        self.observer.trace(step);
    }
}

impl<B: RepairableActions<Value = ()>, O: Observer> RepairableActions for Observed<B, O> {
    fn fill_in_value(&mut self, symbol: usize) {
        self.builder.fill_in_value(symbol);
    }
}
