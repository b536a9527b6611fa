//! Random derivations. In a grammar without conflicts, each is a valid sentence.

use std::collections::HashMap;

use super::{Grammar, Random, Rule};

pub struct Sentences<'g> {
    /// For each nonterminal its rules, each with the height of its lowest derivation.
    rules: HashMap<&'g str, Vec<(&'g Rule, usize)>>,
}

impl<'g> Sentences<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut heights: HashMap<&str, usize> =
            grammar.tokens.iter().map(|token| (token.as_str(), 0)).collect();
        // Rules with `error` get no height, and so are never drawn.
        let height = |rule: &Rule, heights: &HashMap<&str, usize>| {
            rule.right
                .iter()
                .try_fold(1, |most, symbol| Some(most.max(heights.get(&**symbol)? + 1)))
        };
        for level in 1.. {
            let reached = grammar.rules.iter().filter(|rule| {
                !heights.contains_key(&*rule.left) && height(rule, &heights) == Some(level)
            });
            let reached: Vec<&Rule> = reached.collect();
            if reached.is_empty() {
                break;
            }
            heights.extend(reached.iter().map(|rule| (rule.left.as_str(), level)));
        }
        let mut rules: HashMap<&str, Vec<_>> = HashMap::new();
        for rule in &grammar.rules {
            rules.entry(&rule.left).or_default().extend(height(rule, &heights).map(|h| (rule, h)));
        }
        Sentences { rules }
    }

    /// The tokens of one derivation of `symbol`, whose tree is no higher than `height` if it can
    /// be. For C, 100 is ample.
    pub fn derive(&self, symbol: &'g str, height: usize, random: &mut Random) -> Vec<&'g str> {
        let (mut waiting, mut tokens) = (vec![(symbol, height)], Vec::new());
        while let Some((symbol, room)) = waiting.pop() {
            let Some(rules) = self.rules.get(symbol) else {
                tokens.push(symbol);
                continue;
            };
            let room = room.max(rules.iter().map(|rule| rule.1).min().expect("a way out"));
            let mut fitting = rules.iter().filter(|rule| rule.1 <= room).map(|rule| rule.0);
            let mut draw = random.below(fitting.clone().map(|rule| rule.weight).sum());
            let is_drawn =
                |rule: &&Rule| draw.checked_sub(rule.weight).map(|rest| draw = rest).is_none();
            let rule = fitting.find(is_drawn).expect("the draw is below the sum");
            waiting.extend(rule.right.iter().rev().map(|symbol| (symbol.as_str(), room - 1)));
        }
        tokens
    }
}
