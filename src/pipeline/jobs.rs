//! Chooses the passes for what a call asks for: a parser, a scanner alone, a port or a
//! classification.

use super::{
    Products, c_library, compile, foreign, plain_rules, read, report_missing_grammar, rewritten,
};
use crate::diagnostics::{Diagnostics, Reported};
use crate::options::Options;
use crate::source::{Loader, Source};
use crate::syntax::host::Dialect;
use crate::syntax::{Program, lex};
use crate::{emit, grmtools, report, scanner};

/// Files that the input includes are added to `source`.
pub fn generate(source: &mut Source, options: &Options, load: Loader<'_>) -> Products {
    match grmtools::first_sign(source, options) {
        Some(sign) => rewritten::generate(source, sign, options),
        None => generate_from_yacc(source, options, load),
    }
}

/// Generates from files in Yacc's and Lex's syntax, with lalrgen's extensions.
pub fn generate_from_yacc(source: &mut Source, options: &Options, load: Loader<'_>) -> Products {
    let mut products = Products::default();
    let diagnostics = &mut products.diagnostics;
    let Ok(mut program) = read(source, options, diagnostics) else { return products };
    let keeps_code = !options.builds_tree();
    let is_rust = program.dialect == Dialect::Rust && keeps_code && !options.classify;
    if is_rust && c_library::supply(source, &mut program, diagnostics).is_err() {
        return products;
    }
    if options.classify {
        products.classification = classify(&program, options, diagnostics).ok();
    } else if program.dialect != Dialect::Rust && keeps_code {
        foreign::generate(source, program, options, load, &mut products);
    } else if options.port {
        let error = diagnostics.error(program.separator(), "there is no C here to port");
        error.help("if the code is C after all, say `--actions=c`");
        error.help("if the grammar is grmtools', begin it with `%grmtools{yacckind: Grmtools}`");
    } else if let (None, Some(file), true) = (&program.grammar, &program.scanner, keeps_code) {
        products.parser = scanner_alone(source, file, options, diagnostics).ok();
    } else if let Ok(compiled) = compile(source, program, options, &mut products) {
        if let Some(text) = &compiled.text_scanner {
            text.warn_about_unknown_outcomes(&mut products.diagnostics);
        }
        products.parser = emit::parser(source, &compiled, options, &mut products.diagnostics).ok();
        products.token_numbers =
            options.token_numbers.then(|| emit::token_numbers(source, &compiled, options));
    }
    products
}

fn classify(
    program: &Program,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let file = program.grammar.as_ref().ok_or_else(|| report_missing_grammar(diagnostics))?;
    let (grammar, settings) = plain_rules(file, false, options, diagnostics)?;
    diagnostics.check()?;
    report::classes(&grammar, &settings, options, diagnostics)
}

fn scanner_alone(
    source: &Source,
    file: &lex::File,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    if let Some(option) = file.options.iter().find(|option| option.name.text == "locations") {
        diagnostics.error(option.name.span, "only a scanner with a grammar has locations");
    }
    let scanner = scanner::build(source, file, &options.limits, diagnostics)?;
    Ok(emit::scanner_alone(source, file, &scanner, options))
}
