//! The grammars that are written out for every generator, each with a long input.

use std::collections::HashMap;
use std::fs::File;
use std::path::Path;

use crate::dialects::{Actions, Dialects};
use crate::workloads::{self, Grammar, Random, Rule, Sentences};
use crate::workshop::{LALRGEN, Workshop, program};

/// Ends each sentence of a grammar whose sentences are not lists already.
const SEPARATOR: &str = "END_OF_SENTENCE";

pub struct Language {
    pub grammar: Grammar,
    /// The input is sentences of this symbol, no higher than `height`, with `after` after each.
    part: String,
    height: usize,
    after: &'static [&'static str],
}

impl Language {
    pub fn c() -> Language {
        let grammar = Grammar::read(workloads::C);
        Language { grammar, part: "external".to_owned(), height: 100, after: &[] }
    }

    pub fn json() -> Language {
        Language::repeated(Grammar::read(&program("json.y")), "object", 40)
    }

    /// A real grammar. With no weights, only a low tree keeps a sentence short.
    pub fn real(path: &Path) -> Language {
        let text = std::fs::read(path).unwrap();
        let grammar = Grammar::read(&String::from_utf8_lossy(&text));
        // Later rules of the start symbol tend to be side doors.
        let part = match &grammar.rules[0].right[..] {
            [only] => only.clone(),
            _ => grammar.rules[0].left.clone(),
        };
        Language::repeated(grammar, &part, 10)
    }

    fn repeated(grammar: Grammar, part: &str, height: usize) -> Language {
        let start = &grammar.rules[0].left;
        let list =
            [Rule::new("sentences", &[]), Rule::new("sentences", &["sentences", start, SEPARATOR])];
        Language {
            part: part.to_owned(),
            grammar: Grammar::new([&list[..], &grammar.rules].concat(), grammar.precedences),
            height,
            after: &[SEPARATOR],
        }
    }

    /// About `length` tokens, as their indexes in the grammar's list.
    pub fn input(&self, workshop: &Workshop, length: usize) -> Vec<u16> {
        let (sentences, mut random) = (Sentences::new(&self.grammar), Random::new(1));
        let (mut drawn, mut total) = (Vec::new(), 0);
        while total < length {
            let sentence = sentences.derive(&self.part, self.height, &mut random);
            total += sentence.len() + self.after.len();
            drawn.push([&sentence, self.after].concat());
        }
        if !self.grammar.precedences.is_empty() {
            self.keep_valid(workshop, &mut drawn);
        }
        let codes: HashMap<&str, u16> =
            self.grammar.tokens.iter().map(String::as_str).zip(0..).collect();
        drawn.iter().flatten().map(|token| codes[token]).collect()
    }

    /// Precedence rules out some derivations, such as `a < b < c`.
    fn keep_valid(&self, workshop: &Workshop, drawn: &mut Vec<Vec<&str>>) {
        workshop.write("sieve.y", Dialects::new(&self.grammar, Actions::Counting).lalrgen());
        workshop.write("drawn", drawn.iter().map(|one| one.join(" ") + "\n").collect::<String>());
        let mut sieve = workshop.command(&[LALRGEN, "sieve.y", "--parse", "--format=json"]);
        let answers = sieve.stdin(File::open(workshop.0.join("drawn")).unwrap()).output().unwrap();
        let answers = String::from_utf8(answers.stdout).unwrap();
        let mut answers = answers.lines();
        drawn.retain(|_| answers.next().expect("an answer").contains("\"errors\":[]"));
    }
}
