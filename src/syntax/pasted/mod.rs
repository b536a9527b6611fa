//! Replaces the typographic characters in code that was pasted from a PDF, a web page or a word
//! processor: curly quotes, dashes, no-break spaces and ligatures. Comments and the contents of
//! strings are left alone.
//!
//! Outside a literal, such a character cannot be intended, so it is replaced. In a character token
//! or a pattern it may be intended. There it is replaced only if the same kind of character was
//! certainly pasted elsewhere, and otherwise it gets a warning.

mod quotes;
mod search;

pub use quotes::curly_quoted;

use lalrgen_runtime::internal::{as_typed, named_character};

use super::host::Dialect;
use crate::diagnostics::{Category, Diagnostics};
use crate::options::Options;
use crate::source::{FileRole, Source, Span};
use search::Finder;

pub struct TypesetCharacter {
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

/// Replaces the typographic characters in the source, and reports that it did.
pub fn mend(source: &mut Source, options: &Options, diagnostics: &mut Diagnostics) {
    let is_suspect = |character| as_typed(character).is_some();
    if source.text.is_ascii() || !(source.text.contains(is_suspect) || source.has_non_utf8_bytes())
    {
        return;
    }
    let program = super::read(source, options, &mut Diagnostics::default()).ok();
    let dialect = program.as_ref().map_or(Dialect::C, |program| program.dialect);
    let mut search = Finder::new(source, dialect);
    for file in source.files.iter().filter(|file| file.role != FileRole::Scanner) {
        search.around_patterns(file.span, program.as_ref().and_then(|one| one.grammar.as_ref()));
    }
    program.iter().flat_map(|program| &program.scanner).for_each(|file| search.scanner(file));
    let Finder { found, guesses, .. } = search;
    apply(source, found, &guesses, diagnostics);
}

/// The same for a file of C that has just been added. No other file's spans move.
#[cfg(feature = "port")]
pub fn mend_included(source: &mut Source, diagnostics: &mut Diagnostics) -> Span {
    let last = |source: &Source| source.files[source.files.len() - 1].span;
    let mut search = Finder::new(source, Dialect::C);
    search.code(last(source));
    let found = search.found;
    if !found.is_empty() {
        apply(source, found, &[], diagnostics);
    }
    last(source)
}

/// Makes the replacements. `guesses` has the literals whose meaning depends on a code page.
fn apply(
    source: &mut Source,
    mut found: Vec<TypesetCharacter>,
    guesses: &[Span],
    diagnostics: &mut Diagnostics,
) {
    let is_certain = |find: &&TypesetCharacter| find.certainty != Certainty::Doubtful;
    let is_quote = |typed: &str| matches!(typed, "'" | "\"");
    let mut pasted: Vec<&str> = found.iter().filter(is_certain).map(|find| find.typed).collect();
    pasted.sort_unstable();
    pasted.dedup();
    let is_replaced = |find: &TypesetCharacter| {
        pasted.iter().any(|&typed| typed == find.typed || is_quote(typed) && is_quote(find.typed))
    };
    found.sort_by_key(|find| find.at);

    let mut own = Diagnostics::default();
    for in_file in found.chunk_by(|a, b| source.file_of(a.at) == source.file_of(b.at)) {
        let (replaced, kept): (Vec<_>, Vec<_>) = in_file.iter().partition(|find| is_replaced(find));
        report_replaced(&replaced, &mut own);
        kept.iter().for_each(|find| warn_about_kept(find, &mut own));
    }
    if let Some(&span) = guesses.first() {
        let warning = own.warning(span, "this is not UTF-8, and is read as Windows-1252");
        warning.category(Category::Encoding).help("to be sure of it, save the file as UTF-8");
    }
    let edits: Vec<(Span, &str)> = found
        .iter()
        .filter(|find| is_replaced(find))
        .map(|find| (find.span(), find.typed))
        .collect();
    own.map_spans(source.replace(&edits));
    diagnostics.append(own);
}

fn report_replaced(found: &[&TypesetCharacter], diagnostics: &mut Diagnostics) {
    let Some(first) = found.first() else { return };
    let note = diagnostics.note(first.span(), "this file seems to be pasted from typeset text");
    note.category(Category::Encoding);
    let mut told = Vec::new();
    for find in found {
        if !told.contains(&(find.character, find.typed)) {
            told.push((find.character, find.typed));
            note.help(find.reading());
        }
    }
    for find in found.iter().filter(|find| find.certainty == Certainty::MinusOrDecrement) {
        let warning = diagnostics.warning(find.span(), find.reading());
        warning.category(Category::Encoding).label("it may have been `--`");
    }
}

fn warn_about_kept(find: &TypesetCharacter, diagnostics: &mut Diagnostics) {
    let name = named_character(find.character);
    let warning = diagnostics.warning(find.span(), format!("{name} stands for itself here"));
    warning.category(Category::Encoding).label(match find.typed {
        "" => "it cannot be seen".to_owned(),
        " " => "it is not a plain blank".to_owned(),
        typed => format!("it is not a plain `{typed}`"),
    });
    warning.help("if that is meant, write it as an escape, or say `-Wno-encoding`");
}

impl TypesetCharacter {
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
