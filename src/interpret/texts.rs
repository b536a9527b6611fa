//! `--parse --text`: the scanner and the parser together, which give a lossless tree.

use std::io::{Read, Write};

use lalrgen_runtime::internal::{Engine, Resilient, SentenceFormat, TextActions, Texts};

use super::rules::Rules;
use super::{Job, plain_lr, with_engine};
use crate::compiled::Compiled;
use crate::machine::Machine;
use crate::scanner::Tables;
use crate::source::Source;

/// Reads a text, writes its answer, and gives the exit status.
pub type TextParser<'a> = &'a dyn Fn(&mut dyn Read, &mut dyn Write, SentenceFormat) -> u8;

/// Calls `work` with a parser for texts, or with `None` if the grammar has no scanner.
pub fn with_text_parser<T>(
    source: &Source,
    compiled: &Compiled,
    work: impl FnOnce(Option<TextParser<'_>>) -> T,
) -> T {
    let (Some(scanner), Some(plan)) = (&compiled.text_scanner, &compiled.cst) else {
        return work(None);
    };
    let (grammar, tables) = (&compiled.typed.grammar, Tables::of(&scanner.scanner));
    let rules = || Rules::new(source, grammar, scanner, tables.borrowed());
    compiled.advice.with_wording(grammar, |wording| {
        plan.with_grammar(|cst_grammar| {
            let texts = Texts::new(cst_grammar, plan.start_kinds[0], wording, plan.is_for_tools);
            let job = ParsingTexts { texts, rules: &rules, work };
            match &compiled.machine {
                Machine::Lr { table, packed, .. } if plan.is_resilient => {
                    let tokens = compiled.advice.repair_hints.tokens();
                    job.run(|| Resilient::new(plain_lr(grammar, table, packed), tokens))
                }
                _ => with_engine(compiled, wording.names, job),
            }
        })
    })
}

struct ParsingTexts<'n, 'r, W> {
    texts: Texts<'n>,
    rules: &'r dyn Fn() -> Rules<'r>,
    work: W,
}

impl<'n, T, W: FnOnce(Option<TextParser<'_>>) -> T> Job<TextActions<'n>>
    for ParsingTexts<'n, '_, W>
{
    type Output = T;

    fn run<E: Engine<TextActions<'n>>>(self, engine: impl Fn() -> E) -> T {
        let ParsingTexts { texts, rules, work } = self;
        work(Some(&|input, answers, format| {
            texts.answer_text(input, answers, format, engine(), rules())
        }))
    }
}
