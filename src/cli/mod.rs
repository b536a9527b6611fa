//! The `lalrgen` command. It is not part of the library's interface.

mod arguments;
mod console;
mod directives;
mod inherited;
mod jobs;
mod paths;
mod remarks;
mod spellings;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};

use crate::diagnostics::{self, Severity};
#[cfg(feature = "lsp")]
use crate::editor::serve;
use crate::files::{self};
use crate::options::Options;
use crate::source::{FileRole, Source};
use arguments::Arguments;
use console::{print, print_error};
use directives::Definition;

/// Exits with 1 for an error in the input, and 2 for a wrong command line.
pub fn main() -> ExitCode {
    let mut command = Arguments::command();
    command.build();
    let call = spellings::respell(std::env::args_os().collect(), &command);
    let matches = command.get_matches_from(call.words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let definitions = directives::definitions(&arguments.bison, &matches);
    run(&arguments, &definitions, &call.libraries).map(ExitCode::from).unwrap_or_else(|message| {
        print_error(&diagnostics::unlocated(Severity::Error, &message, arguments.message_format));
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
    if let Some(fault) = options.fault().or_else(|| stream_conflict(arguments).map(str::to_owned)) {
        exit_with_usage_error(&fault);
    }
    if arguments.lsp {
        return serve(&options);
    }
    let mut source = read(arguments, &options)?;
    let directives = directives::text(&arguments.bison, definitions);
    if source.find(FileRole::Grammar).is_none() {
        if !directives.is_empty() {
            exit_with_usage_error(&format!(
                "the options for `{}` need a grammar",
                directives.trim_end()
            ));
        }
    } else if source.find(FileRole::Scanner).is_none() && !options.lex_settings.is_empty() {
        let name = options.lex_settings[0].0;
        exit_with_usage_error(&format!(
            "`--{name}` is Lex's option, and there is no .l file in this call"
        ));
    }
    for (severity, remark) in remarks::of(arguments, libraries, &source, &options.warnings) {
        print_error(&diagnostics::unlocated(severity, &remark, arguments.message_format));
    }
    let job = match (arguments.parse, arguments.sample) {
        (true, _) => jobs::parse,
        (_, Some(_)) => jobs::sample,
        _ => jobs::generate,
    };
    options.limits.with_stack(|| {
        reserve_heap();
        if !directives.is_empty() {
            directives::insert_into(&mut source, &directives, definitions, &options);
        }
        job(arguments, &mut source, &options)
    })?
}

fn exit_with_usage_error(fault: &str) -> ! {
    Arguments::command().error(ErrorKind::ArgumentConflict, fault).exit()
}

fn stream_conflict(arguments: &Arguments) -> Option<&'static str> {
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

/// glibc grows a thread's heap one page at a time, with a system call for each. Allocating a large
/// block, without touching it, grows the heap at once. glibc maps the first such block separately
/// and raises its threshold, so it takes a second one.
fn reserve_heap() {
    for _ in 0..2 {
        let mut block = Vec::<u8>::new();
        let _ = block.try_reserve_exact(24 << 20);
        std::hint::black_box(block);
    }
}
