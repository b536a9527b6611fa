//! No macro of the program's that begins with `yy` or `YY` is passed over: it is honoured, or used by
//! the program itself, or gets a message.

use std::collections::{BTreeMap, HashMap};

use super::Slot;
use crate::port::c::Refusal;
use crate::port::c::preprocess::Unit;
use crate::port::c::token::{self, Kind as TokenKind};
use crate::port::setup::{Generator, Setup};
use crate::port::support::{self, Findings, Kind, Row, Verdict};
use crate::source::{Source, Span};

pub fn check(setup: &Setup<'_>, slots: &[Slot], units: &[Unit], source: &Source) -> Findings {
    // Each definition, with the generators in whose files it holds.
    let mut definitions: BTreeMap<(Span, &str), Vec<Generator>> = BTreeMap::new();
    for unit in units {
        let generators = generators_of(unit, slots);
        for (name, span) in unit.macros.all() {
            if support::is_generators(name) && span != setup.anchor {
                definitions.entry((span, name)).or_default().extend(&generators);
            }
        }
    }
    let mut findings = Findings::default();
    let mut mentions = None;
    for ((span, name), generators) in definitions {
        let what = format!("the macro `{name}`");
        let is_in_force = |row: Row| row.generator.is_some_and(|one| generators.contains(&one));
        match (support::find(Kind::Macro, name), support::find(Kind::Name, name)) {
            (Some(row), _) if is_in_force(row) => findings.judge(row, &what, span),
            (Some(_), _) => {}
            (None, Some(row @ Row { generator: Some(generator), .. }))
                if row.verdict == Verdict::Honoured && is_in_force(row) =>
            {
                let warning = Refusal::new(span, format!("{what} hides a name of {generator:?}'s"));
                findings
                    .warnings
                    .push(warning.help("it holds for your code, and not for the generated code"));
            }
            _ => {
                let mentions = mentions.get_or_insert_with(|| count_mentions(source));
                // One from the command line is not mentioned by its definition.
                if mentions.get(name).copied().unwrap_or(0) <= usize::from(!span.range().is_empty())
                {
                    let message =
                        format!("nothing uses {what}, and neither Bison nor Flex looks for it");
                    let help = support::suggest(Kind::Macro, name);
                    findings.warnings.push(Refusal { help, ..Refusal::new(span, message) });
                }
            }
        }
    }
    findings
}

fn generators_of(unit: &Unit, slots: &[Slot]) -> Vec<Generator> {
    let generator = |token: &token::Token| match token.kind {
        TokenKind::Marker(number) => match slots[number] {
            Slot::Parser => Some(Generator::Bison),
            Slot::Scanner => Some(Generator::Flex),
            _ => None,
        },
        _ => None,
    };
    unit.tokens.iter().filter_map(generator).collect()
}

/// How often each word stands in the files.
fn count_mentions(source: &Source) -> HashMap<&str, usize> {
    let mut counts = HashMap::new();
    let words = source.text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    for word in words.filter(|word| support::is_generators(word)) {
        *counts.entry(word).or_default() += 1;
    }
    counts
}
