//! Runs the parser only to see whether it accepts a sentence, without printing anything.

use std::io;

use lalrgen_runtime::internal::{
    DEFAULT_MAX_DEPTH, Engine, ParseRecord, SentenceActions, SentenceFormat, SentenceLexer,
    Sentences, Session, Stop, TreeActions, Wording,
};

use super::texts::{TextParser, with_text_parser};
use super::{Job, with_engine, with_sentences};
use crate::compiled::Compiled;
use crate::grammar::{RuleId, SymbolId};
use crate::index::Id;
use crate::source::Source;

/// A sentence in which the parser recovers from an error does not count as accepted.
pub struct Recognizer<'a> {
    /// The rules that it reduces, if it accepts the tokens.
    pub reductions: &'a dyn Fn(&[SymbolId]) -> Option<Vec<RuleId>>,
    pub accepts_text: &'a dyn Fn(&str) -> bool,
}

pub fn with_recognizer(source: &Source, compiled: &Compiled, work: impl FnOnce(Recognizer<'_>)) {
    with_text_parser(source, compiled, |text_parser| {
        with_sentences(compiled, |sentences| {
            let names = sentences.wording.names;
            with_engine(compiled, names, Recognizing { sentences, text_parser, work })
        })
    });
}

struct Recognizing<'n, 'p, W> {
    sentences: Sentences<'n>,
    text_parser: Option<TextParser<'p>>,
    work: W,
}

impl<'n, W: FnOnce(Recognizer<'_>)> Job<SentenceActions<'n>> for Recognizing<'n, '_, W> {
    type Output = ();

    fn run<E: Engine<SentenceActions<'n>>>(self, engine: impl Fn() -> E) {
        let Recognizing { sentences, text_parser, work } = self;
        let reductions = |tokens: &[SymbolId]| {
            let tokens: Vec<usize> = tokens.iter().map(|token| token.index()).collect();
            let record = ParseRecord::new(sentences.vocabulary.names, false);
            let actions = TreeActions::new(sentences.vocabulary, record);
            let mut session = Session::new(actions, 0..0, DEFAULT_MAX_DEPTH, &Wording::EMPTY);
            let mut lexer =
                SentenceLexer { tokens: &tokens, wording: sentences.wording, errors: Vec::new() };
            let stop = engine().run(&mut session, &mut lexer);
            let rules = session.actions.observer.reductions.iter().copied().map(RuleId::new);
            (stop == Stop::Accept && lexer.errors.is_empty()).then(|| rules.collect())
        };
        let accepts_text = |text: &str| {
            let format = SentenceFormat { json: true, ..SentenceFormat::default() };
            text_parser
                .is_some_and(|answer| answer(&mut text.as_bytes(), &mut io::sink(), format) == 0)
        };
        work(Recognizer { reductions: &reductions, accepts_text: &accepts_text });
    }
}
