//! Checks the directives that only a GLR parser can use, and the features that it cannot.

use super::{Grammar, Settings};
use crate::diagnostics::{Category, Diagnostics};
use crate::options::{Options, Recover};
use crate::source::Span;
use crate::syntax::File;

/// Call this before rules are inlined.
pub fn check(
    file: &File,
    grammar: &Grammar,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) {
    // The instances of a parameterised rule share their directives.
    let of_rules = grammar.rules.iter().flat_map(|rule| {
        rule.preference.directives().map(|(directive, span)| (span, directive, rule.lhs))
    });
    let mut directives: Vec<_> = of_rules.collect();
    directives.sort_unstable();
    directives.dedup_by_key(|directive| directive.0);

    if !settings.is_glr {
        if let Some(span) = settings.asks_for_glr {
            let message = "this is ignored, since another kind of parser was asked for";
            diagnostics.warning(span, message).category(Category::Ignored);
        }
        for (span, directive, _) in directives {
            diagnostics
                .warning(span, format!("`{directive}` is only for GLR parsers, and is ignored"))
                .category(Category::Ignored);
        }
        return;
    }
    for (span, directive, lhs) in directives {
        if let Some(inline) = grammar.symbols[lhs].inline {
            diagnostics
                .error(span, format!("a rule that is inlined cannot have `{directive}`"))
                .also(inline, format!("no parses meet in `{}` once it is gone", grammar.name(lhs)))
                .help("put it on the rules that use the symbol, or take the name off `%inline`");
        }
    }
    let place: Span = settings.asks_for_glr.unwrap_or(file.separator);
    if options.recover == Recover::Repair {
        let error = diagnostics.error(place, "a GLR parser cannot have `--recover=repair`");
        error.help("it recovers by the grammar's `error` rules");
    }
    if settings.pushes {
        let error = diagnostics.error(place, "a GLR parser cannot be a push parser");
        error.help("take out `%define api.push-pull`");
    }
}
