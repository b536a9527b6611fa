//! A grammar's rules, with symbols spelled as `y.output` spells them.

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

impl Grammar {
    /// Reads rules that have no code and blanks between all words. `/*5*/` is a weight.
    pub fn read(text: &str) -> Grammar {
        let mut words = text.split_once("\n%%\n").expect("rules").1.split_whitespace();
        let (mut rules, mut rule) = (Vec::new(), Rule { weight: 1, ..Rule::default() });
        while let Some(word) = words.next() {
            match word {
                "/*" => drop(words.find(|&word| word == "*/")),
                ":" => rule.left = rule.right.pop().expect("a left side"),
                "|" | ";" => {
                    let next = Rule { left: rule.left.clone(), weight: 1, ..Rule::default() };
                    rules.push(std::mem::replace(&mut rule, next));
                }
                "%empty" => {}
                _ if word.starts_with("/*") => {
                    rule.weight = word.trim_matches(['/', '*']).parse().expect("a weight")
                }
                _ => rule.right.push(word.to_owned()),
            }
        }
        Grammar::new(rules, Vec::new())
    }

    pub fn new(rules: Vec<Rule>, precedences: Vec<String>) -> Grammar {
        let mut seen: std::collections::HashSet<&String> =
            rules.iter().map(|rule| &rule.left).collect();
        let symbols = rules.iter().flat_map(|rule| &rule.right);
        let tokens = symbols.filter(|&symbol| symbol != "error" && seen.insert(symbol));
        Grammar { tokens: tokens.cloned().collect(), precedences, rules }
    }
}
