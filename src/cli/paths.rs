//! What a call's outputs are called.

use std::ffi::OsStr;
use std::path::PathBuf;

use super::arguments::Arguments;
use crate::files::Kind;
use crate::source::{FileRole, Source};

/// Whether `-o -` sends the parser to standard output.
pub fn is_streamed(arguments: &Arguments) -> bool {
    arguments.output.as_ref().is_some_and(|output| output.as_os_str() == "-")
}

pub fn of(kind: Kind, arguments: &Arguments, source: &Source) -> PathBuf {
    let joined =
        |stem: &OsStr, suffix: &str| PathBuf::from([stem, suffix.as_ref()].join(OsStr::new("")));
    let after_input = |role: FileRole, suffix: &str| {
        let input = source.find(role).unwrap_or(&source.files[0]);
        joined(input.path.file_stem().unwrap_or_default(), suffix)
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
        Kind::TokenNumbers => of(Kind::Parser, arguments, source).with_extension("tokens.rs"),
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
