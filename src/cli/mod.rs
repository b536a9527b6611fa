//! The `lalrgen` command. It is not part of the library's interface.

mod arguments;
mod directives;
mod inherited;
mod paths;
mod remarks;
mod spellings;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};
use lalrgen_runtime::internal::SentenceFormat;

use crate::diagnostics::{self, Severity};
#[cfg(feature = "lsp")]
use crate::editor::serve;
use crate::files::{self, Kind};
use crate::options::Options;
use crate::pipeline::{self, Products};
use crate::source::{FileRole, Source, Span};
use crate::{interpret, sample};
use arguments::{Arguments, Color, Format};
use directives::Definition;

/// Exits with 1 for a fault in the input, and 2 for a wrong call.
pub fn main() -> ExitCode {
    let mut command = Arguments::command();
    command.build();
    let call = spellings::respell(std::env::args_os().collect(), &command);
    let matches = command.get_matches_from(call.words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let definitions = directives::definitions(&arguments.bison, &matches);
    run(&arguments, &definitions, &call.libraries).map(ExitCode::from).unwrap_or_else(|message| {
        complain(&diagnostics::unlocated(Severity::Error, &message, arguments.message_format));
        ExitCode::FAILURE
    })
}

fn run(
    arguments: &Arguments,
    definitions: &[Definition],
    libraries: &[&str],
) -> Result<u8, String> {
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "lalrgen", &mut script);
        return print(&script).map(|()| 0);
    }
    let options = arguments.options();
    if let Some(fault) = options.fault().or_else(|| fault_of_streams(arguments).map(str::to_owned))
    {
        refuse_call(&fault);
    }
    if arguments.lsp {
        return serve(&options);
    }
    let mut source = read(arguments, &options)?;
    let directives = directives::text(&arguments.bison, definitions);
    if source.find(FileRole::Grammar).is_none() {
        if !directives.is_empty() {
            refuse_call(&format!("the options for `{}` need a grammar", directives.trim_end()));
        }
    } else if source.find(FileRole::Scanner).is_none() && !options.lex_settings.is_empty() {
        let name = options.lex_settings[0].0;
        refuse_call(&format!("`--{name}` is Lex's option, and there is no .l file in this call"));
    }
    for (severity, remark) in remarks::of(arguments, libraries, &source, &options.warnings) {
        complain(&diagnostics::unlocated(severity, &remark, arguments.message_format));
    }
    let job = match (arguments.parse, arguments.sample) {
        (true, _) => parse,
        (_, Some(_)) => sample,
        _ => generate,
    };
    options.limits.with_stack(|| {
        widen_heap();
        if !directives.is_empty() {
            directives::write_in(&mut source, &directives, definitions, &options);
        }
        job(arguments, &mut source, &options)
    })?
}

fn refuse_call(fault: &str) -> ! {
    Arguments::command().error(ErrorKind::ArgumentConflict, fault).exit()
}

fn fault_of_streams(arguments: &Arguments) -> Option<&'static str> {
    match arguments.inputs().filter(|path| path.as_os_str() == "-").count() {
        2.. => Some("standard input can be only one of the files"),
        1 if arguments.parse => Some("`--parse` reads standard input, so no file can be `-`"),
        _ if arguments.check && paths::is_streamed(arguments) => {
            Some("`--check` needs a file to compare with, and `-o -` names none")
        }
        _ => None,
    }
}

/// `-` is the grammar, unless there is another, or an option of Lex has no other scanner.
fn read(arguments: &Arguments, options: &Options) -> Result<Source, String> {
    let first = arguments.grammar.as_ref().expect("clap requires it");
    let has = |role| arguments.inputs().any(|path| files::role_of(path) == Some(role));
    let has_grammar =
        has(FileRole::Grammar) || (files::role_of(first).is_none() && first.as_os_str() != "-");
    let is_scanner = has_grammar || (arguments.lex.is_any_given() && !has(FileRole::Scanner));
    let piped = if is_scanner { FileRole::Scanner } else { FileRole::Grammar };
    files::read_with_pipe(first, &arguments.others, Some(piped), &options.limits)
}

#[cfg(not(feature = "lsp"))]
fn serve(_: &Options) -> Result<u8, String> {
    let remedy = "`cargo install lalrgen --features lsp` installs it";
    Err(format!("this lalrgen was built without its language server; {remedy}"))
}

/// glibc grows a thread's heap by a page at a time, with a system call for each. A large block that
/// is never touched does it at once. The first is mapped apart, and teaches glibc to keep the next.
fn widen_heap() {
    for _ in 0..2 {
        let mut block = Vec::<u8>::new();
        let _ = block.try_reserve_exact(24 << 20);
        std::hint::black_box(block);
    }
}

fn generate(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let mut products =
        pipeline::generate(source, options, &mut |path| files::load(path, &options.limits));
    deliver(arguments, source, options, &mut products)
}

fn parse(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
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
    match (deliver(arguments, source, options, &mut products)?, compiled) {
        (0, Some(compiled)) => {
            Ok(interpret::run(source, &compiled, format, io::stdin().lock(), io::stdout()))
        }
        (status, _) => Ok(status),
    }
}

fn sample(arguments: &Arguments, source: &mut Source, options: &Options) -> Result<u8, String> {
    let (compiled, mut products, origins) = pipeline::in_memory(source, true, options);
    let status = deliver(arguments, source, options, &mut products)?;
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
    deliver(arguments, source, options, &mut Products { diagnostics, ..Products::default() })
}

/// Shows the messages, writes or checks the files, and gives the exit status.
fn deliver(
    arguments: &Arguments,
    source: &Source,
    options: &Options,
    products: &mut Products,
) -> Result<u8, String> {
    products.apply_warning_levels(&options.warnings);
    let (form, color) = (arguments.message_format, has_color(arguments.color));
    complain(&products.diagnostics.render(source, Severity::Note, form, color));

    let outputs = files::outputs(products, |kind| paths::of(kind, arguments, source));
    let has_failed = products.diagnostics.check().is_err();
    if arguments.check {
        let faults = files::check(&outputs);
        faults.iter().for_each(|it| complain(&diagnostics::unlocated(Severity::Error, it, form)));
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

fn has_color(choice: Color) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    let is_fit =
        io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb";
    choice == Color::Always || (choice == Color::Auto && is_fit)
}

fn print(text: &[u8]) -> Result<(), String> {
    check_output(io::stdout().write_all(text).and_then(|()| io::stdout().flush()))
}

/// A reader that has seen enough, as `head` has, is no fault.
fn check_output(written: io::Result<()>) -> Result<(), String> {
    match written {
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
