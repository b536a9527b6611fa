//! `--text`: all of the input is one text, which the grammar's scanner reads.

use crate::internal::*;

/// What trees call symbols, by number, and what they call the text that a rule skips.
#[derive(Clone, Copy)]
pub struct TextKinds<'n> {
    pub of_symbols: &'n [&'n str],
    pub of_rules: &'n [(usize, &'n str)],
    pub start_symbol: usize,
}

/// The name of the input in reports.
const FILE_NAME: &str = "<stdin>";
/// How many of the coming tokens a row of the trace shows.
const MOST_TRACED_TOKENS: usize = 8;

impl<'n> Sentences<'n> {
    /// As `main`, for a grammar with a scanner, which takes `--text` too.
    pub fn main_with_text<E: Engine<SentenceActions<'n>>>(
        &self,
        engine: impl Fn() -> E,
        rules: impl for<'t> TextRules<'t, SentenceActions<'n>>,
        kinds: TextKinds<'_>,
    ) -> std::process::ExitCode {
        let status = match SentenceFormat::of_arguments(true) {
            Some(format) if format.is_one_text => self.answer_text(
                std::io::stdin(),
                std::io::stdout(),
                format,
                engine(),
                rules,
                kinds,
            ),
            Some(format) => self.answer_standard_input(format, engine),
            None => 2,
        };
        status.into()
    }

    /// Gives the exit status.
    pub fn answer_text(
        &self,
        input: impl std::io::Read,
        mut output: impl std::io::Write,
        format: SentenceFormat,
        engine: impl Engine<SentenceActions<'n>>,
        rules: impl for<'t> TextRules<'t, SentenceActions<'n>>,
        kinds: TextKinds<'_>,
    ) -> u8 {
        let mut status = 1;
        let written = std::io::read_to_string(input).and_then(|text| {
            let (answer, is_clean) = self.parse_text(&text, format, engine, rules, kinds);
            status = u8::from(!is_clean);
            output.write_all(answer.as_bytes())
        });
        match written {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                complain(&format!("error: {}\n", error));
                1
            }
            _ => status,
        }
    }

    /// The text to print, and whether there was no error.
    fn parse_text<'t>(
        &self,
        text: &'t str,
        format: SentenceFormat,
        mut engine: impl Engine<SentenceActions<'n>>,
        rules: impl TextRules<'t, SentenceActions<'n>>,
        kinds: TextKinds<'_>,
    ) -> (String, bool) {
        let record = Record::new(self.vocabulary.names, format.trace);
        let mut session =
            Session::new(TreeBuilder::new(self.vocabulary, record), 0..0, DEFAULT_MAX_DEPTH);
        let mut lexer = ReportingLexer {
            source: TextSource::new(RecordedRules { rules, matches: Vec::new() }, text),
            wording: self.wording,
            cursor: TextCursor::new(text),
            reports: Vec::new(),
        };
        let stop = engine.run(&mut session, &mut lexer);
        if stop == Stop::TooDeep || stop == Stop::Endless {
            let mut report = ParseReport::at(FILE_NAME, &mut lexer.cursor, &session.span);
            let excess = excess(&session.failure);
            report.message += if stop == Stop::TooDeep { &excess } else { "the grammar loops" };
            lexer.reports.push(report);
        }
        let (matches, reports) = (&lexer.source.rules.matches, &lexer.reports);
        let tree = session.actions.finish().filter(|_| stop == Stop::Accept);
        let nodes = TextNodes::of(tree.as_ref(), matches, text, kinds);

        let tokens = matches.iter().filter(|one| one.is_token).map(|one| &text[one.span.clone()]);
        let words: Vec<String> = tokens.filter(|_| format.trace).map(trace_word).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let trace =
            session.actions.observer.table(&words, self.vocabulary.names[END], MOST_TRACED_TOKENS);
        let [in_json, in_words] = session.actions.observer.ambiguity_notes();
        let answer = if format.json {
            complain(&trace);
            text_json(tree.is_some(), reports, &nodes, in_json)
        } else {
            let errors: String = reports.iter().map(|report| format!("{}\n", report)).collect();
            trace
                + &errors
                + &if tree.is_some() {
                    nodes.outline(text) + in_words
                } else {
                    "rejected\n".to_owned()
                }
        };
        (answer, tree.is_some() && reports.is_empty())
    }
}

fn trace_word(token: &str) -> String {
    const LONGEST: usize = 16;

    let shown =
        |one: char| if one.is_control() { one.escape_debug().to_string() } else { one.to_string() };
    let word: String = token.chars().take(LONGEST).map(shown).collect();
    if token.chars().nth(LONGEST).is_some() { word + "..." } else { word }
}

fn text_json(
    is_accepted: bool,
    reports: &[ParseReport],
    nodes: &TextNodes<'_>,
    more: &str,
) -> String {
    let error = |report: &ParseReport| {
        let (Range { start, end }, message) = (&report.span, json_string(&report.message));
        format!("{{\"start\":{},\"end\":{},\"message\":{}}}", start, end, message)
    };
    let errors: Vec<String> = reports.iter().map(error).collect();
    format!(
        "{{\"accepted\":{},\"errors\":[{}],\"tree\":{}{}}}\n",
        is_accepted,
        errors.join(","),
        nodes.json(),
        more
    )
}

/// A token that the scanner gave, or text that it skipped.
pub struct TextMatch {
    pub rule: usize,
    pub span: Range<usize>,
    pub is_token: bool,
}

struct RecordedRules<R> {
    rules: R,
    matches: Vec<TextMatch>,
}

impl<'t, A: Actions, R: TextRules<'t, A>> TextRules<'t, A> for RecordedRules<R> {
    const HAS_CONTEXTUAL: bool = R::HAS_CONTEXTUAL;

    fn next_rule(&mut self, input: &mut TokenInput<'t>) -> usize {
        self.rules.next_rule(input)
    }

    fn token(
        &mut self,
        rule: usize,
        input: &mut TokenInput<'t>,
        actions: &mut A,
        value: &mut A::Value,
    ) -> Scanned<usize> {
        let scanned = self.rules.token(rule, input, actions, value);
        let span = input.span();
        // After `yymore`, a match takes in those before it.
        while self.matches.pop_if(|last| last.span.end > span.start).is_some() {}
        if !matches!(scanned, Ok(Some(END))) {
            self.matches.push(TextMatch { rule, span, is_token: !matches!(scanned, Ok(None)) });
        }
        scanned
    }

    fn contextual(&self, rule: usize) -> Option<(usize, usize)> {
        self.rules.contextual(rule)
    }
}

struct ReportingLexer<'a, S> {
    source: S,
    wording: Wording<'a>,
    cursor: TextCursor<'a>,
    reports: Vec<ParseReport>,
}

impl<A: Actions<Span = Range<usize>>, S: TokenSource<A>> Lexer<A> for ReportingLexer<'_, S> {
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
        let mut report = ParseReport::at(FILE_NAME, &mut self.cursor, &session.span);
        words.fill(&mut report, self.cursor.text);
        self.reports.push(report);
    }
}
