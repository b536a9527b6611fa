//! The parser as a test of sentences, which prints nothing.

use std::io;

use lalrgen_runtime::internal::{
    DEFAULT_MAX_DEPTH, Engine, Record, SentenceActions, SentenceFormat, SentenceLexer, Sentences,
    Session, Stop, TreeBuilder,
};

use super::{Job, answer_text, with_engine};
use crate::compiled::Compiled;
use crate::grammar::{RuleId, SymbolId};
use crate::index::Id;
use crate::scanner::Tables;
use crate::source::Source;

/// A sentence in which the parser recovers from an error does not count as accepted.
pub struct Recognizer<'a> {
    /// The rules that it reduces, if it accepts the tokens.
    pub reductions: &'a dyn Fn(&[SymbolId]) -> Option<Vec<RuleId>>,
    pub accepts_text: &'a dyn Fn(&str) -> bool,
}

pub fn with_recognizer(source: &Source, compiled: &Compiled, work: impl FnOnce(Recognizer<'_>)) {
    with_engine(compiled, Recognizing { source, compiled, work });
}

struct Recognizing<'a, W> {
    source: &'a Source,
    compiled: &'a Compiled,
    work: W,
}

impl<W: FnOnce(Recognizer<'_>)> Job for Recognizing<'_, W> {
    type Output = ();

    fn run<'n, E: Engine<SentenceActions<'n>>>(
        self,
        sentences: Sentences<'n>,
        engine: impl Fn() -> E,
    ) {
        let Recognizing { source, compiled, work } = self;
        let reductions = |tokens: &[SymbolId]| {
            let tokens: Vec<usize> = tokens.iter().map(|token| token.index()).collect();
            let record = Record::new(sentences.vocabulary.names, false);
            let actions = TreeBuilder::new(sentences.vocabulary, record);
            let mut session = Session::new(actions, 0..0, DEFAULT_MAX_DEPTH);
            let mut lexer =
                SentenceLexer { tokens: &tokens, wording: sentences.wording, errors: Vec::new() };
            let stop = engine().run(&mut session, &mut lexer);
            let rules = session.actions.observer.reductions.iter().copied().map(RuleId::new);
            (stop == Stop::Accept && lexer.errors.is_empty()).then(|| rules.collect())
        };
        let tables = compiled.text_scanner.as_ref().map(|text| Tables::of(&text.scanner));
        let accepts_text = |text: &str| {
            let format = SentenceFormat { json: true, ..SentenceFormat::default() };
            tables.as_ref().is_some_and(|tables| {
                let (input, answers) = (text.as_bytes(), io::sink());
                let answering = super::Answering { source, compiled, format, input, answers };
                answer_text(answering, tables, &sentences, engine()) == 0
            })
        };
        work(Recognizer { reductions: &reductions, accepts_text: &accepts_text });
    }
}
