//! Random patterns against the `regex` crate, on random texts: as compiled, and under `--text`.

use regex::Regex;

use crate::support::Folder;
use crate::support::random::Random;

const PIECES: [&str; 22] = [
    "          ",
    "\u{a0}",
    "a",
    "a",
    "b",
    "c",
    "ab",
    "A",
    "0",
    "7",
    " ",
    "\n",
    "/",
    "é",
    "É",
    "λ",
    "名",
    "٣",
    "😀",
    "\u{212a}",
    "aaaaaaaaaaa",
    "abcabcé0123456",
];

fn pattern(random: &mut Random, depth: usize, is_lazy: bool) -> String {
    const ATOMS: [&str; 24] = [
        "a",
        "a",
        "b",
        "c",
        "ab",
        "é",
        "名",
        ".",
        "(?s:.)",
        r"\/",
        r"\n",
        "[ab]",
        "[^a]",
        "[^/é]",
        "[a-c0-9]",
        "[α-ω]",
        r"\d",
        r"\w",
        r"\s",
        r"\p{Lu}",
        r"\P{L}",
        r"[\w--[ab]]",
        "(?i:[ké])",
        r"(?-u:\w)",
    ];
    let form = if depth == 0 { 0 } else { random.below(10) };
    if form == 0 {
        return random.pick(&ATOMS).to_string();
    }
    let (one, other) = (pattern(random, depth - 1, is_lazy), pattern(random, depth - 1, is_lazy));
    let lazy = if is_lazy { "?" } else { "" };
    match form {
        1 | 2 => one + &other,
        3 => format!("({one}|{other})"),
        4 => format!("({one})*{lazy}{other}"),
        5 => format!("{one}({other})*"),
        6 => format!("{one}({other})?{lazy}"),
        7 | 8 => format!("({one})+{lazy}"),
        _ => format!("({one}){}", random.pick(&["{2}", "{1,3}", "{2,}"])),
    }
}

struct Rule {
    /// As a tree has it.
    kind: String,
    from_start: Regex,
    /// For a pattern that takes the longest text that it can.
    whole: Option<Regex>,
}

impl Rule {
    fn new(kind: String, pattern: &str) -> Rule {
        let is_lazy = ["*?", "+?", "??"].iter().any(|mark| pattern.contains(mark));
        let whole = (!is_lazy).then(|| Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap());
        Rule { kind, from_start: Regex::new(&format!(r"\A(?:{pattern})")).unwrap(), whole }
    }

    fn length(&self, text: &str) -> Option<usize> {
        let first = self.from_start.find(text)?.end();
        let Some(whole) = &self.whole else { return Some(first) };
        (first..=text.len())
            .rev()
            .find(|&end| text.get(..end).is_some_and(|head| whole.is_match(head)))
    }
}

/// A grammar that takes any tokens, and its rules in the order in which they win.
fn grammar(random: &mut Random) -> (String, Vec<Rule>) {
    let (mut text, mut rules) = (String::new(), Vec::new());
    for spelling in ["ab", "abc", "é", "a0"].into_iter().filter(|_| random.below(2) == 0) {
        text += &format!("%token T{} \"{spelling}\"\n", rules.len());
        rules.push(Rule::new(format!("T{}", rules.len()), spelling));
    }
    for _ in 0..2 + random.below(4) {
        let is_lazy = random.below(4) == 0;
        let pattern = pattern(random, 2, is_lazy);
        text += &format!("%token T{} /{pattern}/\n", rules.len());
        rules.push(Rule::new(format!("T{}", rules.len()), &pattern));
    }
    let kinds: Vec<String> = rules.iter().map(|rule| rule.kind.clone()).collect();
    let blanks = random.pick(&[r"\s+", "[ \\n]+", " ", r" \s*", " +é?"]);
    text += &format!("%skip OTHER /{blanks}/\n");
    rules.push(Rule::new("OTHER".to_owned(), blanks));
    text += &format!("%skip OTHER /(?s:.)/\n%%\ns : %empty | s ({}) ;\n", kinds.join(" | "));
    rules.push(Rule::new("OTHER".to_owned(), "(?s:.)"));
    (text, rules)
}

/// `T1 0 3`, for each match.
fn matches(rules: &[Rule], text: &str) -> Vec<String> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let lengths = rules.iter().filter_map(|rule| Some((rule, rule.length(&text[start..])?)));
        let (rule, length) = lengths.rev().max_by_key(|&(_, length)| length).unwrap();
        found.push(format!("{} {start} {}", rule.kind, start + length));
        start += length;
    }
    found
}

#[test]
fn random_patterns_match_what_those_of_regex_do() {
    const COUNT: usize = 30;
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, folder) = (Random::new(seed), Folder::new());
    folder.build_runtime();
    let text = |_| (0..random.below(24)).map(|_| *random.pick(&PIECES)).collect::<String>();
    let texts: Vec<String> = (0..12).map(text).collect();
    let leaf = Regex::new(r#""kind":"(\w+)","start":(\d+),"end":(\d+)\}"#).unwrap();

    let (mut program, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    for number in 0..COUNT {
        let (grammar, rules) = grammar(&mut random);
        folder.write(&format!("g{number}.y"), &grammar);
        folder.run(&format!("lalrgen g{number}.y --runtime=crate --engine=table")).ok();
        program += &format!("mod g{number};\n");
        calls += &format!("for text in TEXTS {{ show(g{number}::Scanner::new(text)) }}\n");
        for text in &texts {
            let mut wanted = matches(&rules, text);
            if text == &texts[number % texts.len()] {
                let command = format!("lalrgen g{number}.y --parse --text --format=json");
                let json = folder.feed(&command, text).ok().stdout;
                let leaves = leaf.captures_iter(&json).map(|one| one.extract::<3>().1.join(" "));
                assert_eq!(leaves.collect::<Vec<_>>(), wanted, "{text:?} with\n{grammar}");
            }
            wanted.retain(|one| !one.starts_with("OTHER"));
            expected.push((wanted.join(","), format!("{text:?} with\n{grammar}")));
        }
    }
    program += &format!(
        "const TEXTS: &[&str] = &{texts:?};
        fn show<T: std::fmt::Debug, E: std::fmt::Debug>(
            tokens: impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>,
        ) {{
            let words = tokens.map(|(token, at)| format!(\"{{:?}} {{}} {{}}\", token.unwrap(), at.start, at.end));
            println!(\"{{}}\", words.collect::<Vec<_>>().join(\",\"));
        }}
        fn main() {{ {calls} }}"
    );
    folder.write("main.rs", program);
    folder.run("rustc --edition=2024 -Dwarnings --extern lalrgen_runtime -L. main.rs").ok();
    let printed = folder.run("./main").ok().stdout;
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (wanted, case)) in printed.lines().zip(&expected) {
        assert_eq!(line, wanted, "{case}");
    }
}
