//! The passes in order. Nothing here touches a file.

mod foreign;

use crate::advice::Advice;
use crate::diagnostics::{Diagnostics, Reported, Warnings};
use crate::grammar::{Grammar, Settings};
use crate::lr;
use crate::machine::{self, Decisions, Machine};
use crate::options::{Actions, Options};
use crate::report;
use crate::semantics::{Outline, Semantics};
use crate::source::{FileRole, Loader, Source, Span};
use crate::syntax::host::Dialect;
use crate::syntax::{self, File, Program, lex};
use crate::{emit, ll, scanner};

/// What a run made. There may be a report even if there is no parser.
#[derive(Default)]
pub struct Products {
    pub parser: Option<String>,
    pub token_numbers: Option<String>,
    pub report: Option<String>,
    pub graph: Option<String>,
    pub html: Option<String>,
    pub classification: Option<String>,
    /// With `--port`: the grammar, and its scanner, with Rust actions.
    pub ported: Vec<(FileRole, String)>,
    pub diagnostics: Diagnostics,
}

impl Products {
    /// Does what `-W` says. As after any error, only reports are left if a warning is fatal.
    pub fn heed(&mut self, warnings: &Warnings) {
        let was_sound = self.diagnostics.check().is_ok();
        self.diagnostics.heed(warnings);
        if was_sound && self.diagnostics.check().is_err() {
            (self.parser, self.token_numbers, self.ported) = (None, None, Vec::new());
        }
    }
}

/// Files that the input includes are added to `source`.
pub fn generate(source: &mut Source, options: &Options, load: Loader<'_>) -> Products {
    let mut products = Products::default();
    syntax::pasted::mend(source, options, &mut products.diagnostics);
    if options.classify {
        products.classification = classify(source, options, &mut products.diagnostics).ok();
        return products;
    }
    let Ok(program) = syntax::read(source, options, &mut products.diagnostics) else {
        return products;
    };
    if program.dialect != Dialect::Rust && options.actions != Some(Actions::Tree) {
        foreign::generate(source, program, options, load, &mut products);
    } else if options.port {
        let separator = program
            .grammar
            .map(|file| file.separator)
            .or(program.scanner.map(|file| file.separator));
        let error =
            products.diagnostics.error(separator.unwrap_or_default(), "there is no C here to port");
        error.help("if the code is C after all, say `--actions=c`");
    } else {
        from_program(source, program, options, &mut products);
    }
    products
}

fn from_program(source: &Source, program: Program, options: &Options, products: &mut Products) {
    if program.grammar.is_none() && options.actions != Some(Actions::Tree) {
        let file = program.scanner.unwrap_or_default();
        products.parser = scanner_alone(source, &file, options, &mut products.diagnostics).ok();
        return;
    }
    let generated = build(source, program, options, products, |input, machine, _| {
        (emit::parser(input, machine), options.token_numbers.then(|| emit::token_numbers(input)))
    });
    if let Ok((parser, token_numbers)) = generated {
        (products.parser, products.token_numbers) = (Some(parser), token_numbers);
    }
}

fn classify(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let (file, _) = grammar_of(syntax::read(source, options, diagnostics)?, diagnostics)?;
    let settings = Settings::read(&file, false, diagnostics);
    let grammar = Grammar::check(&file, &options.limits, diagnostics)?;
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

fn grammar_of(
    program: Program,
    diagnostics: &mut Diagnostics,
) -> Result<(File, Option<lex::File>), Reported> {
    match program.grammar {
        Some(file) => Ok((file, program.scanner)),
        None => Err(diagnostics
            .error(Span::default(), "this is a scanner, and the call needs a grammar")
            .reported()),
    }
}

/// Builds the parser's machine and, if there was no fault, hands it to `finish`.
#[cfg(feature = "cli")]
pub fn run<T>(
    source: &Source,
    options: &Options,
    products: &mut Products,
    finish: impl FnOnce(&emit::Input<'_>, Machine<'_>, &mut Products) -> T,
) -> Result<T, Reported> {
    let program = syntax::read(source, options, &mut products.diagnostics)?;
    build(source, program, options, products, finish)
}

fn build<T>(
    source: &Source,
    program: Program,
    options: &Options,
    products: &mut Products,
    finish: impl FnOnce(&emit::Input<'_>, Machine<'_>, &mut Products) -> T,
) -> Result<T, Reported> {
    let diagnostics = &mut products.diagnostics;
    let (file, lex_file) = grammar_of(program, diagnostics)?;
    let keeps_code = options.actions != Some(Actions::Tree) && file.dialect == Dialect::Rust;
    let mut settings = Settings::read(&file, keeps_code, diagnostics);
    settings.suit(options);
    let grammar = Grammar::check(&file, &options.limits, diagnostics)?;

    // A fault in an action does not keep the automaton from being built and reported.
    let grammar_is_sound = diagnostics.check();
    let lex_file = lex_file.as_ref().filter(|_| keeps_code);
    let semantics = keeps_code.then(|| {
        Semantics::check(
            &file,
            Outline::of(Some(&file), lex_file),
            &grammar,
            &settings,
            diagnostics,
        )
    });
    let scanner = lex_file.and_then(|lex_file| {
        scanner::warn_of_hidden_tokens(lex_file, &grammar, diagnostics);
        scanner::build(source, lex_file, &options.limits, diagnostics).ok()
    });
    grammar_is_sound?;

    let decisions = machine::decide(&grammar, &settings, options, diagnostics)?;
    let subject = report::Subject {
        name: &source.files[0].name,
        grammar: &grammar,
        settings: &settings,
        options,
        decisions: &decisions,
    };
    let wants_report = options.report.is_some() || settings.writes_report;
    products.report = wants_report.then(|| subject.text(diagnostics)).transpose()?;
    products.graph = options.graph.then(|| subject.graph(diagnostics)).transpose()?;
    #[cfg(feature = "html")]
    if options.html {
        products.html = Some(subject.html(diagnostics)?);
    }
    diagnostics.check()?;

    let (packed, layout);
    let machine = match &decisions {
        Decisions::Lr(table) => {
            let traces = options.trace || settings.traces;
            let is_idle = |rule| emit::may_skip(&grammar, semantics.as_ref(), traces, rule);
            packed = lr::pack(&grammar, table, &is_idle, diagnostics)?;
            Machine::Lr { table, packed: &packed }
        }
        Decisions::Ll(rewritten) => {
            let needs_value = |token| {
                semantics.as_ref().is_some_and(|semantics| semantics.needs_value(&grammar, token))
            };
            layout = ll::Layout::new(&grammar, rewritten, needs_value);
            Machine::Ll { rewritten, layout: &layout }
        }
    };
    let input = emit::Input {
        source,
        file: &file,
        grammar: &grammar,
        settings: &settings,
        options,
        advice: &Advice::check(&file, &grammar, &settings, options, machine, diagnostics)?,
        semantics: semantics.as_ref(),
        scanner: lex_file.zip(scanner.as_ref()),
    };
    Ok(finish(&input, machine, products))
}
