//! What of Bison, Flex and C's library is honoured. The tables are those of the manual's pages, read
//! as they stand there, so that the two cannot disagree.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::c::Refusal;
use super::setup::Generator;
use crate::diagnostics::closest;
use crate::source::{Source, Span};

const PAGE: &str = include_str!("../../docs/bison-and-flex.md");
pub const LIBRARY_PAGE: &str = include_str!("../../docs/c-library.md");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// What a program uses, or a directive.
    Name,
    /// What a program defines.
    Macro,
    /// Of `%define`.
    Variable,
    /// Of `%option`.
    Option,
    /// A function or a variable of C's library.
    Library,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Honoured,
    Warning,
    Refused,
}

#[derive(Clone, Copy)]
pub struct Row {
    /// None for the library.
    pub generator: Option<Generator>,
    pub verdict: Verdict,
    pub note: &'static str,
}

/// The errors and the warnings that a check has found.
#[derive(Default)]
pub struct Findings {
    pub refusals: Vec<Refusal>,
    pub warnings: Vec<Refusal>,
}

static ROWS: LazyLock<HashMap<(Kind, &str), Row>> = LazyLock::new(|| rows().collect());

/// Each name in a row `| names | verdict | note |`.
pub fn rows() -> impl Iterator<Item = ((Kind, &'static str), Row)> {
    const KINDS: [(&str, Kind); 3] =
        [("`#define ", Kind::Macro), ("`%define ", Kind::Variable), ("`%option ", Kind::Option)];
    let (of_bison, of_flex) = PAGE.split_once("\n## Flex").expect("the page has this heading");
    let lines = |text: &'static str, generator| text.lines().map(move |line| (line, generator));
    let (of_c, _) =
        LIBRARY_PAGE.split_once("\n## The C++ library").expect("the page has this heading");
    let all = lines(of_bison, Some(Generator::Bison))
        .chain(lines(of_flex, Some(Generator::Flex)))
        .chain(lines(of_c, None));
    all.filter(|(line, _)| line.starts_with("| `")).flat_map(|(line, generator)| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let verdict = match cells[2] {
            "yes" | "no effect" => Verdict::Honoured,
            "warning" => Verdict::Warning,
            "refused" => Verdict::Refused,
            other => unreachable!("the page has no verdict `{other}`"),
        };
        let marked =
            KINDS.iter().find_map(|(mark, kind)| Some((cells[1].strip_prefix(mark)?, *kind)));
        let (names, kind) = marked
            .unwrap_or((cells[1], if generator.is_some() { Kind::Name } else { Kind::Library }));
        let row = Row { generator, verdict, note: cells[3] };
        names.split(", ").map(move |name| ((kind, name.trim_matches('`')), row))
    })
}

pub fn find(kind: Kind, name: &str) -> Option<Row> {
    ROWS.get(&(kind, name)).copied()
}

/// The name of this kind that `name` may be a slip for.
pub fn suggest(kind: Kind, name: &str) -> Option<String> {
    let known = ROWS.iter().filter(|(key, row)| key.0 == kind && row.verdict != Verdict::Refused);
    closest(name, known.map(|(key, _)| key.1)).map(|meant| format!("did you mean `{meant}`?"))
}

/// Says what the tables know of a name that is not declared or not defined.
pub fn explain(name: &str, refusal: Refusal) -> Refusal {
    match find(Kind::Name, name).or(find(Kind::Library, name)) {
        Some(row) if row.verdict == Verdict::Refused => {
            Refusal::unsupported(refusal.span, &format!("`{name}`"), &row.help())
        }
        Some(row @ Row { generator: Some(generator), .. }) if is_generators(name) => {
            refusal.help(format!("it is {generator:?}'s: {}", row.help()))
        }
        None if is_generators(name) => match suggest(Kind::Name, name) {
            Some(suggestion) => refusal.help(suggestion),
            None => refusal.help("if it is one of Bison's or Flex's internals, do without it"),
        },
        _ => refusal,
    }
}

/// The remedy for a program that needs a scanner, if one lies beside its grammar.
pub fn name_the_scanner(source: &Source) -> Option<String> {
    let (grammar, first) = (&source.files[0].name, source.scanners_nearby.first()?);
    let others = match &source.scanners_nearby[1..] {
        [] => String::new(),
        others => format!(" (or {})", others.join(", ")),
    };
    Some(format!("name the scanner too: `lalrgen {grammar} {first}`{others}"))
}

/// Whether the name is one of those that Bison and Flex keep for themselves.
pub fn is_generators(name: &str) -> bool {
    name.starts_with("yy") || name.starts_with("YY")
}

impl Row {
    /// The note, in the manner of a message.
    pub fn help(&self) -> String {
        let note = self.note.trim_end_matches('.');
        match note.starts_with("Bison") || note.starts_with("Flex") {
            true => note.to_owned(),
            false => note
                .chars()
                .take(1)
                .flat_map(char::to_lowercase)
                .chain(note.chars().skip(1))
                .collect(),
        }
    }
}

impl Findings {
    /// `what` stands at `span`, and has this row.
    pub fn judge(&mut self, row: Row, what: &str, span: Span) {
        match row.verdict {
            Verdict::Honoured => {}
            Verdict::Warning => {
                let warning = Refusal::new(span, format!("{what} will not have its effect"));
                self.warnings.push(warning.help(row.help()));
            }
            Verdict::Refused => self.refusals.push(Refusal::unsupported(span, what, &row.help())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_has_one_row_and_each_complaint_a_remedy() {
        assert_eq!(rows().count(), ROWS.len());
        for ((_, name), row) in rows() {
            assert!(!name.is_empty() && !name.contains([' ', '`']), "{name}");
            assert!(row.verdict == Verdict::Honoured || !row.note.is_empty(), "{name}");
        }
    }

    #[test]
    fn what_a_prefix_renames_may_be_a_macro() {
        for name in [Generator::Bison, Generator::Flex].iter().flat_map(|one| one.linked_names()) {
            assert_eq!(
                find(Kind::Macro, name).map(|row| row.verdict),
                Some(Verdict::Honoured),
                "{name}"
            );
        }
    }
}
