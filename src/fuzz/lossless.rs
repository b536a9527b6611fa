//! Checks the invariants of a lossless tree, in the form that `--format=json` prints.

/// Checks that each node is made of its children with no gap, and that the root is all of the text.
pub fn check_spans(answer: &str, text_length: usize) {
    // In a JSON string a quote follows a backslash, so these are never part of a name or a message.
    let (_, tree) = answer.split_once("],\"tree\":").expect("an answer has a tree");
    let (mut position, mut open_ends) = (0, Vec::new());
    for node in tree.split("{\"kind\":").skip(1) {
        let (_, rest) = node.split_once(",\"start\":").expect("a node has a start");
        let (start, rest) = rest.split_once(",\"end\":").expect("a node has an end");
        let (end, rest) = rest.split_at(rest.find([',', '}']).expect("a node is closed"));
        let [start, end] = [start, end].map(|number| number.parse::<usize>().expect("an offset"));
        assert!(start == position && start <= end, "{answer}");
        match rest.starts_with(",\"children\"") {
            true => open_ends.push(end),
            false => position = end,
        }
        for _ in rest.matches(']') {
            assert_eq!(open_ends.pop(), Some(position), "{answer}");
        }
    }
    assert!(position == text_length && open_ends.is_empty(), "{answer}");
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use lalrgen_runtime::internal::SentenceFormat;

    use super::check_spans;
    use crate::options::{Actions, Mode, Options};
    use crate::sample::random::Random;
    use crate::source::{FileRole, Source};

    const NAMES: [char; 3] = ['S', 'T', 'U'];

    /// A name, a token, or `!` for `error`. After it comes `?`, `*`, `+` or a blank.
    type Symbol = (char, char);

    /// For each name, its alternatives.
    struct RandomGrammar(Vec<Vec<Vec<Symbol>>>);

    impl RandomGrammar {
        /// With few tokens most grammars have conflicts, and with many most have none.
        fn new(random: &mut Random) -> RandomGrammar {
            let tokens: Vec<char> = ('a'..='z').take([4, 26, 26][random.below(3)]).collect();
            let token = |random: &mut Random| random.choose(&tokens).unwrap();
            let symbol = |random: &mut Random| {
                let choices = [token(random), token(random), 'S', 'T', 'U', '!'];
                let suffix = "?*+".chars().nth(random.below(12)).unwrap_or(' ');
                (random.choose(&choices).unwrap(), suffix)
            };
            let mut grammar = RandomGrammar(Vec::new());
            for (index, name) in NAMES.into_iter().enumerate() {
                let shortest = (0..random.below(3)).map(|_| (token(random), ' ')).collect();
                // This makes a list of the next name, which grows at either end.
                let mut longer =
                    vec![(token(random), ' '), (*NAMES.get(index + 1).unwrap_or(&'a'), ' ')];
                longer.insert(2 * random.below(2), (name, ' '));
                let mut alternatives = vec![shortest, longer];
                for _ in 0..random.below(2) {
                    alternatives.push((0..1 + random.below(3)).map(|_| symbol(random)).collect());
                }
                grammar.0.push(alternatives);
            }
            grammar
        }

        fn text(&self, random: &mut Random) -> String {
            let transparent = ["", "%transparent T\n", "%transparent T U\n"][random.below(3)];
            let mut text = format!("%skip / +/ NOTE /#/\n{transparent}%%\n");
            for (name, alternatives) in NAMES.iter().zip(&self.0) {
                for alternative in alternatives {
                    text += &format!("{name} :");
                    for &(symbol, suffix) in alternative {
                        text += &match symbol {
                            '!' => format!(" error{suffix}"),
                            'a'..='z' => format!(" '{symbol}'{suffix}"),
                            _ => format!(" {symbol}{suffix}"),
                        };
                    }
                    text += if random.below(8) == 0 { " %kind k ;\n" } else { " ;\n" };
                }
            }
            text
        }

        /// The first alternative of a name has only tokens, which ends a derivation.
        fn derive(&self, symbol: char, depth: usize, random: &mut Random, text: &mut Vec<char>) {
            let Some(index) = NAMES.iter().position(|name| *name == symbol) else {
                return text.extend([symbol, ' '].iter().take(1 + random.below(2)));
            };
            let count = if depth == 0 { 1 } else { self.0[index].len() };
            for &(symbol, _) in &self.0[index][random.below(2 * count).min(count - 1)] {
                self.derive(symbol, depth.saturating_sub(1), random, text);
            }
        }

        /// It may be damaged, or cut off.
        fn sentence(&self, random: &mut Random) -> String {
            let mut text = Vec::new();
            self.derive('S', random.below(5), random, &mut text);
            for _ in 0..[0, 0, 1, 3, 12][random.below(5)] {
                let others = [random.choose(&text).unwrap_or('a'), '#', 'é'];
                let at = random.below(text.len() + 1);
                let end = text.len().min(at + random.below(2));
                text.splice(at..end, others.get(random.below(4)).copied());
            }
            text.truncate(random.below(3 * text.len() + 1));
            String::from_iter(text)
        }
    }

    #[test]
    fn every_engine_gives_back_any_text() {
        let engines = [
            (None, false),
            (None, true),
            (Some(Mode::Canonical), false),
            (Some(Mode::Ll1), false),
            (Some(Mode::Backtrack), false),
        ];
        // For each engine, how many texts had no error, and how many had one.
        let (mut random, mut counts) = (Random::new(17), [[0; 2]; 5]);
        for _ in 0..50 {
            let grammar = RandomGrammar::new(&mut random);
            let rules = grammar.text(&mut random);
            let texts: Vec<String> = (0..12).map(|_| grammar.sentence(&mut random)).collect();
            for (&(mode, glr), counts) in engines.iter().zip(&mut counts) {
                let mut options =
                    Options { mode, glr, actions: Some(Actions::Cst), ..Options::default() };
                options.warnings.choose("none");
                let mut source = Source::default();
                source.add(Path::new("g.y"), FileRole::Grammar, rules.as_bytes());
                let (compiled, ..) = crate::pipeline::in_memory(&mut source, true, &options);
                for (compiled, text) in compiled.iter().cycle().zip(&texts) {
                    println!("{mode:?} {glr} on {text:?}, with\n{rules}");
                    let format = SentenceFormat { json: true, trace: false, is_one_text: true };
                    let mut answer = Vec::new();
                    let status = crate::interpret::run(
                        &source,
                        compiled,
                        format,
                        text.as_bytes(),
                        &mut answer,
                    );
                    check_spans(&String::from_utf8(answer).unwrap(), text.len());
                    counts[usize::from(status)] += 1;
                }
            }
        }
        assert!(counts.as_flattened().iter().all(|&count| count > 30), "{counts:?}");
    }
}
