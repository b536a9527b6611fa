//! Tells the user which rules and tokens a sample leaves out, and why.

use super::Coverage;
use crate::diagnostics::{Diagnostics, counted};
use crate::grammar::{Grammar, SymbolId};

/// Why a sentence of the grammar is not accepted.
pub enum Rejection {
    ByParser,
    ByScanner,
}

pub fn warn_that_all_are_rejected(
    grammar: &Grammar,
    cause: Rejection,
    diagnostics: &mut Diagnostics,
) {
    let span = grammar.symbols[grammar.starts[0].symbol].span;
    let warning =
        diagnostics.warning(span, "the parser accepted none of the sentences that were tried");
    warning.label("the sample has sentences of the grammar, which the parser may reject");
    warning.help(match cause {
        Rejection::ByParser => "a conflict or precedence rules them out; fix the conflict, or follow both of its sides with `--glr`",
        Rejection::ByScanner => "the scanner reads their text as other tokens; let it skip a separator, as in `%skip / +/`",
    });
}

impl Coverage {
    pub(super) fn report(&self, grammar: &Grammar, count: usize, diagnostics: &mut Diagnostics) {
        if self.sentences.is_empty() && count > 0 {
            let span = grammar.symbols[grammar.starts[0].symbol].span;
            let error = diagnostics.error(span, "no sentence was found");
            error.label(
                "each one needs `error` or a token without text, or has over 100,000 symbols",
            );
            return;
        }
        for &rule in &self.given_up {
            let message = "no sentence was found in which the parser reduces this rule";
            let warning = diagnostics.warning(grammar.rules[rule].symbols_span, message);
            warning.help("precedence, a conflict or the scanner may rule it out");
        }
        if let Some(&rule) = self.left_over.iter().min() {
            let missed = counted(self.left_over.len(), "rule");
            let message = format!("a sample of {} leaves out {missed}", counted(count, "sentence"));
            let warning = diagnostics.warning(grammar.rules[rule].symbols_span, message);
            warning.label("such as this").help("ask for more sentences");
        }
    }
}

pub fn warn_about_tokens_without_text(
    grammar: &Grammar,
    has_text: impl Fn(SymbolId) -> bool,
    diagnostics: &mut Diagnostics,
) {
    for token in grammar.input_tokens().filter(|&token| !has_text(token) && grammar.uses(token)) {
        let message = format!("no text is known for `{}`", grammar.name(token));
        let warning = diagnostics.warning(grammar.symbols[token].span, message);
        warning.label("the sample leaves out the rules that need it");
        warning.help("text is drawn only from patterns that give a token without running any code");
    }
}
