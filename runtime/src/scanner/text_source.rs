//! A parser's tokens, straight from a text. Where this is inlined, the compiler joins the end of
//! each match with what the parser does with its token.

use crate::internal::*;

/// A token, or `None` for text that is skipped.
pub type Scanned<T> = Result<Option<T>, TokenFailure>;

/// What a scanner's rules make of a text. `A` is the parser's actions.
pub trait TextRules<'t, A: Actions> {
    /// Whether the scanner is small enough to be copied to each place where the parser reads.
    const IS_INLINED: bool = false;
    const HAS_CONTEXTUAL: bool = false;

    /// Matches, and gives the rule. At the end of the text that is 0.
    fn next_rule(&mut self, input: &mut TokenInput<'t>) -> usize;

    fn token(
        &mut self,
        rule: usize,
        input: &mut TokenInput<'t>,
        actions: &mut A,
    ) -> Scanned<(usize, A::Value)>;

    /// For the rule of a `%contextual` keyword: its token, and the rule that applies where the
    /// parser cannot take that.
    #[inline(always)]
    fn contextual(&self, _rule: usize) -> Option<(usize, usize)> {
        None
    }
}

pub struct TextSource<'t, R> {
    pub rules: R,
    pub input: TokenInput<'t>,
    /// The rule of a contextual keyword that has been matched, while the parser is asked about it.
    undecided: Option<usize>,
    decided: Option<usize>,
}

impl<'t, R> TextSource<'t, R> {
    pub fn new(rules: R, text: &'t str) -> Self {
        TextSource { rules, input: text_input(text), undecided: None, decided: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<A>(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop>
    where
        A: Actions,
        A::Span: From<Range<usize>>,
        R: TextRules<'t, A>,
    {
        loop {
            let rule = match if R::HAS_CONTEXTUAL { self.decided.take() } else { None } {
                Some(rule) => rule,
                None if R::HAS_CONTEXTUAL && self.undecided.is_some() => return Err(Stop::Pending),
                None => {
                    let rule = self.rules.next_rule(&mut self.input);
                    if self.rules.contextual(rule).is_some() {
                        self.undecided = Some(rule);
                        return Err(Stop::Pending);
                    }
                    rule
                }
            };
            let token = match self.rules.token(rule, &mut self.input, &mut session.actions) {
                Ok(None) => continue,
                Ok(Some(token)) => token,
                Err(failure) => session.invalid_token(index, failure.0),
            };
            // The end lies after the last token, so that an error there is shown beside code.
            let is_end = token.0 == END;
            session.span = if is_end { session.span.after() } else { self.input.span().into() };
            return Ok(token);
        }
    }

    #[inline(never)]
    fn scan_apart<A>(
        &mut self,
        session: &mut Session<A>,
        index: usize,
    ) -> Result<(usize, A::Value), Stop>
    where
        A: Actions,
        A::Span: From<Range<usize>>,
        R: TextRules<'t, A>,
    {
        self.scan(session, index)
    }
}

impl<'t, A, R> TokenSource<A> for TextSource<'t, R>
where
    A: Actions,
    A::Span: From<Range<usize>>,
    R: TextRules<'t, A>,
{
    type Error = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        if R::IS_INLINED { self.scan(session, index) } else { self.scan_apart(session, index) }
    }

    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        let Some(rule) = self.undecided.take() else { return false };
        let otherwise = self.rules.contextual(rule).filter(|&(keyword, _)| !can_take(keyword));
        self.decided = Some(otherwise.map_or(rule, |(_, other_rule)| other_rule));
        true
    }
}
