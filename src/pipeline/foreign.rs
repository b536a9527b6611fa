//! The passes for a grammar or a scanner whose code is not Rust.

use super::{Products, compile};
use crate::options::Options;
use crate::source::{Loader, Source};
use crate::syntax::Program;

/// The C is translated, and the passes run on the translation.
#[cfg(feature = "port")]
pub fn generate(
    source: &mut Source,
    program: Program,
    options: &Options,
    load: Loader<'_>,
    products: &mut Products,
) {
    use crate::diagnostics::Diagnostics;
    use crate::grammar::Grammar;
    use crate::options::Actions;

    // The grammar's own errors are reported by the passes that run next.
    let mut faults = Diagnostics::default();
    let grammar =
        program.grammar.as_ref().map(|file| Grammar::check(file, &options.limits, &mut faults));
    let is_sound = faults.check().and(products.diagnostics.check());
    let translation = is_sound.and(grammar.transpose()).and_then(|grammar| {
        crate::port::translate(
            source,
            &program,
            grammar.as_ref(),
            options,
            load,
            &mut products.diagnostics,
        )
    });
    if let (Some(sign), Some(error)) =
        (program.weak_sign_of_c.filter(|_| is_sound.is_ok()), products.diagnostics.first_error())
    {
        error.also(sign, "the code was taken for C, because of this");
        error.help("if it is Rust, say `--actions=rust`");
    }
    match translation {
        Ok(translation) if options.port => {
            products.ported = translation.into_texts();
            keep_lex_settings(&mut products.ported, options);
        }
        Ok(translation) if products.diagnostics.check().is_ok() => {
            let mut translated = translation.source(source);
            let options = Options { actions: Some(Actions::Rust), ..options.clone() };
            let earlier = std::mem::replace(
                products,
                super::jobs::generate_from_yacc(&mut translated, &options, &mut |_| None),
            );
            products.diagnostics.map_spans(|span| translation.origin(&translated, span, source));
            products.diagnostics.append(earlier.diagnostics);
        }
        _ => only_report(source, program, options, products),
    }
}

/// Writes the command line's Lex options into the ported scanner, as `%option` lines.
#[cfg(feature = "port")]
fn keep_lex_settings(ported: &mut [(crate::source::FileRole, String)], options: &Options) {
    let scanner = ported.iter_mut().find(|file| file.0 == crate::source::FileRole::Scanner);
    let Some((_, text)) = scanner else { return };
    for (name, value) in options.lex_settings.iter().rev() {
        let value = value.as_ref().map(|value| format!("=\"{value}\"")).unwrap_or_default();
        text.insert_str(0, &format!("%option {name}{value}\n"));
    }
}

#[cfg(not(feature = "port"))]
pub fn generate(
    source: &mut Source,
    program: Program,
    options: &Options,
    _: Loader<'_>,
    products: &mut Products,
) {
    let error = products.diagnostics.error(program.separator(), "this code is not Rust");
    if let Some(sign) = program.weak_sign_of_c {
        error.also(sign, "it was taken for C, because of this");
    }
    error.help("with the feature `port`, lalrgen translates C");
    error.help("`--actions=tree` drops the code, and makes a parser that builds a syntax tree");
    error.help("if it is Rust after all, say `--actions=rust`");
    only_report(source, program, options, products);
}

/// Builds and reports the automaton, even though the code has an error.
fn only_report(source: &Source, program: Program, options: &Options, products: &mut Products) {
    if program.grammar.is_some() {
        let faults = std::mem::take(&mut products.diagnostics);
        let _ = compile(source, program, options, products);
        products.diagnostics.append(faults);
    }
}
