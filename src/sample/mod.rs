//! `--sample`: seeded random sentences of a grammar.
//!
//! ```text
//! derivation   a tree that grows towards chosen rules, and is then completed at random
//! lexemes      text for each token, from a walk through the scanner's automaton
//! ```
//!
//! Precedence and conflicts make a parser refuse some derivations, or read them by other rules. So
//! the parser itself is run on each sentence: only those that it accepts are given, and only the
//! rules that it reduces count as covered.

mod derivation;
mod lexemes;
mod random;

use std::collections::HashSet;
use std::hash::BuildHasher;

use fnv::FnvBuildHasher;
use lalrgen_runtime::internal::json_string;

use crate::compiled::Compiled;
use crate::diagnostics::{Diagnostics, counted};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::interpret::{self, Recognizer};
use crate::source::Source;
use derivation::{Derivation, Productions};
use lexemes::Lexemes;
use random::Random;

/// How many derivations are drawn for one sentence before giving up.
const ATTEMPTS: usize = 40;
/// After so many a repeated sentence will do, since a language may have no others.
const ATTEMPTS_AT_NOVELTY: usize = 4;
const MOST_REMEMBERED: usize = 1 << 20;
/// A sentence is at most this many tokens longer than its chosen rules need.
const MOST_EXTRA_TOKENS: usize = 40;
/// How many rules one sentence aims at. Short sentences are tried first, since they are easier to
/// read and to debug, and longer ones only if there would be too many.
const RULES_PER_SENTENCE: [usize; 5] = [2, 8, 32, 256, 4096];

#[derive(Clone, Hash)]
pub struct Sentence {
    tokens: Vec<SymbolId>,
    /// If the grammar has a scanner.
    text: Option<String>,
}

/// Gives `count` sentences to `take`, or fewer if that answers `false`. Tells of the rules that
/// they leave out.
pub fn sentences(
    source: &Source,
    compiled: &Compiled,
    count: usize,
    seed: u64,
    take: &mut dyn FnMut(&Sentence) -> bool,
) -> Diagnostics {
    let grammar = &compiled.typed.grammar;
    let lexemes = compiled.text_scanner.as_ref().map(|scanner| Lexemes::new(grammar, scanner));
    let has_text = |token| lexemes.as_ref().is_none_or(|lexemes| lexemes.can_write(token));
    let productions = Productions::new(grammar, has_text);
    let mut diagnostics = Diagnostics::default();
    warn_of_tokens_without_text(grammar, has_text, &mut diagnostics);

    interpret::with_recognizer(source, compiled, |recognizer| {
        let (productions, lexemes) = (&productions, lexemes.as_ref());
        let (random, given) = (Random::new(seed), HashSet::new());
        let mut sampler = Sampler { productions, lexemes, recognizer, random, given };
        let cover = sampler.best_cover(count);
        cover.report(grammar, count, &mut diagnostics);
        for sentence in &cover.sentences {
            sampler.is_new(sentence);
        }
        let more = std::iter::from_fn(|| sampler.any_sentence(&cover.sentences));
        let _ = cover.sentences.iter().cloned().chain(more).take(count).all(|one| take(&one));
    });
    diagnostics
}

impl Sentence {
    /// As `--parse` reads it, or with `is_json` as an object. It ends in a line end.
    pub fn line(&self, grammar: &Grammar, is_json: bool) -> String {
        let word = |&token: &SymbolId| {
            grammar.symbols[token].identifier.as_deref().unwrap_or(grammar.name(token))
        };
        let words: Vec<&str> = self.tokens.iter().map(word).collect();
        if is_json {
            let tokens: Vec<String> = words.into_iter().map(json_string).collect();
            let text = self.text.as_ref().map(|text| format!(",\"text\":{}", json_string(text)));
            return format!("{{\"tokens\":[{}]{}}}\n", tokens.join(","), text.unwrap_or_default());
        }
        match &self.text {
            Some(text) if text.ends_with('\n') => text.clone(),
            Some(text) => format!("{text}\n"),
            None => words.join(" ") + "\n",
        }
    }
}

struct Sampler<'a> {
    productions: &'a Productions<'a>,
    lexemes: Option<&'a Lexemes<'a>>,
    recognizer: Recognizer<'a>,
    random: Random,
    /// The hashes of recent sentences.
    given: HashSet<u64>,
}

/// Sentences that were drawn to use every rule.
#[derive(Default)]
struct Cover {
    sentences: Vec<Sentence>,
    /// The rules that there were too few sentences for.
    left_over: Vec<RuleId>,
    /// The rules that the parser reduced in no attempt.
    given_up: Vec<RuleId>,
}

impl Sampler<'_> {
    fn best_cover(&mut self, count: usize) -> Cover {
        let missed = |cover: &Cover| cover.left_over.len() + cover.given_up.len();
        let mut best = self.cover(count, RULES_PER_SENTENCE[0]);
        for &quota in &RULES_PER_SENTENCE[1..] {
            if !best.left_over.is_empty() {
                best = std::cmp::min_by_key(best, self.cover(count, quota), missed);
            }
        }
        best
    }

    /// At most `count` sentences, each aimed at up to `quota` rules that no earlier one has.
    fn cover(&mut self, count: usize, quota: usize) -> Cover {
        let mut cover = Cover::default();
        let mut wanted = self.productions.innermost_first(&mut self.random);
        let mut is_covered = IndexVec::filled(false, self.productions.grammar.rules.len());
        while !wanted.is_empty() && cover.sentences.len() < count {
            match self.sentence_with(&wanted, quota) {
                Some((sentence, reductions)) => {
                    reductions.into_iter().for_each(|rule| is_covered[rule] = true);
                    wanted.retain(|&rule| !is_covered[rule]);
                    cover.sentences.push(sentence);
                }
                None => cover.given_up.push(wanted.remove(0)),
            }
        }
        cover.given_up.retain(|&rule| !is_covered[rule]);
        Cover { left_over: wanted, ..cover }
    }

    /// One that uses the first of the `wanted` rules, and as many of the next as fit.
    fn sentence_with(&mut self, wanted: &[RuleId], quota: usize) -> Option<Parsed> {
        (0..ATTEMPTS).find_map(|attempt| {
            // After a refusal the sentence gets shorter, and the rule gets other surroundings.
            let (quota, detour) = (quota >> (attempt / 2), attempt / 4);
            let mut derivation = Derivation::new(self.productions);
            derivation.graft(wanted[0], detour, &mut self.random);
            let others = wanted[1..].iter().take(4 * quota);
            let grafted = others.filter(|&&rule| derivation.graft(rule, 0, &mut self.random));
            grafted.take(quota.saturating_sub(1)).for_each(drop);
            let extra_tokens = self.random.below(MOST_EXTRA_TOKENS / 4) * (1 - attempt % 2);
            let parsed = self.parse(derivation, extra_tokens);
            parsed.filter(|(_, reductions)| reductions.contains(&wanted[0]))
        })
    }

    /// If the parser refuses every attempt, it is one of those that it is `known` to accept.
    fn any_sentence(&mut self, known: &[Sentence]) -> Option<Sentence> {
        let fallback = known.get(self.random.below(known.len().max(1)))?;
        let drawn = (0..ATTEMPTS).find_map(|attempt| {
            let extra_tokens = self.random.below(MOST_EXTRA_TOKENS + 1) >> (attempt / 8);
            let (sentence, _) = self.parse(Derivation::new(self.productions), extra_tokens)?;
            (self.is_new(&sentence) || attempt >= ATTEMPTS_AT_NOVELTY).then_some(sentence)
        });
        Some(drawn.unwrap_or_else(|| fallback.clone()))
    }

    /// Also remembers it.
    fn is_new(&mut self, sentence: &Sentence) -> bool {
        if self.given.len() == MOST_REMEMBERED {
            self.given.clear();
        }
        self.given.insert(FnvBuildHasher::default().hash_one(sentence))
    }

    /// Completes the derivation, and keeps its sentence if the parser accepts it.
    fn parse(&mut self, derivation: Derivation<'_>, extra_tokens: usize) -> Option<Parsed> {
        let tokens = derivation.complete(extra_tokens, &mut self.random);
        let reductions = (self.recognizer.reductions)(&tokens)?;
        let text = self.lexemes.map(|lexemes| lexemes.text(&tokens, &mut self.random));
        let is_accepted = text.as_deref().is_none_or(self.recognizer.accepts_text);
        is_accepted.then_some((Sentence { tokens, text }, reductions))
    }
}

/// A sentence, and the rules that the parser reduced in it.
type Parsed = (Sentence, Vec<RuleId>);

impl Cover {
    fn report(&self, grammar: &Grammar, count: usize, diagnostics: &mut Diagnostics) {
        if self.sentences.is_empty() && count > 0 {
            let span = grammar.symbols[grammar.starts[0].symbol].span;
            let error = diagnostics.error(span, "no sentence was found that the parser accepts");
            error.help(
                "each has `error` or a token without text, is too long, or is lost to a conflict",
            );
            return;
        }
        for &rule in &self.given_up {
            let message = "no sentence was found in which the parser reduces this rule";
            let warning = diagnostics.warning(grammar.rules[rule].symbols_span, message);
            warning.help("precedence, a conflict or the scanner may rule it out");
        }
        if let Some(&rule) = self.left_over.iter().min() {
            let missed = counted(self.left_over.len(), "rule");
            let message = format!("a sample of {} leaves out {missed}", counted(count, "sentence"));
            let warning = diagnostics.warning(grammar.rules[rule].symbols_span, message);
            warning.label("such as this").help("ask for more sentences");
        }
    }
}

fn warn_of_tokens_without_text(
    grammar: &Grammar,
    has_text: impl Fn(SymbolId) -> bool,
    diagnostics: &mut Diagnostics,
) {
    for token in grammar.input_tokens().filter(|&token| !has_text(token) && grammar.uses(token)) {
        let message = format!("no text is known for `{}`", grammar.name(token));
        let warning = diagnostics.warning(grammar.symbols[token].span, message);
        warning.label("the sample leaves out the rules that need it");
        warning.help("text is drawn only from patterns that give a token without running any code");
    }
}
