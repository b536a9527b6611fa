//! `--parse`: runs the runtime's own drivers on tables that are still in memory.

mod recognizer;
mod rules;

pub use recognizer::{Recognizer, with_recognizer};

use std::io::{BufRead, Write};

use lalrgen_runtime::internal::{
    Backtrack, Engine, Glr, Ll, Lr, Repairing, SentenceActions, SentenceFormat, Sentences,
    TextKinds, Vocabulary, keep_ambiguity,
};

use crate::compiled::Compiled;
use crate::grammar::spellings;
use crate::index::Id;
use crate::machine::Machine;
use crate::scanner::Tables;
use crate::source::Source;

/// Answers each line of the `input`, or all of it as one text. Gives the exit status.
pub fn run(
    source: &Source,
    compiled: &Compiled,
    format: SentenceFormat,
    input: impl BufRead,
    answers: impl Write,
) -> u8 {
    with_engine(compiled, Answering { source, compiled, format, input, answers })
}

/// Work for a parser, whose type depends on the mode.
trait Job {
    type Output;

    fn run<'n, E: Engine<SentenceActions<'n>>>(
        self,
        sentences: Sentences<'n>,
        engine: impl Fn() -> E,
    ) -> Self::Output;
}

fn with_engine<J: Job>(compiled: &Compiled, job: J) -> J::Output {
    let Compiled { typed, machine, advice, .. } = compiled;
    let grammar = &typed.grammar;
    let rules = grammar.rule_shapes();
    let owned = spellings(grammar);
    let spellings: Vec<(&str, usize)> =
        owned.iter().map(|(word, token)| (word.as_str(), *token)).collect();
    let start = grammar.starts[0];
    advice.with_wording(grammar, |wording| {
        let vocabulary = Vocabulary { names: wording.names, rules: &rules };
        let sentences = Sentences { vocabulary, spellings: &spellings, wording };
        match machine {
            Machine::Ll { rewritten, layout } => {
                let position = layout.positions[rewritten.starts[0]].0;
                job.run(sentences, || {
                    Ll::<_, Backtrack<_>>::new(layout.program(), position, start.symbol.index())
                })
            }
            Machine::Lr { table, packed, forks } => {
                let plain =
                    || Lr::new(packed.tables(), table.first_state(start).0, start.symbol.index());
                if let Some(forks) = forks {
                    let forks = forks.borrowed(wording.names);
                    return job
                        .run(sentences, || Glr::<_, _, ()>::new(plain(), &forks, keep_ambiguity));
                }
                match advice.repairs {
                    true => job.run(sentences, || {
                        Repairing::<_, _, ()>::new(plain(), advice.repair_hints.tokens())
                    }),
                    false => job.run(sentences, plain),
                }
            }
        }
    })
}

struct Answering<'a, R, W> {
    source: &'a Source,
    compiled: &'a Compiled,
    format: SentenceFormat,
    input: R,
    answers: W,
}

impl<R: BufRead, W: Write> Job for Answering<'_, R, W> {
    type Output = u8;

    fn run<'n, E: Engine<SentenceActions<'n>>>(
        self,
        sentences: Sentences<'n>,
        engine: impl Fn() -> E,
    ) -> u8 {
        match self.compiled.text_scanner.as_ref().filter(|_| self.format.is_one_text) {
            Some(text) => answer_text(self, &Tables::of(&text.scanner), &sentences, engine()),
            None => sentences.answer_all(self.input, self.answers, self.format, engine),
        }
    }
}

/// The `tables` are those of the grammar's text scanner.
fn answer_text<'n>(
    answering: Answering<'_, impl BufRead, impl Write>,
    tables: &Tables<'_>,
    sentences: &Sentences<'n>,
    engine: impl Engine<SentenceActions<'n>>,
) -> u8 {
    let Answering { source, compiled, format, input, answers } = answering;
    let grammar = &compiled.typed.grammar;
    let text = compiled.text_scanner.as_ref().expect("the tables came from it");
    let kinds = TextKinds {
        of_symbols: &text.kinds_of_symbols(grammar),
        of_rules: &text.kinds_of_rules(),
        start_symbol: grammar.starts[0].symbol.index(),
    };
    let rules = rules::Rules::new(source, grammar, text, tables.borrowed());
    sentences.answer_text(input, answers, format, engine, rules, kinds)
}
