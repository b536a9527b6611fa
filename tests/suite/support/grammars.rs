//! Small random grammars and sentences. Tokens are the letters `a` to `e`, and nonterminals
//! the capitals from `S`; `!` is `error`, and `@` a mid-rule action.

use crate::support::random::Random;

pub const TOKENS: [char; 5] = ['a', 'b', 'c', 'd', 'e'];

pub struct Grammar {
    pub rules: Vec<(char, Vec<char>)>,
    declarations: String,
    precs: Vec<Option<char>>,
}

impl Grammar {
    /// A plain one has no precedence, `error` or mid-rule action.
    pub fn random(random: &mut Random, is_plain: bool) -> Grammar {
        let names = &['S', 'T', 'U', 'V'][..1 + random.below(4)];
        let symbols =
            [&TOKENS[..], names, names, if is_plain { &[] } else { &['!', '@'] }].concat();
        let mut rules = Vec::new();
        for &name in names {
            rules.push((name, (0..random.below(3)).map(|_| *random.pick(&TOKENS)).collect()));
        }
        for _ in 0..2 + random.below(6) {
            let rule: (char, Vec<char>) = (
                *random.pick(names),
                (0..1 + random.below(4)).map(|_| *random.pick(&symbols)).collect(),
            );
            rules.insert(random.below(rules.len() + 1), rule);
        }
        Grammar::of(rules, random, is_plain)
    }

    /// `T` and `U` end alike, and `S` has them between various tokens.
    pub fn with_contexts(random: &mut Random, is_plain: bool) -> Grammar {
        let token = |random: &mut Random| *random.pick(&TOKENS);
        let mut rules = vec![('T', vec!['c']), ('U', vec!['c']), ('V', vec![token(random)])];
        let extra = [&['T', 'c'][..], &['c', 'V'], &['d', 'U'], &['U']][random.below(4)];
        rules.push((*random.pick(&['T', 'V']), extra.to_vec()));
        for before in ['a', 'b'] {
            for middle in ['T', 'U', 'V'].into_iter().take(2 + random.below(2)) {
                rules.push(('S', vec![before, middle, *random.pick(&TOKENS[2..])]));
            }
        }
        Grammar::of(rules, random, is_plain)
    }

    fn of(rules: Vec<(char, Vec<char>)>, random: &mut Random, is_plain: bool) -> Grammar {
        let ranked = &TOKENS[..if is_plain { 0 } else { random.below(6) }];
        let declare = |token: &char| {
            format!("%{} '{token}'\n", random.pick(&["left", "right", "nonassoc", "precedence"]))
        };
        let declarations = ranked.iter().map(declare).collect();
        let precs = rules
            .iter()
            .map(|_| (!ranked.is_empty() && random.below(6) == 0).then(|| *random.pick(ranked)))
            .collect();
        Grammar { rules, declarations, precs }
    }

    /// Whether a nonterminal derives just itself, on which Bison's parser may never end.
    pub fn has_cycle(&self) -> bool {
        let mut nullable = vec!['@'];
        for (left, right) in self.rules.iter().cycle().take(self.rules.len() * 5) {
            nullable.extend(right.iter().all(|symbol| nullable.contains(symbol)).then_some(left));
        }
        let leads = |from: &char, to: &char| {
            let is_alone = |right: &[char], at: usize| {
                right[at] == *to
                    && right[..at]
                        .iter()
                        .chain(&right[at + 1..])
                        .all(|other| nullable.contains(other))
            };
            self.rules
                .iter()
                .any(|(left, right)| left == from && (0..right.len()).any(|at| is_alone(right, at)))
        };
        let mut alive = vec!['S', 'T', 'U', 'V'];
        for _ in 0..4 {
            alive = alive
                .iter()
                .copied()
                .filter(|from| alive.iter().any(|to| leads(from, to)))
                .collect();
        }
        !alive.is_empty()
    }

    /// `action` is given the index of each rule, and for a mid-rule action 100 more.
    pub fn text(&self, mut action: impl FnMut(usize) -> String) -> String {
        let mut text = format!("%token 'a' 'b' 'c' 'd' 'e'\n{}%start S\n%%\n", self.declarations);
        for (index, (left, right)) in self.rules.iter().enumerate() {
            text += &format!("{left} :");
            for &symbol in right {
                text += &match symbol {
                    '!' => " error".to_owned(),
                    '@' => format!(" {{ {} }}", action(100 + index)),
                    'a'..='e' => format!(" '{symbol}'"),
                    _ => format!(" {symbol}"),
                };
            }
            let prec = self.precs[index].map_or(String::new(), |token| format!(" %prec '{token}'"));
            text += &format!("{prec} {{ {} }} ;\n", action(index));
        }
        text
    }

    /// Every second one is damaged.
    pub fn sentences(&self, random: &mut Random, count: usize) -> Vec<String> {
        let sentence = |number: usize| {
            let (mut waiting, mut tokens, mut fuel) = (vec!['S'], Vec::new(), random.below(10));
            while let Some(symbol) = waiting.pop() {
                let is_usable =
                    |right: &[char]| fuel > 0 || right.iter().all(char::is_ascii_lowercase);
                let choices: Vec<&Vec<char>> = self
                    .rules
                    .iter()
                    .filter(|rule| rule.0 == symbol && is_usable(&rule.1))
                    .map(|rule| &rule.1)
                    .collect();
                match symbol {
                    '@' => {}
                    '!' => tokens.push(*random.pick(&TOKENS)),
                    'a'..='e' => tokens.push(symbol),
                    _ => {
                        fuel = fuel.saturating_sub(1);
                        waiting.extend(random.pick(&choices).iter().rev());
                    }
                }
            }
            if number % 2 == 1 {
                random.damage(&mut tokens, &TOKENS);
            }
            tokens.into_iter().collect()
        };
        (0..count).map(sentence).collect()
    }
}

/// As `--parse` reads them.
pub fn spaced(sentences: &[String]) -> String {
    sentences
        .iter()
        .map(|sentence| {
            sentence.chars().flat_map(|token| [token, ' ']).chain(['\n']).collect::<String>()
        })
        .collect()
}
