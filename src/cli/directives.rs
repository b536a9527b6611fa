//! `-D`, `-F` and Bison's other options that stand for a directive. Each is written into the text
//! of the grammar, on the line of its first `%%`, so that messages show it and a port keeps it.

use clap::ArgMatches;

use super::inherited::BisonArguments;
use crate::diagnostics::Diagnostics;
use crate::options::Options;
use crate::source::{Source, Span};
use crate::syntax::host::{self, Dialect};
use crate::syntax::{self, DeclarationKind, File, Text};

/// `NAME=VALUE`, with the value as a directive would have it.
#[derive(Clone)]
pub struct Definition {
    name: String,
    value: String,
    is_forced: bool,
}

impl Definition {
    pub fn read(text: &str) -> Result<Definition, &'static str> {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        if !is_keyword(name) {
            return Err("it must begin with the name of a variable, such as `parse.error`");
        }
        let is_delimited = value.starts_with(['{', '"']);
        let is_whole = value.is_empty() || is_keyword(value) || is_delimited;
        let value = if is_whole { value.to_owned() } else { format!("{{{value}}}") };
        let length = match value.chars().next() {
            Some('{') => host::block_end(&value[1..], Dialect::Rust).map(|end| end + 2),
            Some('"') => host::quoted(&value, "\"", false),
            _ => Some(value.len()),
        };
        if length != Some(value.len()) || value.contains(['\n', '\r']) {
            return Err("the value must be one line, and its braces or quotes must match");
        }
        Ok(Definition { name: name.replace('_', "-"), value, is_forced: false })
    }
}

fn is_keyword(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
}

/// As in Bison, only the last `-D` or `-F` of each name counts.
pub fn definitions(arguments: &BisonArguments, matches: &ArgMatches) -> Vec<Definition> {
    let mut all = Vec::new();
    for (option, given, is_forced) in
        [("define", &arguments.define, false), ("force_define", &arguments.force_define, true)]
    {
        let places = matches.indices_of(option).into_iter().flatten();
        all.extend(
            places.zip(given).map(|(at, one)| (at, Definition { is_forced, ..one.clone() })),
        );
    }
    all.sort_by_key(|(at, _)| *at);
    let mut last: Vec<Definition> = Vec::new();
    for (_, definition) in all {
        last.retain(|earlier| earlier.name != definition.name);
        last.push(definition);
    }
    last
}

/// The directives that the options stand for, each with a blank after it.
pub fn text(arguments: &BisonArguments, definitions: &[Definition]) -> String {
    let defined = definitions.iter().map(|one| format!("%define {} {}", one.name, one.value));
    let others = [
        arguments.locations.then(|| "%locations".to_owned()),
        arguments.token_table.then(|| "%token-table".to_owned()),
        arguments.language.as_ref().map(|name| format!("%language \"{name}\"")),
        arguments.skeleton.as_ref().map(|name| format!("%skeleton \"{name}\"")),
    ];
    defined.chain(others.into_iter().flatten()).map(|one| one.trim_end().to_owned() + " ").collect()
}

/// Inserts the directives into the grammar. One that cannot be parsed is left alone, and the passes
/// report why.
pub fn insert_into(source: &mut Source, text: &str, definitions: &[Definition], options: &Options) {
    let program = syntax::read(source, options, &mut Diagnostics::default());
    let Some(file) = program.ok().and_then(|program| program.grammar) else { return };
    let mut edits: Vec<(Span, String)> = Vec::new();
    for extent in overridden(&file, definitions, &source.text) {
        // Line by line, since no line may move.
        let mut start = extent.start;
        for line in source.text[extent.range()].split('\n') {
            edits.push((Span::new(start, start + line.len()), String::new()));
            start += line.len() + 1;
        }
    }
    // The edit includes the `%%`, so that it does not move the start of the file if that is where
    // the `%%` is.
    let separator = &source.text[file.separator.range()];
    if separator == "%%" {
        edits.push((file.separator, format!("/* From the command line: */ {text}{separator}")));
    }
    edits.retain(|(span, _)| span.start < span.end);
    edits.sort();
    let edits: Vec<(Span, &str)> = edits.iter().map(|(span, new)| (*span, new.as_str())).collect();
    _ = source.replace(&edits);
}

/// Each `%define` of the file that a `-F` replaces.
fn overridden(file: &File, definitions: &[Definition], text: &str) -> Vec<Span> {
    let is_forced = |variable: &Text| {
        definitions.iter().any(|one| one.is_forced && one.name == variable.text.replace('_', "-"))
    };
    let extents = file.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Define { variable, value } if is_forced(variable) => {
            let last = value.as_ref().unwrap_or(variable).span;
            let closer = usize::from(text[..last.start].ends_with(['{', '"']));
            Some(Span::new(declaration.span.start, last.end + closer))
        }
        _ => None,
    });
    extents.collect()
}
