//! `--parse`: runs the runtime's own drivers on tables that are still in memory.

mod rules;

use std::io::{BufRead, Write};

use lalrgen_runtime::internal::{
    Backtrack, Engine, Ll, Lr, Repairing, SentenceActions, SentenceFormat, Sentences, TextKinds,
    Vocabulary,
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
        let job = Job { source, compiled, sentences, format, input, answers };
        match machine {
            Machine::Ll { rewritten, layout } => {
                let position = layout.positions[rewritten.starts[0]].0;
                job.run(|| {
                    Ll::<_, Backtrack<_>>::new(layout.program(), position, start.symbol.index())
                })
            }
            Machine::Lr { table, packed } => {
                let plain =
                    || Lr::new(packed.tables(), table.first_state(start).0, start.symbol.index());
                match advice.repairs {
                    true => job
                        .run(|| Repairing::<_, _, ()>::new(plain(), advice.repair_hints.tokens())),
                    false => job.run(plain),
                }
            }
        }
    })
}

struct Job<'a, R, W> {
    source: &'a Source,
    compiled: &'a Compiled,
    sentences: Sentences<'a>,
    format: SentenceFormat,
    input: R,
    answers: W,
}

impl<'a, R: BufRead, W: Write> Job<'a, R, W> {
    fn run<E: Engine<SentenceActions<'a>>>(self, engine: impl Fn() -> E) -> u8 {
        let Job { source, compiled, sentences, format, input, answers } = self;
        let Some(text) = compiled.text_scanner.as_ref().filter(|_| format.is_one_text) else {
            return sentences.answer_all(input, answers, format, engine);
        };
        let (grammar, tables) = (&compiled.typed.grammar, Tables::of(&text.scanner));
        let kinds = TextKinds {
            of_symbols: &text.kinds_of_symbols(grammar),
            of_rules: &text.kinds_of_rules(),
            start_symbol: grammar.starts[0].symbol.index(),
        };
        let rules = rules::Rules::new(source, grammar, text, tables.borrowed());
        sentences.answer_text(input, answers, format, engine(), rules, kinds)
    }
}
