//! C to safe Rust: from a grammar and a scanner with C in them to the same files with Rust.
//!
//! ```text
//! setup     what the directives say of the C that Bison and Flex would write
//! support   the manual's tables of what is honoured
//! read      those units, preprocessed, parsed and linked by `c`
//! plan      the choices that need the whole program
//! rewrite   the files' text, with each block written by `rust`
//! tidy      for `--port`, those functions again as rustc's lints want them
//! library   C's library, which the Rust imports, and gets when a parser is generated from it
//! ```

mod c;
mod library;
mod plan;
mod read;
mod rewrite;
mod rust;
mod setup;
mod support;
mod tidy;

use crate::diagnostics::{Diagnostics, Reported, Severity};
use crate::grammar::Grammar;
use crate::options::Options;
use crate::source::{Loader, Source};
use crate::syntax::Program;
use crate::translation::Translation;
use c::Refusal;
pub use library::supply::library_for;
use rust::{Layout, Writer};
use support::Findings;

/// `grammar` is that of `program`. Files that are included are added to `source`. Each place that
/// is refused gets a `compile_error!`.
pub fn translate(
    source: &mut Source,
    program: &Program,
    grammar: Option<&Grammar>,
    options: &Options,
    load: Loader<'_>,
    diagnostics: &mut Diagnostics,
) -> Result<Translation, Reported> {
    let mut missing = Vec::new();
    let translation =
        translate_found(source, program, grammar, options, load, &mut missing, diagnostics);
    let has_failed = diagnostics.check().is_err();
    missing.iter().for_each(|header| header.report(has_failed, diagnostics));
    translation
}

/// Goes on without the headers that are `missing`.
fn translate_found(
    source: &mut Source,
    program: &Program,
    grammar: Option<&Grammar>,
    options: &Options,
    load: Loader<'_>,
    missing: &mut Vec<read::MissingHeader>,
    diagnostics: &mut Diagnostics,
) -> Result<Translation, Reported> {
    let setup = setup::Setup::new(
        program.grammar.as_ref().zip(grammar),
        program.scanner.as_ref(),
        options,
        source,
    )
    .map_err(|refusal| report(refusal, Severity::Error, diagnostics))?;
    report_all(setup.findings(), source, diagnostics);
    let mut reading = read::read(&setup, source, load, missing)
        .map_err(|refusal| report(refusal, Severity::Error, diagnostics))?;
    let faults = std::mem::take(&mut reading.faults);
    let are_references_sound = faults.check();
    diagnostics.append(faults);
    are_references_sound?;

    reading.use_rust_text(&setup, source);
    let plan = plan::Plan::new(&setup, &reading);
    let layout = if options.port { Layout::Tidy } else { Layout::Matching };
    let mut writer = Writer::new(&reading.program, &plan, source, &reading.comments, layout);
    let files = rewrite::rewrite(&setup, source, &reading, &mut writer);
    let findings = Findings { refusals: writer.refusals, warnings: writer.warnings };
    report_all(findings, source, diagnostics);
    Ok(Translation(files))
}

fn report_all(findings: Findings, source: &Source, diagnostics: &mut Diagnostics) {
    for (refusals, severity) in
        [(findings.refusals, Severity::Error), (findings.warnings, Severity::Warning)]
    {
        for refusal in refusals {
            report(Refusal { span: source.clamp(refusal.span), ..refusal }, severity, diagnostics);
        }
    }
}

fn report(refusal: Refusal, severity: Severity, diagnostics: &mut Diagnostics) -> Reported {
    let diagnostic = diagnostics.add(severity, refusal.span, refusal.message);
    if let Some(help) = refusal.help {
        diagnostic.help(help);
    }
    if refusal.is_cause {
        diagnostic.show_first();
    }
    diagnostic.reported()
}
