//! Reads `y.output`.

use std::collections::BTreeMap;

use crate::support::Folder;

pub struct Output {
    /// By their numbers.
    pub rules: Vec<(String, Vec<String>)>,
    pub states: Vec<State>,
    /// The lines of each counterexample.
    pub examples: Vec<Vec<String>>,
}

#[derive(Default)]
pub struct State {
    pub kernel: String,
    /// On tokens and nonterminals.
    pub transitions: BTreeMap<String, usize>,
    /// The first word or two of what is done on each token, without any state's number.
    pub actions: BTreeMap<String, String>,
}

/// Each with its column. A quoted one may hold blanks.
pub fn words(line: &str) -> Vec<(usize, String)> {
    let (mut words, mut chars) = (Vec::new(), line.chars().enumerate());
    while let Some((column, first)) = chars.find(|&(_, c)| c != ' ') {
        let (mut word, mut quote) = (first.to_string(), "'\"".contains(first).then_some(first));
        while let Some((_, c)) = chars.next().filter(|&(_, c)| c != ' ' || quote.is_some()) {
            word.push(c);
            quote = quote.filter(|&quote| quote != c);
            word.extend((c == '\\').then(|| chars.next()).flatten().map(|(_, c)| c));
        }
        words.push((column, word));
    }
    words
}

pub fn symbols(line: &str) -> Vec<String> {
    words(line).into_iter().map(|word| word.1).collect()
}

impl Output {
    /// Runs lalrgen on `g.y`, and gives its messages too.
    pub fn of(folder: &Folder, flags: &str) -> (Output, String) {
        let messages = folder
            .run(&format!("lalrgen g.y -v --actions=tree --runtime=crate {flags}"))
            .ok()
            .stderr;
        let mut output = Output { rules: Vec::new(), states: Vec::new(), examples: Vec::new() };
        let (text, mut section) = (folder.read("y.output"), "");
        for line in text.lines().filter(|line| !line.is_empty()) {
            let words = symbols(line);
            if !line.starts_with(' ') {
                section = if words.len() > 2 { "" } else { line.split(' ').next().unwrap() };
                output.states.extend((section == "State").then(State::default));
                continue;
            }
            match section {
                "Grammar" => output.add_rule(words),
                "State" => output.states.last_mut().unwrap().add(line, &words),
                "Counterexamples" if line.starts_with("  In state") => {
                    output.examples.push(vec![line.to_owned()])
                }
                "Counterexamples" => output.examples.last_mut().unwrap().push(line.to_owned()),
                _ => {}
            }
        }
        (output, messages)
    }

    fn add_rule(&mut self, words: Vec<String>) {
        let before = self.rules.last().map(|rule| rule.0.as_str());
        let left = words[1].strip_suffix(':').or(before).unwrap().to_owned();
        self.rules.push((left, words.into_iter().skip(2).filter(|word| word != "ε").collect()));
    }
}

impl State {
    fn add(&mut self, line: &str, words: &[String]) {
        if words[0].parse::<usize>().is_ok() {
            return self.kernel.push_str(line);
        }
        let mut action = words[1..].join(" ");
        if let Some((verb, target)) = action.split_once("go to state ") {
            self.transitions.insert(words[0].clone(), target.parse().unwrap());
            action = verb.to_owned();
        }
        // Those that lose come later.
        self.actions.entry(words[0].clone()).or_insert(action);
    }
}
