//! Undoes what a PDF, a web page or a word processor has done to code: curly quotes, dashes,
//! no-break spaces and ligatures. Comments and the insides of strings stay as they are.
//!
//! Outside a literal such a character can mean nothing else, so it is replaced. As a character
//! token or in a pattern it may be meant, so there it is replaced only if the code shows that its
//! kind was pasted, and otherwise gets a warning.

mod quotes;
mod search;

pub use quotes::curly_quoted;

use lalrgen_runtime::internal::{as_typed, named_character};

use super::host::Dialect;
use crate::diagnostics::{Category, Diagnostics};
use crate::options::Options;
use crate::source::{FileRole, Source, Span};
use search::Search;

pub struct Find {
    at: usize,
    character: char,
    typed: &'static str,
    certainty: Certainty,
}

#[derive(Clone, Copy, PartialEq)]
enum Certainty {
    Certain,
    /// It may be meant as it stands.
    Doubtful,
    /// A dash before a name, in C.
    MinusOrDecrement,
}

/// Rewrites the files of a call, and says so.
pub fn mend(source: &mut Source, options: &Options, diagnostics: &mut Diagnostics) {
    let is_suspect = |character| as_typed(character).is_some();
    if source.text.is_ascii() || !(source.text.contains(is_suspect) || source.has_guesses()) {
        return;
    }
    let program = super::read(source, options, &mut Diagnostics::default()).ok();
    let dialect = program.as_ref().map_or(Dialect::C, |program| program.dialect);
    let mut search = Search::new(source, dialect);
    for file in source.files.iter().filter(|file| file.role != FileRole::Scanner) {
        search.around_patterns(file.span, program.as_ref().and_then(|one| one.grammar.as_ref()));
    }
    program.iter().flat_map(|program| &program.scanner).for_each(|file| search.scanner(file));
    let Search { finds, guesses, .. } = search;
    apply(source, finds, &guesses, diagnostics);
}

/// The same for a file of C that has just been added. No other file's spans move.
#[cfg(feature = "port")]
pub fn mend_included(source: &mut Source, diagnostics: &mut Diagnostics) -> Span {
    let last = |source: &Source| source.files[source.files.len() - 1].span;
    let mut search = Search::new(source, Dialect::C);
    search.code(last(source));
    let finds = search.finds;
    if !finds.is_empty() {
        apply(source, finds, &[], diagnostics);
    }
    last(source)
}

/// Replaces what is to be replaced. `guesses` are the literals that depend on a code page.
fn apply(
    source: &mut Source,
    mut finds: Vec<Find>,
    guesses: &[Span],
    diagnostics: &mut Diagnostics,
) {
    let is_certain = |find: &&Find| find.certainty != Certainty::Doubtful;
    let is_quote = |typed: &str| matches!(typed, "'" | "\"");
    let mut pasted: Vec<&str> = finds.iter().filter(is_certain).map(|find| find.typed).collect();
    pasted.sort_unstable();
    pasted.dedup();
    let is_replaced = |find: &Find| {
        pasted.iter().any(|&typed| typed == find.typed || is_quote(typed) && is_quote(find.typed))
    };
    finds.sort_by_key(|find| find.at);

    let mut own = Diagnostics::default();
    for in_file in finds.chunk_by(|a, b| source.file_of(a.at) == source.file_of(b.at)) {
        let (replaced, kept): (Vec<_>, Vec<_>) = in_file.iter().partition(|find| is_replaced(find));
        tell_of_replaced(&replaced, &mut own);
        kept.iter().for_each(|find| warn_of_kept(find, &mut own));
    }
    if let Some(&span) = guesses.first() {
        let warning = own.warning(span, "this is not UTF-8, and is read as Windows-1252");
        warning.category(Category::Encoding).help("to be sure of it, save the file as UTF-8");
    }
    let edits: Vec<(Span, &str)> = finds
        .iter()
        .filter(|find| is_replaced(find))
        .map(|find| (find.span(), find.typed))
        .collect();
    own.map_spans(source.replace(&edits));
    diagnostics.append(own);
}

fn tell_of_replaced(finds: &[&Find], diagnostics: &mut Diagnostics) {
    let Some(first) = finds.first() else { return };
    let note = diagnostics.note(first.span(), "this file seems to be pasted from typeset text");
    note.category(Category::Encoding);
    let mut told = Vec::new();
    for find in finds {
        if !told.contains(&(find.character, find.typed)) {
            told.push((find.character, find.typed));
            note.help(find.reading());
        }
    }
    for find in finds.iter().filter(|find| find.certainty == Certainty::MinusOrDecrement) {
        let warning = diagnostics.warning(find.span(), find.reading());
        warning.category(Category::Encoding).label("it may have been `--`");
    }
}

fn warn_of_kept(find: &Find, diagnostics: &mut Diagnostics) {
    let name = named_character(find.character);
    let warning = diagnostics.warning(find.span(), format!("{name} stands for itself here"));
    warning.category(Category::Encoding).label(match find.typed {
        "" => "it cannot be seen".to_owned(),
        " " => "it is not a plain blank".to_owned(),
        typed => format!("it is not a plain `{typed}`"),
    });
    warning.help("if that is meant, write it as an escape, or say `-Wno-encoding`");
}

impl Find {
    fn span(&self) -> Span {
        Span::new(self.at, self.at + self.character.len_utf8())
    }

    fn reading(&self) -> String {
        let name = named_character(self.character);
        match self.typed {
            "" => format!("{name} is left out"),
            " " => format!("{name} is read as a blank"),
            typed => format!("{name} is read as `{typed}`"),
        }
    }
}
