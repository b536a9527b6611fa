//! A prefix, or a macro such as `#define yyparse read_sum`, gives a generator's functions and
//! variables other names. Here they get their usual ones back, so that nothing later need know.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Slot;
use crate::port::c::Refusal;
use crate::port::c::preprocess::Unit;
use crate::port::c::token::{Kind, Token};
use crate::port::setup::{Generator, Setup};

/// A name that is a macro in a generated file.
struct Rename {
    generator: Generator,
    usual: String,
    new: Rc<str>,
}

/// Gives what cannot be undone.
pub fn undo(setup: &Setup<'_>, slots: &[Slot], units: &mut [Unit]) -> Vec<Refusal> {
    let mut refusals = Vec::new();
    let mut renames = Vec::new();
    for unit in units.iter_mut() {
        while let Some((generator, probe)) = take_probe(slots, &mut unit.tokens) {
            for tokens in probe.chunk_by(|_, next| next.kind != Kind::String) {
                let usual = tokens[0].text.trim_matches('"').to_owned();
                match &tokens[1..] {
                    [same] if same.is(&usual) => {}
                    [new] if new.kind == Kind::Word => {
                        renames.push(Rename { generator, usual, new: new.text.clone() })
                    }
                    // The generated code calls it, and the macro is expanded there.
                    _ if generator.calls(&usual) => {}
                    _ => refusals.push(Refusal::unsupported(
                        unit.macros.definition(&usual).unwrap_or(setup.anchor),
                        &format!("this macro `{usual}`"),
                        "it can only stand for another name",
                    )),
                }
            }
        }
    }
    // Flex may have got the parser's prefix from its command line.
    if let (Some(prefix), Some(_), None) =
        (setup.prefix(Generator::Bison), setup.scanner, setup.prefix(Generator::Flex))
    {
        renames.extend(Generator::Flex.linked_names().map(|usual| Rename {
            generator: Generator::Bison,
            usual: usual.to_owned(),
            new: format!("{prefix}{}", &usual[2..]).into(),
        }));
    }
    if !renames.is_empty() {
        let replacements = replacements(setup, &renames, &defined_functions(units));
        let words = units.iter_mut().flat_map(|unit| &mut unit.tokens);
        for word in words.filter(|token| token.kind == Kind::Word) {
            if let Some(text) = replacements.get(&word.text) {
                word.text = text.clone();
            }
        }
    }
    refusals
}

/// Removes the tokens that show what the names stand for: each name as a string, and its expansion.
fn take_probe(slots: &[Slot], tokens: &mut Vec<Token>) -> Option<(Generator, Vec<Token>)> {
    let (start, generator) =
        tokens.iter().enumerate().find_map(|(at, token)| match token.kind {
            Kind::Marker(number) => match slots[number] {
                Slot::Renames(generator) => Some((at, generator)),
                _ => None,
            },
            _ => None,
        })?;
    let inside =
        tokens[start + 1..].iter().position(|token| matches!(token.kind, Kind::Marker(_)))?;
    Some((generator, tokens.drain(start..start + inside + 2).skip(1).take(inside).collect()))
}

fn replacements(
    setup: &Setup<'_>,
    renames: &[Rename],
    functions: &HashSet<Rc<str>>,
) -> HashMap<Rc<str>, Rc<str>> {
    let is_by_prefix = |rename: &Rename| {
        setup.prefix(rename.generator).is_some_and(|prefix| {
            rename.new.strip_prefix(prefix) == rename.usual.strip_prefix("yy")
        })
    };
    let (defined, others): (Vec<&Rename>, Vec<&Rename>) =
        renames.iter().partition(|rename| rename.generator.defines(&rename.usual));
    let mut replacements = HashMap::new();
    for rename in defined {
        replacements.insert(rename.new.clone(), rename.usual.as_str().into());
        // The author has put the usual name to another use.
        if !is_by_prefix(rename) || functions.contains(&*rename.usual) {
            let own = format!("own_{}", rename.usual);
            replacements.insert(rename.usual.as_str().into(), own.into());
        }
    }
    for rename in others.into_iter().filter(|rename| is_by_prefix(rename)) {
        let is_taken = functions.contains(&*rename.usual)
            || (setup.scanner.is_some() && Generator::Flex.defines(&rename.usual));
        let name = match is_taken && functions.contains(&rename.new) {
            // The generated parser would take a function with its prefix for the one to call.
            true => format!("own_{}", rename.new),
            false => rename.usual.clone(),
        };
        replacements.entry(rename.new.clone()).or_insert(name.into());
    }
    replacements
}

/// The names that stand before `(...)` and a body, or the declarations of an old definition.
fn defined_functions(units: &[Unit]) -> HashSet<Rc<str>> {
    let mut found = HashSet::new();
    for unit in units {
        let (mut depth, mut name) = (0, None);
        for pair in unit.tokens.windows(2) {
            let (token, next) = (&pair[0], &pair[1]);
            if depth == 0 && token.kind == Kind::Word && next.is("(") {
                name = Some(token.text.clone());
            }
            depth += i32::from(token.is("(") || token.is("{"));
            depth -= i32::from(token.is(")") || token.is("}"));
            let goes_on = next.is("{") || (next.kind == Kind::Word && !next.is("__attribute__"));
            if depth == 0 && token.is(")") && goes_on {
                found.extend(name.take());
            }
        }
    }
    found
}
