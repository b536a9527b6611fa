//! The three things that the command can do with a grammar: generate a parser, parse, or sample.

use super::arguments::{Arguments, Format};
use super::console::{check_output, has_color, print, print_error};
use super::paths;
use crate::diagnostics::{self, Severity};
use crate::files::{self, Kind};
use crate::options::Options;
use crate::pipeline::{self, Products};
use crate::source::{FileRole, Source, Span};
use crate::{interpret, sample};
use lalrgen_runtime::internal::SentenceFormat;
use std::io::{self, Write};

pub fn generate(
    arguments: &Arguments,
    source: &mut Source,
    options: &Options,
) -> Result<u8, String> {
    let mut products =
        pipeline::generate(source, options, &mut |path| files::load(path, &options.limits));
    write_outputs(arguments, source, options, &mut products)
}

pub fn parse(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let format = SentenceFormat {
        json: arguments.format == Some(Format::Json),
        trace: arguments.trace,
        is_one_text: arguments.text,
    };
    let (compiled, mut products, _) = pipeline::in_memory(source, arguments.text, options);
    let has_scanner = compiled.as_ref().map(|compiled| compiled.text_scanner.is_some());
    if let (true, Some(false)) = (arguments.text, has_scanner) {
        let error = products.diagnostics.error(Span::default(), "`--text` needs a scanner");
        error.help("give the tokens patterns, as in `%token NUMBER /[0-9]+/`, or name a .l file");
    } else if let (false, Some(file)) = (arguments.text, source.find(FileRole::Scanner)) {
        let start = Span::new(file.span.start, file.span.start);
        let warning = products
            .diagnostics
            .warning(start, "`--parse` reads the names of tokens, and not through this scanner");
        warning.help("`--parse --text` reads a text");
    }
    match (write_outputs(arguments, source, options, &mut products)?, compiled) {
        (0, Some(compiled)) => {
            Ok(interpret::run(source, &compiled, format, io::stdin().lock(), io::stdout()))
        }
        (status, _) => Ok(status),
    }
}

pub fn sample(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let (compiled, mut products, origins) = pipeline::in_memory(source, true, options);
    let status = write_outputs(arguments, source, options, &mut products)?;
    let Some(compiled) = compiled.filter(|_| status == 0) else { return Ok(status) };

    let (count, seed) = (arguments.sample.unwrap_or(0), arguments.seed.unwrap_or(0));
    let is_json = arguments.format == Some(Format::Json);
    let (mut output, mut written) = (io::BufWriter::new(io::stdout()), Ok(()));
    let mut diagnostics = sample::sentences(source, &compiled, count, seed, &mut |sentence| {
        written = output.write_all(sentence.line(&compiled.typed.grammar, is_json).as_bytes());
        written.is_ok()
    });
    diagnostics.map_spans(|span| origins.of(span, source));
    check_output(written.and_then(|()| output.flush()))?;
    write_outputs(arguments, source, options, &mut Products { diagnostics, ..Products::default() })
}

/// Shows the messages, writes or checks the files, and returns the exit status.
fn write_outputs(
    arguments: &Arguments,
    source: &Source,
    options: &Options,
    products: &mut Products,
) -> Result<u8, String> {
    products.apply_warning_levels(&options.warnings);
    let (form, color) = (arguments.message_format, has_color(arguments.color));
    print_error(&products.diagnostics.render(source, Severity::Note, form, color));

    let outputs = files::outputs(products, |kind| paths::of(kind, arguments, source));
    let has_failed = products.diagnostics.check().is_err();
    if arguments.check {
        let faults = files::check(&outputs);
        faults
            .iter()
            .for_each(|it| print_error(&diagnostics::unlocated(Severity::Error, it, form)));
        return Ok(u8::from(has_failed || !faults.is_empty()));
    }
    if arguments.bison.writes_nothing() {
        return Ok(u8::from(has_failed));
    }
    let (streamed, filed): (Vec<_>, Vec<_>) = outputs.into_iter().partition(|output| {
        let is_main = matches!(output.kind, Kind::Parser | Kind::Ported(_));
        (is_main && paths::is_streamed(arguments)) || paths::is_standard_output(&output.path)
    });
    files::write(&filed, source, arguments.force)?;
    let texts = streamed.iter().map(|output| output.text);
    texts.chain(products.classification.as_deref()).try_for_each(|text| print(text.as_bytes()))?;
    Ok(u8::from(has_failed))
}
