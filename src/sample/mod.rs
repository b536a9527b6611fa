//! `--sample`: seeded random sentences of a grammar.
//!
//! ```text
//! derivation   a tree that grows towards chosen rules, and is then completed at random
//! lexemes      text for each token, from a walk through the scanner's automaton
//! ```
//!
//! Precedence and conflicts can make the parser reject a derivation, or parse it by other rules. So
//! the parser is run on each sentence. Only the sentences that it accepts are kept, and only the
//! rules that it reduces count as covered. If it accepts none at all, the grammar's own sentences
//! are given with a warning.

mod derivation;
mod lexemes;
mod messages;
pub mod random;

use std::collections::HashSet;
use std::hash::BuildHasher;

use fnv::FnvBuildHasher;
use lalrgen_runtime::internal::json_string;

use crate::compiled::Compiled;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::interpret::{self, Recognizer};
use crate::source::Source;
use derivation::{Derivation, UsableRules};
use lexemes::LexemeWriter;
use messages::Rejection;
use random::Random;

/// How many derivations are drawn for one sentence before giving up.
const ATTEMPTS: usize = 40;
/// After this many attempts a repeated sentence is accepted, since the language may have no others.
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

/// Passes `count` sentences to `take`, or fewer if it returns `false`. Returns messages about the
/// rules that the sentences do not cover.
pub fn sentences(
    source: &Source,
    compiled: &Compiled,
    count: usize,
    seed: u64,
    take: &mut dyn FnMut(&Sentence) -> bool,
) -> Diagnostics {
    let grammar = &compiled.typed.grammar;
    let lexemes = compiled.text_scanner.as_ref().map(|scanner| LexemeWriter::new(grammar, scanner));
    let has_text = |token| lexemes.as_ref().is_none_or(|lexemes| lexemes.can_write(token));
    let usable = UsableRules::new(grammar, has_text);
    let mut diagnostics = Diagnostics::default();
    messages::warn_about_tokens_without_text(grammar, has_text, &mut diagnostics);

    interpret::with_recognizer(source, compiled, |recognizer| {
        let (usable, lexemes) = (&usable, lexemes.as_ref());
        let (random, given) = (Random::new(seed), HashSet::new());
        let mut sampler = Sampler { usable, lexemes, recognizer: Some(recognizer), random, given };
        let mut cover = sampler.best_cover(count);
        if let (true, Some(&rule)) = (cover.sentences.is_empty(), cover.given_up.first()) {
            let cause = sampler.cause_of_rejection(rule);
            messages::warn_that_all_are_rejected(grammar, cause, &mut diagnostics);
            sampler.recognizer = None;
            cover = sampler.best_cover(count);
        }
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
    /// The sentence as a line that `--parse` reads, or as a line of JSON.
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
    usable: &'a UsableRules<'a>,
    lexemes: Option<&'a LexemeWriter<'a>>,
    /// `None` if the sentences are not checked by the parser.
    recognizer: Option<Recognizer<'a>>,
    random: Random,
    /// The hashes of recent sentences.
    given: HashSet<u64>,
}

/// Sentences that were drawn to use every rule.
#[derive(Default)]
struct Coverage {
    sentences: Vec<Sentence>,
    /// The rules that there were too few sentences for.
    left_over: Vec<RuleId>,
    /// The rules that the parser reduced in no attempt.
    given_up: Vec<RuleId>,
}

impl Sampler<'_> {
    fn best_cover(&mut self, count: usize) -> Coverage {
        let missed = |cover: &Coverage| cover.left_over.len() + cover.given_up.len();
        let mut best = self.cover(count, RULES_PER_SENTENCE[0]);
        for &quota in &RULES_PER_SENTENCE[1..] {
            if !best.left_over.is_empty() {
                best = std::cmp::min_by_key(best, self.cover(count, quota), missed);
            }
        }
        best
    }

    /// At most `count` sentences, each aimed at up to `quota` rules that no earlier one has.
    fn cover(&mut self, count: usize, quota: usize) -> Coverage {
        let mut cover = Coverage::default();
        let mut wanted = self.usable.innermost_first(&mut self.random);
        let mut is_covered = IndexVec::filled(false, self.usable.grammar.rules.len());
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
        Coverage { left_over: wanted, ..cover }
    }

    /// A sentence that uses the first of the `wanted` rules, and as many of the next as fit.
    fn sentence_with(&mut self, wanted: &[RuleId], quota: usize) -> Option<Parsed> {
        (0..ATTEMPTS).find_map(|attempt| {
            // After a refusal the sentence gets shorter, and the rule gets other surroundings.
            let (quota, detour) = (quota >> (attempt / 2), attempt / 4);
            let mut derivation = Derivation::new(self.usable);
            derivation.add_rule(wanted[0], detour, &mut self.random);
            let others = wanted[1..].iter().take(4 * quota);
            let grafted = others.filter(|&&rule| derivation.add_rule(rule, 0, &mut self.random));
            grafted.take(quota.saturating_sub(1)).for_each(drop);
            let extra_tokens = self.random.below(MOST_EXTRA_TOKENS / 4) * (1 - attempt % 2);
            let parsed = self.parse(derivation, extra_tokens);
            parsed.filter(|(_, reductions)| reductions.contains(&wanted[0]))
        })
    }

    /// A random sentence. If the parser rejects every attempt, the result is one of the `known`
    /// sentences.
    fn any_sentence(&mut self, known: &[Sentence]) -> Option<Sentence> {
        let fallback = known.get(self.random.below(known.len().max(1)))?;
        let drawn = (0..ATTEMPTS).find_map(|attempt| {
            let extra_tokens = self.random.below(MOST_EXTRA_TOKENS + 1) >> (attempt / 8);
            let (sentence, _) = self.parse(Derivation::new(self.usable), extra_tokens)?;
            (self.is_new(&sentence) || attempt >= ATTEMPTS_AT_NOVELTY).then_some(sentence)
        });
        Some(drawn.unwrap_or_else(|| fallback.clone()))
    }

    /// Remembers the sentence, and returns whether it is new.
    fn is_new(&mut self, sentence: &Sentence) -> bool {
        if self.given.len() == MOST_REMEMBERED {
            self.given.clear();
        }
        self.given.insert(FnvBuildHasher::default().hash_one(sentence))
    }

    /// Completes the derivation, and keeps its sentence if the parser accepts it.
    fn parse(&mut self, derivation: Derivation<'_>, extra_tokens: usize) -> Option<Parsed> {
        let (tokens, rules_used) = derivation.complete(extra_tokens, &mut self.random);
        let reductions = match &self.recognizer {
            Some(recognizer) => (recognizer.reductions)(&tokens)?,
            None => rules_used,
        };
        let text = self.lexemes.map(|lexemes| lexemes.text(&tokens, &mut self.random));
        let to_check = self.recognizer.as_ref().zip(text.as_deref());
        let is_accepted = to_check.is_none_or(|(recognizer, text)| (recognizer.accepts_text)(text));
        is_accepted.then_some((Sentence { tokens, text }, reductions))
    }

    /// Tells whether the parser or the scanner is the reason that no sentence uses the rule.
    fn cause_of_rejection(&mut self, rule: RuleId) -> Rejection {
        let mut derivation = Derivation::new(self.usable);
        derivation.add_rule(rule, 0, &mut self.random);
        let (tokens, _) = derivation.complete(0, &mut self.random);
        let reductions = self.recognizer.as_ref().and_then(|parser| (parser.reductions)(&tokens));
        if reductions.is_some() { Rejection::ByScanner } else { Rejection::ByParser }
    }
}

/// A sentence, and the rules that the parser reduced in it.
type Parsed = (Sentence, Vec<RuleId>);
