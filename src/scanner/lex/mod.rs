//! Builds the scanner of a Lex file. Its rules keep the order of the file.

mod classes;
mod expansion;
mod options;
mod pattern;

pub use options::ScannerOptions;

use super::{Draft, Scanner};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::source::Source;
use crate::syntax::host::{self, Dialect};
use crate::syntax::{Text, lex};

pub fn build(
    source: &Source,
    file: &lex::File,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Scanner, Reported> {
    let switches = ScannerOptions::read(file, diagnostics);
    check_names(file.conditions.iter().map(|condition| &condition.name), diagnostics);
    check_names(file.definitions.iter().map(|definition| &definition.name), diagnostics);

    let mut reader = pattern::Reader::new(source, file, &switches, limits);
    let mut draft = Draft::new(switches, file.conditions.len());
    for rule in &file.rules {
        let conditions = conditions_of(file, rule, diagnostics);
        match (!rule.is_for_the_end()).then(|| reader.read(&rule.pattern, diagnostics)) {
            Some(Ok(pattern)) => draft.add(&pattern, conditions),
            _ if reader.is_exhausted() => break,
            _ => draft.add_unmatched(),
        }
    }
    let end_rules = end_rules(file, diagnostics);
    diagnostics.check()?;

    let mut is_silent = false;
    for (rule, written) in draft.rules[1..].iter_mut().zip(&file.rules).rev() {
        is_silent = written.action.as_ref().map_or(is_silent, does_nothing);
        rule.is_silent = is_silent;
    }
    let scanner = draft.finish(end_rules, limits).map_err(|rule| {
        let span = file.rules.get(rule - 1).map_or(file.separator, |rule| rule.pattern.span);
        let error = limits.exceeded(Limit::ScannerStates).report("the scanner", span, diagnostics);
        error.label("this pattern has the largest part in it").reported()
    })?;
    warn_about_unmatched_rules(&scanner, file, diagnostics);
    Ok(scanner)
}

fn warn_about_unmatched_rules(scanner: &Scanner, file: &lex::File, diagnostics: &mut Diagnostics) {
    // An explicit default rule is good practice, even if it can never match.
    let is_default = |rule: &lex::Rule| {
        matches!(&rule.conditions[..], [all] if all.text == "*") && rule.pattern.text == ".|\\n"
    };
    let count = file.rules.len() - usize::from(file.rules.last().is_some_and(is_default));
    for (written, rule) in file.rules[..count].iter().zip(&scanner.rules[1..]) {
        if !rule.can_win && !written.is_for_the_end() {
            let warning = diagnostics
                .warning(written.pattern.span, "this rule can never match")
                .category(Category::Useless);
            warning.help("the longest match wins, and of those the first rule");
        }
    }
}

/// Warns about a start condition that has a token's name. Both are constants of one module, and as
/// in C the name means the start condition.
pub fn warn_about_hidden_tokens(
    file: &lex::File,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    for Text { text, span } in file.conditions.iter().map(|condition| &condition.name) {
        if grammar.tokens().any(|token| grammar.symbols[token].identifier.as_ref() == Some(text)) {
            let warning = diagnostics.warning(*span, format!("`{text}` is also a token"));
            warning
                .help(format!("in code, `{text}` is the start condition and `{text}_` the token"));
        }
    }
}

fn does_nothing(action: &Text) -> bool {
    host::tokens(&action.text, Dialect::Rust).all(|token| matches!(token.text, "{" | "}" | ";"))
}

fn check_names<'f>(names: impl Iterator<Item = &'f Text>, diagnostics: &mut Diagnostics) {
    let mut seen = std::collections::HashMap::new();
    for name in names {
        if let Some(first) = seen.insert(&name.text, name.span) {
            let error = diagnostics.error(name.span, format!("`{}` is declared twice", name.text));
            if first.start < first.end {
                error.also(first, "first here");
            }
        }
    }
}

/// The numbers of the start conditions in which a rule applies.
fn conditions_of(file: &lex::File, rule: &lex::Rule, diagnostics: &mut Diagnostics) -> Vec<usize> {
    let declared = || file.conditions.iter().map(|condition| condition.name.text.as_str());
    for name in &rule.conditions {
        if name.text != "*" && !declared().any(|declared| declared == name.text) {
            let error =
                diagnostics.error(name.span, format!("`{}` is no start condition", name.text));
            error.suggest(&name.text, declared()).help("declare one with `%s` or `%x`");
        }
    }
    let applies = |condition: &lex::Condition| match &rule.conditions[..] {
        [] => !condition.is_exclusive,
        names => names.iter().any(|name| name.text == "*" || name.text == condition.name.text),
    };
    (0..file.conditions.len()).filter(|&number| applies(&file.conditions[number])).collect()
}

/// The `<<EOF>>` rule of each start condition. One that names no condition applies to all that have
/// no other, even exclusive ones.
fn end_rules(file: &lex::File, diagnostics: &mut Diagnostics) -> Vec<usize> {
    let mut end_rules = vec![0; file.conditions.len()];
    let mut rules: Vec<_> =
        file.rules.iter().zip(1..).filter(|rule| rule.0.is_for_the_end()).collect();
    rules.sort_by_key(|rule| rule.0.conditions.is_empty());
    for (rule, number) in rules {
        let mut conditions = match rule.conditions.is_empty() {
            true => (0..end_rules.len()).collect(),
            false => conditions_of(file, rule, &mut Diagnostics::default()),
        };
        conditions.retain(|&condition| end_rules[condition] == 0);
        if conditions.is_empty() {
            let warning = diagnostics
                .warning(rule.pattern.span, "this rule can never match")
                .category(Category::Useless);
            warning.label("its start conditions have `<<EOF>>` rules already");
        }
        conditions.into_iter().for_each(|condition| end_rules[condition] = number);
    }
    end_rules
}

/// What each rule matches, without its trailing context. Errors are left for `build` to report.
#[cfg(feature = "port")]
pub fn lex_patterns(
    source: &Source,
    file: &lex::File,
    limits: &Limits,
) -> Vec<Option<super::Regex>> {
    let unreported = &mut Diagnostics::default();
    let options = ScannerOptions::read(file, unreported);
    let mut reader = pattern::Reader::new(source, file, &options, limits);
    let read = |rule: &lex::Rule| match rule.is_for_the_end() || reader.is_exhausted() {
        true => None,
        false => Some(reader.read(&rule.pattern, unreported).ok()?.head),
    };
    file.rules.iter().map(read).collect()
}
