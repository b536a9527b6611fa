//! The `lalrgen` command. It is not part of the library's interface.

mod arguments;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use lalrgen_runtime::internal::SentenceFormat;

use crate::diagnostics::Severity;
use crate::files::{self, Output};
use crate::interpret;
use crate::options::Options;
use crate::pipeline::{self, Products};
use crate::source::{FileRole, Source};
use arguments::{Arguments, Format};

/// Exits with 1 for a fault in the input, and 2 for a wrong call.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let options = arguments.options();
    if let Some(fault) = options.fault() {
        Arguments::command().error(ErrorKind::ArgumentConflict, fault).exit();
    }
    let run = if arguments.parse { parse } else { generate };
    let source = files::read(&arguments.grammar, &arguments.others, &options.limits);
    match source.and_then(|mut source| {
        options.limits.with_stack(|| run(&arguments, &mut source, &options))?
    }) {
        Ok(status) => status.into(),
        Err(message) => {
            complain(&format!("error: {message}\n"));
            ExitCode::FAILURE
        }
    }
}

fn generate(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let products =
        pipeline::generate(source, options, &mut |path| files::load(path, &options.limits));
    deliver(arguments, source, &products)?;
    Ok(u8::from(products.diagnostics.check().is_err()))
}

fn parse(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let format =
        SentenceFormat { json: arguments.format == Some(Format::Json), trace: arguments.trace };
    let mut products = Products::default();
    let status = pipeline::run(source, options, &mut products, |input, machine, products| {
        deliver(arguments, source, products).map(|()| interpret::run(input, machine, format))
    });
    status.unwrap_or_else(|_| deliver(arguments, source, &products).map(|()| 1))
}

/// Shows the messages and writes the files.
fn deliver(arguments: &Arguments, source: &Source, products: &Products) -> Result<(), String> {
    let color = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    complain(&products.diagnostics.render(source, Severity::Note, color));

    let is_guarded = !arguments.force;
    let mut streamed = products.classification.clone().unwrap_or_default();
    let mut texts = vec![
        (products.report.as_ref(), arguments.report_path(), false),
        (products.graph.as_ref(), arguments.graph_path(), false),
        (products.html.as_ref(), arguments.html_path(), false),
        (
            products.token_numbers.as_ref(),
            arguments.parser_path().with_extension("tokens.rs"),
            is_guarded,
        ),
    ];
    let ported = products.ported.iter().filter_map(|(role, text)| {
        let extension = if *role == FileRole::Scanner { "l" } else { "y" };
        Some((text, arguments.ported_path(&source.find(*role)?.path, extension)))
    });
    for (text, path) in
        products.parser.iter().map(|text| (text, arguments.parser_path())).chain(ported)
    {
        match arguments.writes_to_standard_output() {
            true => streamed += text,
            false => texts.push((Some(text), path, is_guarded)),
        }
    }
    let outputs = texts
        .into_iter()
        .filter_map(|(text, path, is_guarded)| Some(Output { path, text: text?, is_guarded }));
    files::write(&outputs.collect::<Vec<_>>(), source)?;
    match io::stdout().write_all(streamed.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

fn complain(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}
