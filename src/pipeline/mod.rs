//! The passes in order. Nothing here touches a file.

mod c_library;
#[cfg(feature = "lsp")]
pub mod editing;
mod foreign;
mod jobs;
mod products;
mod rewritten;
mod scanning;

pub use jobs::generate;
pub use products::Products;
#[cfg(feature = "cli")]
pub use rewritten::in_memory;

use crate::advice::Advice;
use crate::compiled::Compiled;
use crate::cst::{self, CstPlan};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, Settings};
use crate::options::Options;
use crate::source::{Source, Span};
use crate::syntax::{self, File, Program};
use crate::{analysis, grammar, inlining, machine, report};

/// From the text of the files to their syntax.
pub fn read(
    source: &mut Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Program, Reported> {
    syntax::pasted::mend(source, options, diagnostics);
    syntax::read(source, options, diagnostics)
}

/// From syntax to a parser that can be written or run. Reports are added to `products` on the
/// way, since a fault in an action does not keep the automaton from being built and shown.
pub fn compile(
    source: &Source,
    program: Program,
    options: &Options,
    products: &mut Products,
) -> Result<Compiled, Reported> {
    let diagnostics = &mut products.diagnostics;
    let file = program.grammar.ok_or_else(|| report_missing_grammar(diagnostics))?;
    let keeps_code = analysis::keeps_code(&file, options);
    let kept_lex_file = program.scanner.as_ref().filter(|_| keeps_code);

    let (grammar, settings) = plain_rules(&file, keeps_code, options, diagnostics)?;
    let is_sound = diagnostics.check();
    let typed = analysis::analyse(&file, kept_lex_file, grammar, settings, options, diagnostics);
    let (grammar, settings) = (&typed.grammar, &typed.settings);
    let (scanner, text_scanner) =
        scanning::scanners(source, &file, program.scanner, &typed, options, diagnostics);
    is_sound?;

    let mut decisions = machine::decide(&file, grammar, settings, options, diagnostics)?;
    let name = &source.files[0].name;
    products.add_reports(&report::Subject {
        name,
        grammar,
        settings,
        options,
        decisions: &decisions,
    })?;
    let diagnostics = &mut products.diagnostics;
    diagnostics.check()?;

    let subject = cst::Subject { file: &file, grammar, settings, scanner: text_scanner.as_ref() };
    let mut cst = CstPlan::if_needed(&subject, options, diagnostics)?;
    let is_idle_in_tree = |rule| cst.as_ref().is_some_and(|plan| plan.may_skip(rule));
    machine::order_states(&mut decisions, &file, &typed, options);
    let machine = machine::encode(decisions, &typed, &is_idle_in_tree, options, diagnostics)?;
    if let Some(plan) = cst.as_mut().filter(|_| options.is_lossless()) {
        plan.make_resilient(&file, &machine, diagnostics);
    }
    let advice = Advice::check(&file, grammar, settings, options, &machine, diagnostics)?;
    Ok(Compiled { typed, scanner, text_scanner, machine, cst, advice })
}

/// The rules that the automaton is built from, with shorthands lowered and inlining done.
fn plain_rules(
    file: &File,
    keeps_code: bool,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<(Grammar, Settings), Reported> {
    let mut settings = Settings::read(file, keeps_code, diagnostics);
    settings.apply_overrides(options);
    let grammar = Grammar::check(file, &options.limits, diagnostics)?;
    grammar::glr::check(file, &grammar, &settings, options, diagnostics);
    Ok((inlining::inline(grammar, file.dialect, &settings, options, diagnostics)?, settings))
}

fn report_missing_grammar(diagnostics: &mut Diagnostics) -> Reported {
    diagnostics.error(Span::default(), "this is a scanner, and the call needs a grammar").reported()
}
