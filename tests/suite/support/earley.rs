//! Earley's recogniser, as the oracle for what a plain grammar's language is.

use std::collections::BTreeSet;

use crate::support::grammars::Grammar;

pub type Rule = (char, Vec<char>);

/// `None` for a sentence. Otherwise the index of the first token that no sentence could have
/// there, and the tokens that one could, with `$` for the end.
pub fn first_error(grammar: &Grammar, sentence: &str) -> Option<(usize, BTreeSet<char>)> {
    first_error_from(&grammar.rules, &['S'], sentence)
}

/// Likewise, for what the symbols of `form` derive.
pub fn first_error_from(
    rules: &[Rule],
    form: &[char],
    sentence: &str,
) -> Option<(usize, BTreeSet<char>)> {
    let rules = [&[('^', [form, &['$']].concat())], rules].concat();
    let next = |&(rule, dot, _): &(usize, usize, usize)| rules[rule].1.get(dot).copied();
    let mut chart = vec![BTreeSet::from([(0, 0, 0)])];
    for (at, token) in sentence.chars().chain(['$']).enumerate() {
        let mut size = 0;
        while std::mem::replace(&mut size, chart[at].len()) != chart[at].len() {
            let wanted: BTreeSet<char> = chart[at].iter().filter_map(next).collect();
            let predicted = (0..rules.len()).filter(|&rule| wanted.contains(&rules[rule].0));
            let mut more: Vec<_> = predicted.map(|rule| (rule, 0, at)).collect();
            for done in chart[at].iter().filter(|item| next(item).is_none()) {
                let awaits = |parent: &&_| next(parent) == Some(rules[done.0].0);
                more.extend(chart[done.2].iter().filter(awaits).map(advanced));
            }
            chart[at].extend(more);
        }
        chart.push(
            chart[at].iter().filter(|item| next(item) == Some(token)).map(advanced).collect(),
        );
        if chart[at + 1].is_empty() {
            return Some((
                at,
                chart[at]
                    .iter()
                    .filter_map(next)
                    .filter(|symbol| !symbol.is_ascii_uppercase())
                    .collect(),
            ));
        }
    }
    None
}

fn advanced(&(rule, dot, origin): &(usize, usize, usize)) -> (usize, usize, usize) {
    (rule, dot + 1, origin)
}
