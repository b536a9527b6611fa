//! A grammar's rules without their code, with symbols spelled as the grammar spells them.

use std::collections::HashSet;

#[derive(Clone, Default)]
pub struct Grammar {
    /// In the order of their first use.
    pub tokens: Vec<String>,
    /// Lines such as `%left '+' '-'`.
    pub precedences: Vec<String>,
    /// The first is the start symbol's.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub left: String,
    pub right: Vec<String>,
    /// The token after `%prec`.
    pub precedence: Option<String>,
    /// How often it is drawn, beside the other rules of its left side.
    pub weight: usize,
}

impl Rule {
    pub fn new(left: &str, right: &[&str]) -> Rule {
        let right = right.iter().map(|&symbol| symbol.to_owned()).collect();
        Rule { left: left.to_owned(), right, precedence: None, weight: 1 }
    }
}

impl Grammar {
    /// Reads a grammar in POSIX's syntax. `/*5*/` after an alternative is its weight.
    pub fn read(text: &str) -> Grammar {
        let (declarations, body) = text.split_once("\n%%").expect("rules");
        let mut precedences: Vec<String> = Vec::new();
        let mut is_precedence = false;
        for word in words(declarations.rsplit("%}").next().unwrap_or_default()) {
            if word.starts_with('%') {
                is_precedence = ["%left", "%right", "%nonassoc", "%precedence"].contains(&word);
                precedences.extend(is_precedence.then(|| word.to_owned()));
            } else if let (true, Some(line)) = (is_precedence, precedences.last_mut()) {
                *line += &format!(" {word}");
            }
        }

        let mut words = words(body).take_while(|&word| word != "%%").peekable();
        let mut rules: Vec<Rule> = Vec::new();
        while let Some(word) = words.next() {
            if words.next_if_eq(&":").is_some() {
                rules.push(Rule::new(word, &[]));
                continue;
            }
            let rule = rules.last_mut().expect("a left side");
            match (word, weight(word)) {
                (_, Some(weight)) => rule.weight = weight,
                ("|", _) => {
                    let next = Rule::new(&rule.left, &[]);
                    rules.push(next);
                }
                (";" | "%empty", _) => {}
                ("%prec", _) => rule.precedence = words.next().map(str::to_owned),
                _ => rule.right.push(word.to_owned()),
            }
        }
        Grammar::new(rules, precedences)
    }

    pub fn new(rules: Vec<Rule>, precedences: Vec<String>) -> Grammar {
        let mut seen: HashSet<&String> = rules.iter().map(|rule| &rule.left).collect();
        let symbols = rules.iter().flat_map(|rule| &rule.right);
        let tokens = symbols.filter(|&symbol| symbol != "error" && seen.insert(symbol));
        Grammar { tokens: tokens.cloned().collect(), precedences, rules }
    }

    /// In the order of their first rules.
    pub fn nonterminals(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        self.rules.iter().map(|rule| &*rule.left).filter(|&left| seen.insert(left)).collect()
    }
}

fn weight(word: &str) -> Option<usize> {
    word.strip_prefix("/*")?.strip_suffix("*/")?.parse().ok()
}

/// All but blanks, comments and what stands in braces.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            text = text.trim_start();
            let word;
            (word, text) = text.split_at(word_length(text)?);
            match word {
                "{" => depth += 1,
                "}" => depth -= 1,
                _ if word.starts_with('/') && weight(word).is_none() => {}
                _ if depth == 0 => return Some(word),
                _ => {}
            }
        }
    })
}

fn word_length(text: &str) -> Option<usize> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '%';
    match text.chars().next()? {
        _ if text.starts_with("/*") => Some(text.find("*/")? + 2),
        _ if text.starts_with("//") => text.find('\n'),
        quote @ ('\'' | '"') => {
            let mut is_escaped = false;
            let closes = |c: char| {
                let was_escaped = is_escaped;
                is_escaped = c == '\\' && !was_escaped;
                c == quote && !was_escaped
            };
            Some(text[1..].find(closes)? + 2)
        }
        first if is_in_name(first) => Some(text.find(|c| !is_in_name(c)).unwrap_or(text.len())),
        first => Some(first.len_utf8()),
    }
}
