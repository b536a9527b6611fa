//! Earley's recogniser, as the oracle for what a plain grammar's language is.

use std::collections::BTreeSet;

use crate::grammars::Grammar;

/// `None` for a sentence. Otherwise the index of the first token that no sentence could have
/// there, and the tokens that one could, with `$` for the end.
pub fn first_error(grammar: &Grammar, sentence: &str) -> Option<(usize, BTreeSet<char>)> {
    let rules = [&[('^', vec!['S', '$'])], &grammar.rules[..]].concat();
    let next = |&(rule, dot, _): &(usize, usize, usize)| rules[rule].1.get(dot).copied();
    let mut chart = vec![BTreeSet::from([(0, 0, 0)])];
    for (at, token) in sentence.chars().chain(['$']).enumerate() {
        let mut size = 0;
        while std::mem::replace(&mut size, chart[at].len()) != chart[at].len() {
            for item in chart[at].clone() {
                let more: Vec<_> = match next(&item) {
                    Some(symbol) => (0..rules.len())
                        .filter(|&rule| rules[rule].0 == symbol)
                        .map(|rule| (rule, 0, at))
                        .collect(),
                    None => chart[item.2]
                        .iter()
                        .filter(|parent| next(parent) == Some(rules[item.0].0))
                        .map(advanced)
                        .collect(),
                };
                chart[at].extend(more);
            }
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
