//! From a Lex file to a checked scanner.
//!
//! ```text
//! Switches::read   what `%option` says
//! pattern::read    each pattern as a tree over sets of bytes, with definitions expanded
//! Nfa::add         Thompson's construction
//! Dfa::build       the subset construction, over classes of bytes that no pattern tells apart
//! ```
//!
//! Rules are numbered from 1 in the order of the file. The next number is the default rule's.

mod bytes;
mod dfa;
mod expansion;
mod nfa;
mod pattern;
mod regex;
mod switches;

pub use dfa::Dfa;
pub use switches::Switches;

use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::source::Source;
use crate::syntax::host::{self, Dialect};
use crate::syntax::{Text, lex};
use bytes::ByteSet;
use nfa::{Direction, Nfa, NodeId};
use regex::Regex;

pub struct Scanner {
    pub switches: Switches,
    /// Each condition has two of its starts: within a line, and at the start of one.
    pub dfa: Dfa,
    /// By number, so the first is no rule.
    pub rules: Vec<Rule>,
    /// For each condition, its `<<EOF>>` rule, or 0.
    pub end_rules: Vec<usize>,
    /// Whether an action says `REJECT`.
    pub rejects: bool,
}

#[derive(Default)]
pub struct Rule {
    /// Whether its action does nothing.
    pub is_silent: bool,
    pub may_hold_newline: bool,
    pub trail: Trail,
}

/// How to tell a match from the trailing context that was matched with it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Trail {
    #[default]
    None,
    /// The context always has this many bytes.
    Fixed(usize),
    /// The automaton's start with this index reads the match, and the next one reads the
    /// context backwards.
    Variable(usize),
}

pub fn build(
    source: &Source,
    file: &lex::File,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Scanner, Reported> {
    let switches = Switches::read(file, diagnostics);
    check_names(file.conditions.iter().map(|condition| &condition.name), diagnostics);
    check_names(file.definitions.iter().map(|definition| &definition.name), diagnostics);

    let mut nfa = Nfa::default();
    let mut starts: Vec<Vec<NodeId>> = vec![Vec::new(); 2 * file.conditions.len()];
    let mut rules = vec![Rule::default()];
    let mut reader = pattern::Reader::new(source, file, switches.ignores_case, limits);
    for (written, number) in file.rules.iter().zip(1..) {
        let mut rule = Rule::default();
        let conditions = conditions_of(file, written, diagnostics);
        let pattern =
            (!written.is_for_the_end()).then(|| reader.read(&written.pattern, diagnostics));
        if let Some(Ok(pattern)) = pattern {
            let parts: Vec<&Regex> = [&pattern.head].into_iter().chain(&pattern.tail).collect();
            let entry = nfa.add(&parts, Direction::Forward, number);
            for first in conditions.into_iter().map(|condition| 2 * condition) {
                starts[first].extend((!pattern.is_anchored).then_some(entry));
                starts[first + 1].push(entry);
            }
            rule.may_hold_newline = pattern.head.may_hold(b'\n');
            rule.trail = match pattern.tail.as_ref().map(|tail| (tail, tail.fixed_length())) {
                None => Trail::None,
                Some((_, Some(length))) => Trail::Fixed(length),
                Some((tail, None)) => {
                    starts.push(vec![nfa.add(&[&pattern.head], Direction::Forward, number)]);
                    starts.push(vec![nfa.add(&[tail], Direction::Backward, number)]);
                    Trail::Variable(starts.len() - 2)
                }
            };
        } else if reader.is_exhausted() {
            break;
        }
        rules.push(rule);
    }
    let end_rules = end_rules(file, diagnostics);
    diagnostics.check()?;

    let mut is_silent = false;
    for (rule, written) in rules[1..].iter_mut().zip(&file.rules).rev() {
        is_silent = written.action.as_ref().map_or(is_silent, does_nothing);
        rule.is_silent = is_silent;
    }
    let default = nfa.add(&[&Regex::Byte(ByteSet::ALL)], Direction::Forward, rules.len());
    starts[..2 * file.conditions.len()].iter_mut().for_each(|start| start.push(default));
    rules.push(Rule { may_hold_newline: true, ..Rule::default() });

    let dfa = Dfa::build(&nfa, &starts, limits[Limit::ScannerStates]).map_err(|rule| {
        let span = file.rules.get(rule - 1).map_or(file.separator, |rule| rule.pattern.span);
        let error = limits.exceeded(Limit::ScannerStates).report("the scanner", span, diagnostics);
        error.label("this pattern has the largest part in it").reported()
    })?;
    let rejects = file.rules.iter().filter_map(|rule| rule.action.as_ref()).any(|action| {
        host::tokens(&action.text, Dialect::Rust).any(|token| token.text == "REJECT")
    });
    let scanner = Scanner { switches, dfa, rules, end_rules, rejects };
    scanner.warn_of_unmatched_rules(file, diagnostics);
    Ok(scanner)
}

impl Scanner {
    fn warn_of_unmatched_rules(&self, file: &lex::File, diagnostics: &mut Diagnostics) {
        let mut is_matched = vec![false; self.rules.len()];
        for state in self.dfa.reached_from(2 * file.conditions.len()) {
            let winners =
                self.dfa.accepts[state].iter().take(if self.rejects { usize::MAX } else { 1 });
            winners.for_each(|&rule| is_matched[rule] = true);
        }
        for (rule, &is_matched) in file.rules.iter().zip(&is_matched[1..]) {
            if !is_matched && !rule.is_for_the_end() {
                let warning = diagnostics
                    .warning(rule.pattern.span, "this rule can never match")
                    .category(Category::Useless);
                warning.help("the longest match wins, and of those the first rule");
            }
        }
    }
}

/// Both are constants of one module. As in C, the name is the start condition's.
pub fn warn_of_hidden_tokens(file: &lex::File, grammar: &Grammar, diagnostics: &mut Diagnostics) {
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

/// A rule that names no condition is for all that have no other, exclusive ones too.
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
