//! Builds a grammar's scanner: from its own patterns, or from a Lex file whose actions are kept or
//! dropped.

use crate::analysis::{Outline, TypedGrammar};
use crate::diagnostics::Diagnostics;
use crate::options::Options;
use crate::scanner::{self, Scanner, TextScanner};
use crate::source::Source;
use crate::syntax::{DeclarationKind, File, host, lex};

/// Returns at most one of the two kinds of scanner.
pub fn scanners(
    source: &Source,
    file: &File,
    lex_file: Option<lex::File>,
    typed: &TypedGrammar,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Option<(lex::File, Scanner)>, Option<TextScanner>) {
    let (grammar, limits) = (&typed.grammar, &options.limits);
    let own_span = file.patterns.first().map(|pattern| pattern.span);
    match (own_span, lex_file) {
        (Some(span), Some(lex_file)) => {
            let error = diagnostics.error(span, "a grammar with patterns is its own scanner");
            error.also(lex_file.separator, "and this is another");
            (None, None)
        }
        (Some(_), None) => {
            let mut text = scanner::of_patterns(file, grammar, limits, diagnostics).ok();
            if let (Some(text), None) = (&mut text, &typed.semantics) {
                let outline = Outline::of(Some(file), None, limits);
                text.drop_values(|word| outline.has(word) || is_parameter(file, word));
            }
            (None, text)
        }
        (None, lex_file) => {
            if let Some((name, _)) = file.contextual.first() {
                let error =
                    diagnostics.error(name.span, "`%contextual` needs patterns in the grammar");
                error.help("give this token one, as in `%token NAME /[a-z]+/`");
            }
            let Some(lex_file) = lex_file else { return (None, None) };
            let Ok(scanner) = scanner::build(source, &lex_file, limits, diagnostics) else {
                return (None, None);
            };
            if typed.semantics.is_none() {
                return (
                    None,
                    Some(scanner::of_lex_file(scanner, &lex_file, file, grammar, diagnostics)),
                );
            }
            scanner::warn_about_hidden_tokens(&lex_file, grammar, diagnostics);
            (Some((lex_file, scanner)), None)
        }
    }
}

fn is_parameter(file: &File, word: &str) -> bool {
    let declares = |text: &str| {
        host::rust_tokens(text).windows(2).any(|two| [two[0].text, two[1].text] == [word, ":"])
    };
    file.declarations.iter().any(|declaration| match &declaration.kind {
        DeclarationKind::Params { params, .. } => params.iter().any(|param| declares(&param.text)),
        _ => false,
    })
}
