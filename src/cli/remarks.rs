//! Notes and warnings about options that were meant for Bison or Lex. They never fail the call,
//! even under `-Werror`, which applies only to the grammar.

use std::path::Path;

use super::arguments::Arguments;
use crate::diagnostics::{Category, Severity, Warnings};
use crate::source::{FileRole, Source};

pub fn of(
    arguments: &Arguments,
    libraries: &[&str],
    source: &Source,
    warnings: &Warnings,
) -> Vec<(Severity, String)> {
    let mut remarks = Vec::new();
    if warnings.shows(Category::Ignored) {
        let ignored = [arguments.bison.ignored(), arguments.lex.ignored()].concat();
        let notes = ignored.iter().map(|(option, why)| format!("{option} is ignored: {why}"));
        let notes = notes.chain(libraries.iter().map(|library| of_library(library)));
        remarks.extend(notes.map(|note| (Severity::Note, note)));
    }
    if warnings.shows(Category::Other) {
        let outputs = [arguments.output.as_ref(), arguments.token_file()];
        let names = outputs.into_iter().flatten().filter_map(|path| of_name(path));
        remarks.extend(names.map(|warning| (Severity::Warning, warning)));
        if arguments.debug && arguments.output.is_none() && source.find(FileRole::Grammar).is_none()
        {
            let warning = "`-t` is Yacc's, for tracing; Lex's `-t` is `-o -` here".to_owned();
            remarks.push((Severity::Warning, warning));
        }
    }
    remarks
}

fn of_library(option: &str) -> String {
    let effect = match option {
        "-ly" => "is read as `-l -y`",
        "-ll" => "is read as `-l`",
        _ => "is ignored",
    };
    format!("`{option}` {effect}: no library is needed, since rustc builds the output alone")
}

fn of_name(output: &Path) -> Option<String> {
    (crate::files::role_of(output) == Some(FileRole::C))
        .then(|| format!("{} will hold Rust, which a C compiler cannot read", output.display()))
}
