//! Parses a text into a lossless tree, with any engine.

use crate::internal::*;

/// The longest text whose offsets fit in a node.
pub const LONGEST_TEXT: usize = u32::MAX as usize;
pub const TEXT_TOO_LONG: &str = "a text must be shorter than 4 GiB, and make fewer than 2^32 nodes";

/// All that a parse needs but its text and its tokens.
pub struct CstParser<'n, K, E, O: Observer> {
    pub session: Session<CstActions<'n, O>>,
    pub stop: Stop,
    engine: E,
    language: CstLanguage<'n, K>,
}

/// A grammar with one of its start symbols.
#[derive(Clone, Copy)]
pub struct CstLanguage<'n, K> {
    pub grammar: CstGrammar<'n>,
    /// The kinds, indexed by number.
    pub kinds: &'n [K],
    pub start_kind: u16,
    pub wording: Wording<'n>,
}

impl<'n, K, E: Engine<CstActions<'n, O>>, O: Observer> CstParser<'n, K, E, O> {
    pub fn new(language: CstLanguage<'n, K>, engine: E, observer: O) -> Self {
        let actions = Observed { builder: CstBuilder::new(language.grammar), observer };
        let session = Session::new(actions, 0..0, DEFAULT_MAX_DEPTH, &Wording::EMPTY);
        CstParser { session, stop: Stop::Pending, engine, language }
    }

    pub fn tree_by_rules<'t>(
        &mut self,
        file: &str,
        text: &'t str,
        rules: impl TextRules<'t, CstActions<'n, O>>,
    ) -> Cst<'n, K> {
        let builder = &mut self.session.actions.builder;
        builder.gap_kind = builder.grammar.blank_kind;
        // The scanner begins after a byte-order mark, which is no blank.
        let mark = 0..text_input(text).span().end;
        if builder.gap_kind != builder.grammar.first_skipped_kind {
            builder.skipped_ahead.push_back((builder.grammar.first_skipped_kind, mark));
        }
        self.tree_from(file, text, TextSource::new(KeepingSkipped(rules), text))
    }

    /// A span that leaves the text, goes back or splits a character is cut down to one that fits.
    pub fn tree_of_items<T: Tokens<CstActions<'n, O>>, I: Item<T::Token, Range<usize>>>(
        &mut self,
        file: &str,
        text: &str,
        items: impl Iterator<Item = I>,
    ) -> Cst<'n, K>
    where
        I::Error: fmt::Debug,
    {
        const { assert!(I::HAS_SPAN, "a lossless tree needs the span of each token") };
        let (mut items, mut position) = (items.fuse(), 0);
        let fitted = move |offset: usize, least: usize| {
            let offsets = least..offset.min(text.len()) + 1;
            offsets.rev().find(|&offset| text.is_char_boundary(offset)).unwrap_or(least)
        };
        let next = move |_: &mut CstActions<'n, O>| {
            let (token, span) = items.next()?.split();
            let span = span.unwrap_or_default();
            let start = fitted(span.start, position);
            position = fitted(span.end, start);
            Some(recoverable::<T::Token, _>((token, start..position)))
        };
        self.tree_from(file, text, ItemSource::<_, I::Error, _, T>::new(next, false))
    }

    /// A text that is too long for a tree gives that of the empty text, with an error.
    fn tree_from(
        &mut self,
        file: &str,
        text: &str,
        source: impl TokenSource<CstActions<'n, O>>,
    ) -> Cst<'n, K> {
        let CstLanguage { grammar, kinds, start_kind, .. } = self.language;
        let parsed = (text.len() <= LONGEST_TEXT).then(|| self.nodes_from(file, text, source));
        let (text, (nodes, reports)) = match parsed {
            Some(parsed) if parsed.0.next_index() <= LONGEST_TEXT => (text, parsed),
            _ => {
                let report = ParseReport::new(file, "", &(0..0), TEXT_TOO_LONG);
                let nodes = CstBuilder::new(grammar).finish_nodes(start_kind);
                ("", (nodes, vec![report]))
            }
        };
        let NodeStore { slots: nodes, parents, .. } = nodes;
        Cst { grammar, kinds, source: text.to_owned(), nodes, parents, reports }
    }

    fn nodes_from(
        &mut self,
        file: &str,
        text: &str,
        source: impl TokenSource<CstActions<'n, O>>,
    ) -> (NodeStore, Vec<ParseReport>) {
        let CstLanguage { start_kind, wording, .. } = self.language;
        self.session.actions.builder.nodes.text_length = text.len();
        let (session, cursor) = (&mut self.session, TextCursor::new(text));
        let mut lexer = ReportingLexer { source, file, wording, cursor, reports: Vec::new() };
        self.stop = self.engine.run(session, &mut lexer);
        if self.stop == Stop::TooDeep || self.stop == Stop::Endless {
            let mut report = ParseReport::at(file, &mut lexer.cursor, &session.span);
            report.message = match (self.stop, &session.failure) {
                (Stop::Endless, _) => "the grammar loops".to_owned(),
                (_, Some(reason)) => reason.to_string(),
                (_, None) => "nested too deeply".to_owned(),
            };
            lexer.reports.push(report);
        }
        // The tokens that a failed parse did not come to are in error too.
        while self.stop != Stop::Accept
            && peek_as_keyword(session, &mut lexer).is_ok_and(|token| token != END)
        {
            session.skip();
        }
        (session.actions.builder.finish_nodes(start_kind), lexer.reports)
    }
}

/// Reports skipped text other than whitespace to the builder.
struct KeepingSkipped<R>(R);

impl<'t, 'n, O: Observer, R: TextRules<'t, CstActions<'n, O>>> TextRules<'t, CstActions<'n, O>>
    for KeepingSkipped<R>
{
    const IS_INLINED: bool = R::IS_INLINED;
    const HAS_CONTEXTUAL: bool = R::HAS_CONTEXTUAL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&self, input: &mut TokenInput<'t>) -> Option<usize> {
        self.0.peek(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_rule(&mut self, input: &mut TokenInput<'t>) -> usize {
        self.0.next_rule(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(
        &mut self,
        rule: usize,
        input: &mut TokenInput<'t>,
        actions: &mut CstActions<'n, O>,
        value: &mut (),
    ) -> Scanned<usize> {
        let scanned = self.0.token(rule, input, actions, value);
        let builder = &mut actions.builder;
        match scanned {
            Ok(None) => {
                let kinds = builder.grammar.skipped;
                if let Ok(index) = kinds.binary_search_by_key(&rule, |one| one.0) {
                    builder.skipped_ahead.push_back((kinds[index].1, input.span()));
                }
            }
            // A scanner may end the input before the text ends.
            Ok(Some(END)) if rule != 0 => {
                input.take(usize::MAX);
                builder.skipped_ahead.push_back((UNDEFINED as u16, input.span()));
            }
            _ => {}
        }
        scanned
    }

    #[inline(always)]
    fn contextual(&self, rule: usize) -> Option<(usize, usize)> {
        self.0.contextual(rule)
    }
}

struct ReportingLexer<'a, S> {
    source: S,
    file: &'a str,
    wording: Wording<'a>,
    cursor: TextCursor<'a>,
    reports: Vec<ParseReport>,
}

impl<A: Actions<Span = Range<usize>>, S: TokenSource<A>> Lexer<A> for ReportingLexer<'_, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, session: &mut Session<A>, index: usize) -> Result<(usize, A::Value), Stop> {
        self.source.next(session, index)
    }

    fn decide(&mut self, can_take: &mut dyn FnMut(usize) -> bool) -> bool {
        self.source.decide(can_take)
    }

    fn wording(&self, _: &Session<A>) -> Wording<'_> {
        self.wording
    }

    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>) {
        let (wording, token) = (&self.wording, session.ahead.token);
        let summary = wording.summarise(&expected(session, wording), wording.names);
        let words = ErrorWords {
            found: Some(wording.names[token]).filter(|_| token != END),
            summary: &summary,
            message: session.lexer_error().or(wording.message(session.stack.state, token)),
            repair: &named_edits(&session.edits, wording.names),
            descriptive_aliases: wording.descriptive_aliases,
        };
        let mut report = ParseReport::at(self.file, &mut self.cursor, &session.span);
        words.fill(&mut report, self.cursor.text);
        self.reports.push(report);
    }
}
