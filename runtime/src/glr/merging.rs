//! The operations that a GLR parser needs from its actions, besides shifts and reductions.

use crate::internal::*;

pub trait MergingActions: Actions {
    /// A value that is off its stack. Only the symbols of rules with `%merge`, and those that they
    /// derive, are ever held.
    type Held;

    /// Whether there are values to merge. If not, an ambiguous input gets Yacc's choice.
    const MERGES: bool = true;

    /// Takes the value of `symbol`, which is on top, and leaves its span.
    fn hold(&mut self, symbol: usize) -> Self::Held;

    fn put_back(&mut self, held: Self::Held, span: Option<Self::Span>);

    fn duplicate(held: &Self::Held) -> Self::Held;

    /// Calls the rule's `%merge` function.
    fn merged(rule: usize, first: Self::Held, second: Self::Held) -> Self::Held;

    /// Called when an ambiguity is resolved by Yacc's choice.
    fn note_ambiguity(&mut self) {}
}

/// An observer of the tree of a GLR parser.
pub trait AmbiguityObserver {
    fn saw_ambiguity(&mut self) {}
}

impl AmbiguityObserver for () {}

#[cfg(feature = "std")]
impl AmbiguityObserver for Debugger {}

#[cfg(feature = "std")]
impl AmbiguityObserver for ParseRecord<'_> {
    fn saw_ambiguity(&mut self) {
        self.is_ambiguous = true;
    }
}

impl<B: Actions<Value = ()>, O: Observer + AmbiguityObserver> MergingActions for Observed<B, O> {
    type Held = ();

    const MERGES: bool = false;

    fn hold(&mut self, _: usize) {}

    fn put_back(&mut self, (): (), _: Option<B::Span>) {}

    fn duplicate((): &()) {}

    fn merged(_: usize, (): (), (): ()) {}

    fn note_ambiguity(&mut self) {
        self.observer.saw_ambiguity();
    }
}
