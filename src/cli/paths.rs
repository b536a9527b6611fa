//! Chooses the names of the output files.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use crate::files::{self, Kind};
use crate::source::{FileRole, Source};

/// Whether the parser goes to standard output.
pub fn is_streamed(arguments: &Arguments) -> bool {
    let names_stream = |output| is_standard_output(output) && !arguments.check;
    let output = arguments.output.as_deref();
    output.is_some_and(|output| output.as_os_str() == "-" || names_stream(output))
}

/// Such a path must not be opened again, because that would lose the shell's position in the file
/// behind it.
pub fn is_standard_output(path: &Path) -> bool {
    ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

pub fn of(kind: Kind, arguments: &Arguments, source: &Source) -> PathBuf {
    let joined =
        |stem: &OsStr, suffix: &str| PathBuf::from([stem, suffix.as_ref()].join(OsStr::new("")));
    let after_input = |role: FileRole, suffix: &str| {
        let input = source.find(role).unwrap_or(&source.files[0]);
        let stem = match input.role {
            _ if input.path != Path::new(files::STANDARD_INPUT) => input.path.file_stem(),
            FileRole::Scanner => Some("lex.yy".as_ref()),
            _ => Some("y.tab".as_ref()),
        };
        joined(stem.unwrap_or_default(), suffix)
    };
    let here = |suffix: &str| after_input(FileRole::Grammar, suffix);
    let as_in_yacc =
        |suffix: &str| joined(arguments.file_prefix.as_deref().unwrap_or("y".as_ref()), suffix);
    let output = arguments.output.clone().filter(|_| !is_streamed(arguments));
    match kind {
        Kind::Parser if arguments.yacc || arguments.file_prefix.is_some() => {
            output.unwrap_or_else(|| as_in_yacc(".tab.rs"))
        }
        Kind::Parser => output.unwrap_or_else(|| here(".rs")),
        Kind::TokenNumbers => match arguments.token_file() {
            Some(path) => path.clone(),
            None => of(Kind::Parser, arguments, source).with_extension("tokens.rs"),
        },
        Kind::Report => arguments.report_file.clone().unwrap_or_else(|| as_in_yacc(".output")),
        Kind::Graph => arguments.graph.clone().flatten().unwrap_or_else(|| here(".dot")),
        Kind::Html => arguments.html.clone().flatten().unwrap_or_else(|| here(".html")),
        // `-o` names the grammar, and the scanner goes beside it.
        Kind::Ported(role @ FileRole::Scanner) => {
            output.map_or_else(|| after_input(role, "_rs.l"), |path| path.with_extension("l"))
        }
        Kind::Ported(_) => output.unwrap_or_else(|| here("_rs.y")),
    }
}
