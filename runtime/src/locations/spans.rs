//! The stack behind `@n`: one location for each symbol that the parser holds.

use crate::internal::*;

pub struct Spans<L> {
    /// Never empty: the first is the place before the input.
    stack: Vec<L>,
    is_trimmed: bool,
}

impl<L: Location> Spans<L> {
    pub fn new(initial: L) -> Self {
        Spans { stack: vec![initial], is_trimmed: false }
    }

    /// Makes a rule's span begin at its first token. Otherwise, as in Yacc, a rule that starts with
    /// an empty symbol begins where the previous token ends.
    pub fn trimmed(self) -> Self {
        Spans { is_trimmed: true, ..self }
    }

    #[inline]
    pub fn push(&mut self, span: &L) {
        self.stack.push(span.clone());
    }

    pub fn pop(&mut self) -> Option<L> {
        if self.stack.len() > 1 { self.stack.pop() } else { None }
    }

    /// The location that has `above` others on top of it.
    #[inline]
    pub fn under(&self, above: usize) -> &L {
        &self.stack[self.stack.len().saturating_sub(above + 1)]
    }

    /// `@0` to `@n`, for a rule of `length` symbols.
    pub fn of_rule(&self, length: usize) -> &[L] {
        &self.stack[self.stack.len().saturating_sub(length + 1)..]
    }

    /// What `@$` starts as in a rule of `length` symbols.
    #[inline]
    pub fn cover(&self, length: usize) -> L {
        self.cover_under(0, length)
    }

    /// Likewise for an inlined rule, whose symbols have `above` others on top of them.
    #[inline]
    pub fn cover_under(&self, above: usize, length: usize) -> L {
        match length {
            0 => self.under(above).after(),
            _ => {
                let mut first = above + length - 1;
                while self.is_trimmed && first > above && self.under(first).covers_nothing() {
                    first -= 1;
                }
                self.under(first).to(self.under(above))
            }
        }
    }

    #[inline]
    pub fn replace(&mut self, length: usize, span: L) {
        self.stack.truncate(self.stack.len() - length);
        self.stack.push(span);
    }
}
