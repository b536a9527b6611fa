//! `--parse`: runs the runtime's engines on tables in memory, without generating code.

mod recognizer;
mod rules;
mod texts;

pub use recognizer::{Recognizer, with_recognizer};

use std::io::{BufRead, Write};

use lalrgen_runtime::internal::{
    Actions, Backtrack, Engine, Glr, Ll, Lr, MergingActions, RepairableActions, Repairing,
    SentenceActions, SentenceFormat, Sentences, Tables, Vocabulary, keep_ambiguity,
};

use crate::compiled::Compiled;
use crate::grammar::{Grammar, spellings};
use crate::index::Id;
use crate::lr::{Packed, Table};
use crate::machine::Machine;
use crate::source::Source;

/// Parses each line of `input`, or all of it as one text, and writes the results. Returns the exit
/// status.
pub fn run(
    source: &Source,
    compiled: &Compiled,
    format: SentenceFormat,
    mut input: impl BufRead,
    mut answers: impl Write,
) -> u8 {
    texts::with_text_parser(source, compiled, |parser| match parser {
        Some(answer_text) if format.is_one_text => answer_text(&mut input, &mut answers, format),
        _ => with_sentences(compiled, |sentences| {
            let names = sentences.wording.names;
            with_engine(compiled, names, Answering { sentences, format, input, answers })
        }),
    })
}

/// A closure that is generic in the engine, whose type depends on the mode. `A` is the type of the
/// actions.
trait Job<A: Actions> {
    type Output;

    fn run<E: Engine<A>>(self, engine: impl Fn() -> E) -> Self::Output;
}

fn with_sentences<T>(compiled: &Compiled, work: impl FnOnce(Sentences<'_>) -> T) -> T {
    let grammar = &compiled.typed.grammar;
    let rules = grammar.rule_shapes();
    let owned = spellings(grammar);
    let spellings: Vec<(&str, usize)> =
        owned.iter().map(|(word, token)| (word.as_str(), *token)).collect();
    compiled.advice.with_wording(grammar, |wording| {
        let vocabulary = Vocabulary { names: wording.names, rules: &rules };
        work(Sentences { vocabulary, spellings: &spellings, wording })
    })
}

fn with_engine<A: RepairableActions + MergingActions, J: Job<A>>(
    compiled: &Compiled,
    names: &[&str],
    job: J,
) -> J::Output {
    let Compiled { typed, machine, advice, .. } = compiled;
    match machine {
        Machine::Ll { rewritten, layout } => {
            let position = layout.positions[rewritten.starts[0]].0;
            let start = typed.grammar.starts[0].symbol.index();
            job.run(|| Ll::<_, Backtrack<_>>::new(layout.program(), position, start))
        }
        Machine::Lr { table, packed, forks } => {
            let plain = || plain_lr(&typed.grammar, table, packed);
            if let Some(forks) = forks {
                let forks = forks.borrowed(names);
                job.run(|| Glr::<_, _, ()>::new(plain(), &forks, keep_ambiguity))
            } else if advice.repairs {
                job.run(|| Repairing::<_, _, ()>::new(plain(), advice.repair_hints.tokens()))
            } else {
                job.run(plain)
            }
        }
    }
}

fn plain_lr<'p>(grammar: &Grammar, table: &Table, packed: &'p Packed) -> Lr<Tables<'p>> {
    let start = grammar.starts[0];
    Lr::new(packed.tables(), table.first_state(start).0, start.symbol.index())
}

struct Answering<'n, R, W> {
    sentences: Sentences<'n>,
    format: SentenceFormat,
    input: R,
    answers: W,
}

impl<'n, R: BufRead, W: Write> Job<SentenceActions<'n>> for Answering<'n, R, W> {
    type Output = u8;

    fn run<E: Engine<SentenceActions<'n>>>(self, engine: impl Fn() -> E) -> u8 {
        self.sentences.answer_all(self.input, self.answers, self.format, engine)
    }
}
