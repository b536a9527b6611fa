//! Where the tokens of Rust's interface come from.

use crate::internal::*;

/// The half of a `Lexer` that yields tokens. `Driver` is the half that collects errors.
pub trait TokenSource<A: Actions> {
    /// The `E` of `ParseError`.
    type Error;

    /// As `Lexer::next`.
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop>;

    /// As `Lexer::locate`.
    fn locate(&self, _session: &mut Session<A>) {}

    /// As `Lexer::decide`.
    #[cfg(not(without = "contextual"))]
    fn decide(&mut self, _can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        false
    }

    /// Why `next` gave `Stop::LexerFailed`, if it did, and where.
    fn take_failure(&mut self) -> Option<(Self::Error, A::Span)> {
        None
    }
}

/// The tokens of `K`, in the items that a closure gives.
pub struct ItemSource<F, E, L, K> {
    next: F,
    /// Whether running out of items is a pause, not the end.
    more_to_come: bool,
    failure: Option<(E, L)>,
    tokens: PhantomData<K>,
}

impl<F, E, L, K> ItemSource<F, E, L, K> {
    pub fn new(next: F, more_to_come: bool) -> Self {
        ItemSource { next, more_to_come, failure: None, tokens: PhantomData }
    }
}

impl<A, F, I, K> TokenSource<A> for ItemSource<F, I::Error, A::Span, K>
where
    A: Actions,
    F: FnMut(&mut A) -> Option<I>,
    I: Item<K::Token, A::Span>,
    K: Tokens<A>,
{
    type Error = I::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        let Some(item) = (self.next)(&mut session.actions) else {
            if self.more_to_come {
                return Err(Stop::Pending);
            }
            session.span = if I::HAS_SPAN { session.span.after() } else { counted(index, END) };
            return Ok((END, A::blank(END)));
        };
        match item.split() {
            (Ok(token), span) => {
                if I::HAS_SPAN || A::KEEPS_SPANS {
                    session.span = span.unwrap_or_else(|| Location::of_token(index));
                }
                Ok(K::classify(token))
            }
            (Err(error), span) => {
                let unknown =
                    || if I::HAS_SPAN { session.span.after() } else { Location::of_token(index) };
                let span = span.unwrap_or_else(unknown);
                #[cfg(not(without = "error_details"))]
                if I::IS_RECOVERABLE {
                    session.span = span;
                    return Ok(match I::message(&error) {
                        Some(message) => session.invalid_token(index, message),
                        None => (UNDEFINED, A::blank(UNDEFINED)),
                    });
                }
                self.failure = Some((error, span));
                Err(Stop::LexerFailed)
            }
        }
    }

    fn locate(&self, session: &mut Session<A>) {
        if !I::HAS_SPAN && session.ahead.count > 0 {
            session.span = counted(session.ahead.count - 1, session.ahead.token);
        }
    }

    fn take_failure(&mut self) -> Option<(I::Error, A::Span)> {
        self.failure.take()
    }
}

/// The span of a token that came without one.
fn counted<L: Location>(index: usize, token: usize) -> L {
    match (token, index) {
        (END, 0) => L::default(),
        (END, _) => L::of_token(index - 1).after(),
        _ => L::of_token(index),
    }
}
