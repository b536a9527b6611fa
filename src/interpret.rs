//! `--parse`: runs the runtime's own drivers on tables that are still in memory.

use std::collections::BTreeMap;

use crate::grammar::{Grammar, SymbolId};
use crate::index::Id;
use crate::syntax::literal;

/// The words for each token, sorted. Where two tokens could claim a word, a report's spelling
/// wins over a name, and a name over a literal without its quotes.
pub fn spellings(grammar: &Grammar) -> Vec<(String, usize)> {
    let bare = |token: SymbolId| {
        let name = grammar.name(token);
        name.starts_with(['"', '\'']).then(|| literal::unquote(name).ok()).flatten()
    };
    let forms: [&dyn Fn(SymbolId) -> Option<String>; 5] = [
        &|token| Some(grammar.name(token).to_owned()),
        &|token| grammar.symbols[token].identifier.clone(),
        &|token| grammar.symbols[token].character.map(literal::quote),
        &|token| grammar.symbols[token].character.map(String::from).or_else(|| bare(token)),
        // `\n`, for what cannot stand bare in a line.
        &|token| {
            grammar.symbols[token]
                .character
                .map(|character| literal::quote(character).replace('\'', ""))
        },
    ];
    let mut spellings = BTreeMap::new();
    for form in forms {
        for (word, token) in grammar.input_tokens().filter_map(|token| Some((form(token)?, token)))
        {
            spellings.entry(word).or_insert(token.index());
        }
    }
    spellings.into_iter().collect()
}

/// Answers each of the `lines`, and gives the exit status.
#[cfg(feature = "cli")]
pub fn run(
    input: &crate::emit::Input<'_>,
    machine: crate::machine::Machine<'_>,
    format: lalrgen_runtime::internal::SentenceFormat,
    lines: impl std::io::BufRead,
    answers: impl std::io::Write,
) -> u8 {
    use lalrgen_runtime::internal::{
        Backtrack, Ll, Lr, RepairTokens, Repairing, Sentences, Vocabulary,
    };

    use crate::machine::Machine;

    let (grammar, advice) = (input.grammar, input.advice);
    let messages: Vec<_> = advice
        .messages
        .iter()
        .map(|one| (one.state, one.token.index(), one.text.as_str()))
        .collect();
    let names: Vec<&str> = grammar.symbols.iter().map(|symbol| symbol.name.as_str()).collect();
    let rules = grammar.rule_shapes();
    let owned = spellings(grammar);
    let spellings: Vec<(&str, usize)> =
        owned.iter().map(|(word, token)| (word.as_str(), *token)).collect();
    let sentences = Sentences {
        vocabulary: Vocabulary { names: &names, rules: &rules },
        spellings: &spellings,
        messages: &messages,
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
            let tokens = RepairTokens { valued: &advice.valued, line_end: advice.line_end };
            match advice.repairs {
                true => {
                    sentences.answer_all(lines, answers, format, || Repairing::new(plain(), tokens))
                }
                false => sentences.answer_all(lines, answers, format, plain),
            }
        }
    }
}
