//! `--ll1=plain` writes what rustfmt would, and draws no warning although it allows few lints.

use crate::plain::with_actions;
use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, cases, has, root};

/// Up to 30 characters. Some are names that Clippy has opinions on.
const NAMES: &str = "e foo to_list from_clause argument_list qualified_type_name \
    optional_parameter_clauses external_function_declarations";

/// Each value is the sum of all or of the first of its rule's values.
fn with_sums(grammar: &Grammar, ignores_values: bool) -> String {
    let action = |index: usize| {
        let Some((_, right)) = grammar.rules.get(index) else { return "println!();".to_owned() };
        let valued = (1..=right.len()).filter(|at| right[at - 1].is_ascii_uppercase());
        let valued = valued.take(if ignores_values { 1 } else { right.len() });
        let values: Vec<String> = valued.map(|at| format!("${at}")).collect();
        if values.is_empty() { "1".to_owned() } else { values.join(" + ") }
    };
    let names: std::collections::BTreeSet<char> = grammar.rules.iter().map(|rule| rule.0).collect();
    let types: String = names.iter().map(|name| format!("%type <i64> {name}\n")).collect();
    types + &grammar.text(action)
}

/// Gives the nonterminals, and some of the tokens, names of various lengths.
fn renamed(text: &str, random: &mut Random) -> String {
    let names: Vec<&str> = NAMES.split(' ').collect();
    let first = random.below(names.len());
    let name = |index: usize| names[(first + index) % names.len()];
    let rename = |piece: &str| {
        let word = piece.trim_end();
        let is_word = |one: &&str| *one == word;
        let nonterminal = ["S", "T", "U", "V"].iter().position(is_word).map(|at| name(at).into());
        let token = ["'a'", "'b'", "'c'"].iter().position(is_word);
        let new = nonterminal.or(token.map(|at| name(at + 4).to_uppercase()));
        new.map_or(piece.to_owned(), |new| piece.replace(word, &new))
    };
    text.split_inclusive([' ', '\n']).map(rename).collect()
}

fn expect_formatted(folder: &Folder, file: &str) {
    // This hides the project's own settings.
    folder.write("rustfmt.toml", "");
    for edition in [2015, 2024] {
        folder.run(&format!("rustfmt --color=never --edition={edition} --check {file}")).ok();
    }
}

fn expect_skips_only_on_tables(code: &str) {
    for after in code.split("#[rustfmt::skip]\n").skip(1) {
        assert!(after.starts_with("const "), "{after}");
    }
}

#[test]
fn neither_rustfmt_nor_clippy_finds_fault_with_random_grammars_and_the_calculator() {
    if !has(&["rustfmt", "clippy-driver"]) {
        return;
    }
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (mut random, folder) = (Random::new(number("SEED", 3)), Folder::new());
    let (mut modules, mut count) = (String::new(), 0);
    let calculator = std::fs::read_to_string(root().join("examples/calc.y")).unwrap();
    // The editions sort its import differently.
    let calculator = calculator.replace("{BufRead, stdin}", "BufRead");
    let calculator = calculator.replace("stdin()", "std::io::stdin()");
    while count < number("GRAMMARS", 40) {
        let grammar = Grammar::random(&mut random, count % 4 == 0);
        let text = match count % 3 {
            _ if count == 0 => calculator.replace("fn main", "#[allow(dead_code)]\nfn main"),
            0 => renamed(&with_actions(&grammar, true), &mut random),
            form => renamed(&with_sums(&grammar, form == 1), &mut random),
        };
        folder.write(&format!("g{count}.y"), text);
        if folder.run(&format!("lalrgen g{count}.y --ll1=plain")).status == 0 {
            expect_skips_only_on_tables(&folder.read(&format!("g{count}.rs")));
            modules += &format!("{}mod g{count};\n\n", if count % 2 == 0 { "" } else { "pub " });
            count += 1;
        }
    }
    folder.write("lib.rs", modules.trim_end().to_owned() + "\n");
    expect_formatted(&folder, "lib.rs");
    folder
        .run("clippy-driver --edition=2024 --crate-type=lib --emit=metadata -Dwarnings lib.rs")
        .ok();
}

#[test]
fn rustfmt_leaves_actions_and_the_textbooks_grammars_alone() {
    if !has(&["rustfmt"]) {
        return;
    }
    let folder = Folder::of("testdata/plain/actions.y".as_ref());
    folder.run("lalrgen g.y --ll1=plain").ok();
    expect_formatted(&folder, "g.rs");

    // These have no Rust actions. What stands around a tree's methods is not formatted.
    let mut parsers = Vec::new();
    for case in cases("grammars") {
        folder.write("g.y", std::fs::read(case).unwrap());
        if folder.run("lalrgen g.y --ll1=plain --actions=tree --runtime=crate").status == 0 {
            let code = folder.read("g.rs");
            let start = code.find("/// A token without its value.").unwrap();
            let (before, methods) = code[start..].split_once("YYParser<L> {\n    fn new").unwrap();
            let methods = methods.split_inclusive("\n}\n").next().unwrap();
            parsers.push(format!("{before}YYParser<L> {{\n    fn new{methods}"));
        }
    }
    assert!(parsers.len() >= 12, "{}", parsers.len());
    folder.write("trees.rs", parsers.join("\n"));
    expect_skips_only_on_tables(&folder.read("trees.rs"));
    expect_formatted(&folder, "trees.rs");
}

/// The number of ways to break nested calls is exponential.
#[test]
fn a_deeply_nested_action_is_written_at_once_and_keeps_its_meaning() {
    let nested =
        |depth| format!("{}1{}", "1_000_000_i64.wrapping_sub(".repeat(depth), ")".repeat(depth));
    let rules = format!("s : 'a' {{ {} + {} }} ;", nested(15), nested(100));
    let main = "fn main() { println!(\"{:?}\", parse(Some(Token::Char('a'))).ok()); }";
    let folder = Folder::with("g.y", format!("%type <i64> s\n%%\n{rules}\n%%\n{main}"));
    folder.build("--ll1=plain");
    assert_eq!(folder.run("./g").ok().stdout, "Some(1000000)\n");
}
