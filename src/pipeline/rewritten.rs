//! The passes for grmtools' files. They run on the rewritten text, and their messages are moved
//! back to the text that the user has.

use super::Products;
use crate::diagnostics::{Diagnostics, Reported};
use crate::grmtools::{self, Rewritten, Wanted};
use crate::options::{Actions, Options};
use crate::source::{Source, Span};
use crate::syntax;
#[cfg(feature = "cli")]
use crate::translation::Translation;

/// `sign` is what shows that the files are grmtools'.
pub fn generate(source: &mut Source, sign: Span, options: &Options) -> Products {
    let mut products = Products::default();
    let code = matches!(options.actions, None | Some(Actions::Rust));
    let wanted = Wanted { code, scanner: !options.classify, is_for_port: options.port };
    let Ok(rewritten) = translate(source, sign, wanted, options, &mut products.diagnostics) else {
        return products;
    };
    if options.port {
        products.ported = rewritten.translation.into_texts();
        return products;
    }
    let run = |rewritten: &Rewritten, options: &Options| {
        let mut translated = rewritten.translation.source(source);
        let mut products = super::jobs::generate_from_yacc(&mut translated, options, &mut |_| None);
        products
            .diagnostics
            .map_spans(|span| rewritten.translation.origin(&translated, span, source));
        products
    };
    let faults = products.diagnostics;
    let trees = Options { actions: Some(Actions::Tree), ..options.clone() };
    let mut products = if faults.check().is_err() {
        // What cannot be rewritten does not keep the automaton from being reported.
        let wanted = Wanted { code: false, scanner: false, ..wanted };
        let (limits, ignored) = (&options.limits, &mut Diagnostics::default());
        let rules = grmtools::translate(source, sign, wanted, limits, ignored);
        let products = rules.map(|rules| run(&rules, &trees)).unwrap_or_default();
        Products { parser: None, token_numbers: None, classification: None, ..products }
    } else if !code {
        run(&rewritten, options)
    } else if rewritten.has_types {
        run(&rewritten, &Options { actions: Some(Actions::Rust), ..options.clone() })
    } else {
        run(&rewritten, &trees)
    };
    products.diagnostics.append(faults);
    products
}

/// Maps the spans of a parser in memory back to the user's files.
#[cfg(feature = "cli")]
#[derive(Default)]
pub struct Origins(Option<(Translation, Source)>);

#[cfg(feature = "cli")]
impl Origins {
    pub fn of(&self, span: Span, source: &Source) -> Span {
        let Some((translation, translated)) = &self.0 else { return span };
        translation.origin(translated, span, source)
    }
}

/// Runs the passes as far as a parser in memory, for files of either syntax. An lrlex file counts
/// only if the parser `reads_text`.
#[cfg(feature = "cli")]
pub fn in_memory(
    source: &mut Source,
    reads_text: bool,
    options: &Options,
) -> (Option<crate::compiled::Compiled>, Products, Origins) {
    let compile = |source: &mut Source| {
        let mut products = Products::default();
        let compiled = super::read(source, options, &mut products.diagnostics)
            .and_then(|program| super::compile(source, program, options, &mut products));
        (compiled.ok(), products)
    };
    let Some(sign) = grmtools::first_sign(source, options) else {
        let (compiled, products) = compile(source);
        return (compiled, products, Origins::default());
    };
    let wanted = Wanted { code: false, scanner: reads_text, is_for_port: false };
    let mut diagnostics = Diagnostics::default();
    let rewritten = translate(source, sign, wanted, options, &mut diagnostics);
    let Ok(Rewritten { translation, .. }) = diagnostics.check().and(rewritten) else {
        return (None, Products { diagnostics, ..Products::default() }, Origins::default());
    };
    let mut translated = translation.source(source);
    let (mut compiled, mut products) = compile(&mut translated);
    let origins = Origins(Some((translation, translated)));
    products.diagnostics.map_spans(|span| origins.of(span, source));
    products.diagnostics.append(diagnostics);
    let scanner = compiled.as_mut().and_then(|compiled| compiled.text_scanner.as_mut());
    for action in scanner.into_iter().flat_map(|scanner| &mut scanner.rule_actions) {
        action.span = origins.of(action.span, source);
    }
    (compiled, products, origins)
}

fn translate(
    source: &mut Source,
    sign: Span,
    wanted: Wanted,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Rewritten, Reported> {
    syntax::pasted::mend(source, options, diagnostics);
    let sign = grmtools::first_sign(source, options).unwrap_or(source.clamp(sign));
    grmtools::translate(source, sign, wanted, &options.limits, diagnostics)
}
