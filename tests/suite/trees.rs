//! `--actions=cst`. `testdata/trees/check.rs` has what holds of every tree.

use std::fs;

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, root};

fn with_checks() -> Folder {
    let folder =
        Folder::with("check.rs", fs::read(root().join("testdata/trees/check.rs")).unwrap());
    folder.build_runtime();
    folder
}

fn run_main(folder: &Folder) -> String {
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. main.rs").ok();
    folder.run("./main").ok().stdout
}

#[test]
fn a_small_language_is_typed_and_resilient() {
    let (folder, cases) = (with_checks(), root().join("testdata/trees"));
    folder.write("g.y", fs::read(cases.join("functions.y")).unwrap());
    folder.write("main.rs", fs::read(cases.join("functions.rs")).unwrap());
    folder.run("lalrgen g.y --actions=cst --runtime=crate -Werror").ok();
    run_main(&folder);
}

#[test]
fn random_grammars_give_back_any_text() {
    const MODES: [&str; 5] = ["--engine=code", "--engine=table", "", "--backtrack", "--glr"];

    let (folder, mut random) = (with_checks(), Random::new(17));
    let (mut modules, mut calls, mut count) = (String::new(), String::new(), 0);
    while count < 10 {
        let grammar = Grammar::random(&mut random, false);
        let rules = grammar.text(|_| String::new());
        folder.write(&format!("g{count}.y"), format!("%skip / / NOTE /#/\n{rules}"));
        let flags = format!("--actions=cst --runtime=crate {}", MODES[count % MODES.len()]);
        if folder.run(&format!("lalrgen g{count}.y {flags}")).status != 0 {
            continue;
        }
        let mut texts = Vec::new();
        for sentence in grammar.sentences(&mut random, 60) {
            let mut text: Vec<char> = sentence.chars().flat_map(|token| [token, ' ']).collect();
            for _ in 0..*random.pick(&[0, 1, 4, 30]) {
                random.damage(&mut text, &['a', 'b', 'c', 'd', 'e', ' ', '#', 'é']);
            }
            texts.push(String::from_iter(&text[..random.below(text.len() + 1)]));
            texts.push(String::from_iter(text));
        }
        modules += &format!("mod g{count};\n");
        calls += &format!(
            "for text in {texts:?} {{ println!(\"{{}}\", check::check(&g{count}::parse_str(text), text)); }}\n"
        );
        count += 1;
    }
    folder.write("main.rs", format!("mod check;\n{modules}fn main() {{\n{calls}}}"));
    let verdicts = run_main(&folder);
    assert!(verdicts.matches("true").count() > 50 && verdicts.matches("false").count() > 50);
}

#[test]
fn main_answers_as_parse_does_with_a_lex_file() {
    let case = root().join("testdata/texts/lex.y");
    let folder = Folder::of(&case);
    folder.write("g.l", fs::read(case.with_extension("l")).unwrap());
    folder.build("g.l --actions=cst --main");
    for (text, status) in [("(12 (3));", 0), ("(12 (3", 1), (")))))) 4", 1)] {
        let parsed =
            folder.feed("lalrgen g.y g.l --actions=cst --parse --text --format=json", text);
        let compiled = folder.feed("./g --format=json", text);
        assert_eq!((compiled.status, parsed.status), (status, status), "{}", compiled.stdout);
        assert_eq!(compiled.stdout, parsed.stdout);
    }
}

#[test]
fn directives_that_cannot_be_followed_are_refused() {
    for (grammar, message) in [
        ("%transparent s\n%%\ns : 'a' ;", "the root cannot be left out"),
        ("%transparent t\n%%\ns : 'a' ;", "needs a nonterminal that has rules"),
        ("%inline t\n%%\ns : t ;\nt : 'a' %kind k ;", "an `%inline` rule leaves no node"),
        ("%%\ns : ('a' %kind k | 'b') ;", "a group leaves no node"),
        ("%%\ns : 'a' %kind k %kind l ;", "only one `%kind`"),
    ] {
        let run = Folder::with("g.y", grammar).run("lalrgen g.y --actions=cst");
        assert!(run.status == 1 && run.stderr.contains(message), "{}", run.stderr);
    }
}
