//! Scans a parser's tokens directly from a string. When this is inlined, the compiler merges the
//! end of each match with the parser's handling of its token.

use crate::internal::*;

/// A token, or `None` for text that is skipped.
pub type Scanned<T> = Result<Option<T>, TokenFailure>;

/// What a scanner's rules make of a text. `A` is the parser's actions.
pub trait TextRules<'t, A: Actions> {
    /// Whether the scanner is small enough to be copied to each place where the parser reads.
    const IS_INLINED: bool = false;
    const HAS_CONTEXTUAL: bool = false;

    /// May skip blanks. Gives the next token, without taking it, if that is one byte and needs
    /// no value.
    #[inline(always)]
    fn peek(&self, _input: &mut TokenInput<'t>) -> Option<usize> {
        None
    }

    /// Matches, and gives the rule. At the end of the text that is 0.
    fn next_rule(&mut self, input: &mut TokenInput<'t>) -> usize;

    /// Gives the token's number, and sets `value` if it has one. That is done in place, since a
    /// large value that is moved right after it was made stalls the processor.
    fn token(
        &mut self,
        rule: usize,
        input: &mut TokenInput<'t>,
        actions: &mut A,
        value: &mut A::Value,
    ) -> Scanned<usize>;

    /// For the rule of a `%contextual` keyword: its token, and the rule that applies where the
    /// parser cannot take that.
    #[inline(always)]
    fn contextual(&self, _rule: usize) -> Option<(usize, usize)> {
        None
    }
}

pub struct TextSource<'t, A, R> {
    pub rules: R,
    input: TokenInput<'t>,
    /// The rule of a contextual keyword that has been matched, while the parser is asked about it.
    undecided: Option<usize>,
    decided: Option<usize>,
    actions: PhantomData<A>,
}

impl<'t, A, R> TextSource<'t, A, R>
where
    A: Actions,
    A::Span: From<Range<usize>>,
    R: TextRules<'t, A>,
{
    pub fn new(rules: R, text: &'t str) -> Self {
        let input = text_input(text);
        TextSource { rules, input, undecided: None, decided: None, actions: PhantomData }
    }

    /// The next token, if that is one byte with no value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn punctuation(&mut self, session: &mut Session<A>) -> Option<usize> {
        if R::HAS_CONTEXTUAL && (self.undecided.is_some() || self.decided.is_some()) {
            return None;
        }
        let token = self.rules.peek(&mut self.input)?;
        let start = self.input.end;
        self.input.end = start + 1;
        session.span = (start..start + 1).into();
        Some(token)
    }

    /// Matches once. Gives `NO_TOKEN` for skipped text, and for a keyword that is undecided.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self, session: &mut Session<A>, index: usize, value: &mut A::Value) -> usize {
        let rule = match if R::HAS_CONTEXTUAL { self.decided.take() } else { None } {
            Some(rule) => rule,
            None if R::HAS_CONTEXTUAL && self.undecided.is_some() => return NO_TOKEN,
            None => {
                let rule = self.rules.next_rule(&mut self.input);
                if self.rules.contextual(rule).is_some() {
                    self.undecided = Some(rule);
                    return NO_TOKEN;
                }
                rule
            }
        };
        let token = match self.rules.token(rule, &mut self.input, &mut session.actions, value) {
            Ok(None) => return NO_TOKEN,
            Ok(Some(END)) => return at_end(session),
            Ok(Some(token)) => token,
            Err(failure) => {
                let (token, blank) = session.invalid_token(index, failure.0);
                fill(value, blank);
                token
            }
        };
        session.span = self.input.span().into();
        token
    }

    #[inline(never)]
    fn scan_apart(
        &mut self,
        session: &mut Session<A>,
        index: usize,
        value: &mut A::Value,
    ) -> usize {
        self.scan(session, index, value)
    }

    /// Continues after skipped text. The loop is kept out of line so that it does not slow an
    /// ordinary match.
    #[inline(never)]
    fn scan_on(&mut self, session: &mut Session<A>, index: usize, value: &mut A::Value) -> usize {
        while self.undecided.is_none() {
            if let Some(token) = self.punctuation(session) {
                fill(value, A::blank(token));
                return token;
            }
            match self.scan_apart(session, index, value) {
                NO_TOKEN => {}
                token => return token,
            }
        }
        NO_TOKEN
    }
}

impl<'t, A, R> TokenSource<A> for TextSource<'t, A, R>
where
    A: Actions,
    A::Span: From<Range<usize>>,
    R: TextRules<'t, A>,
{
    type Error = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        if let Some(token) = self.punctuation(session) {
            return Ok((token, A::blank(token)));
        }
        let mut value = A::Value::default();
        let mut token = match R::IS_INLINED {
            true => self.scan(session, index, &mut value),
            false => self.scan_apart(session, index, &mut value),
        };
        if token == NO_TOKEN {
            // A separate variable, so that this call does not keep `value` out of registers.
            let mut later = A::Value::default();
            token = self.scan_on(session, index, &mut later);
            fill(&mut value, later);
        }
        if R::HAS_CONTEXTUAL && token == NO_TOKEN { Err(Stop::Pending) } else { Ok((token, value)) }
    }

    #[cfg(not(without = "contextual"))]
    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        let Some(rule) = self.undecided.take() else { return false };
        let otherwise = self.rules.contextual(rule).filter(|&(keyword, _)| !can_take(keyword));
        self.decided = Some(otherwise.map_or(rule, |(_, other_rule)| other_rule));
        true
    }
}

/// The end lies after the last token, so that an error there is shown beside code.
#[cold]
fn at_end<A: Actions>(session: &mut Session<A>) -> usize {
    session.span = session.span.after();
    END
}
