//! `--parse`: runs the runtime's own drivers on tables that are still in memory.

use std::io::{BufRead, Write};

use lalrgen_runtime::internal::{
    Backtrack, Ll, Lr, Repairing, SentenceFormat, Sentences, Vocabulary, Wording,
};

use crate::compiled::Compiled;
use crate::grammar::spellings;
use crate::index::Id;
use crate::machine::Machine;

/// Answers each of the `lines`, and gives the exit status.
pub fn run(
    compiled: &Compiled,
    format: SentenceFormat,
    lines: impl BufRead,
    answers: impl Write,
) -> u8 {
    let grammar = &compiled.typed.grammar;
    compiled.advice.with_wording(grammar, |wording| {
        answer_sentences(compiled, wording, format, lines, answers)
    })
}

fn answer_sentences(
    compiled: &Compiled,
    wording: Wording<'_>,
    format: SentenceFormat,
    lines: impl BufRead,
    answers: impl Write,
) -> u8 {
    let Compiled { typed, machine, advice, .. } = compiled;
    let grammar = &typed.grammar;
    let rules = grammar.rule_shapes();
    let owned = spellings(grammar);
    let spellings: Vec<(&str, usize)> =
        owned.iter().map(|(word, token)| (word.as_str(), *token)).collect();
    let sentences = Sentences {
        vocabulary: Vocabulary { names: wording.names, rules: &rules },
        spellings: &spellings,
        wording,
    };
    let start = grammar.starts[0];
    match machine {
        Machine::Ll { rewritten, layout } => {
            let position = layout.positions[rewritten.starts[0]].0;
            sentences.answer_all(lines, answers, format, || {
                Ll::<_, Backtrack<_>>::new(layout.program(), position, start.symbol.index())
            })
        }
        Machine::Lr { table, packed } => {
            let plain =
                || Lr::new(packed.tables(), table.first_state(start).0, start.symbol.index());
            let tokens = advice.repair_hints.tokens();
            match advice.repairs {
                true => {
                    sentences.answer_all(lines, answers, format, || Repairing::new(plain(), tokens))
                }
                false => sentences.answer_all(lines, answers, format, plain),
            }
        }
    }
}
