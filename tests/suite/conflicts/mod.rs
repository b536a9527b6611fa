//! Tests the LR constructions, and the messages, reports and pictures about conflicts.

mod classes;
mod examples;
mod family;
mod fixes;
mod naive;
mod output;
mod pictures;

use crate::support::grammars::Grammar;
use crate::support::random::Random;

/// Without actions. Every fourth is made to need the lookaheads that LALR(1) mixes up.
fn random_grammar(random: &mut Random, is_plain: bool) -> Grammar {
    match random.below(4) {
        0 => Grammar::with_contexts(random, is_plain),
        _ => Grammar::random(random, is_plain),
    }
}

fn text(grammar: &Grammar) -> String {
    grammar.text(|_| String::new())
}
