//! `--actions=cst`. `testdata/trees/check.rs` has what holds of every tree.

use std::fs;

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, MODES, root};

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

/// Sentences, damaged ones, the starts of both, and all of those as one long text.
fn random_texts(grammar: &Grammar, random: &mut Random) -> Vec<String> {
    let mut texts = Vec::new();
    for sentence in grammar.sentences(random, 40) {
        let mut text: Vec<char> = sentence.chars().flat_map(|token| [token, ' ']).collect();
        for _ in 0..*random.pick(&[0, 0, 1, 4, 30]) {
            random.damage(&mut text, &['a', 'b', 'c', 'd', 'e', ' ', '#', 'é']);
        }
        texts.push(String::from_iter(&text[..random.below(text.len() + 1)]));
        texts.push(String::from_iter(text));
    }
    texts.push(texts.concat());
    texts
}

/// `src/fuzz/lossless.rs` has the same test for many more grammars, which it does not compile.
#[test]
fn every_engine_gives_back_any_text_and_all_agree_on_a_sentence() {
    const WITH_CONFLICTS: [&str; 3] = ["--engine=table", "--backtrack", "--glr"];

    let (folder, mut random) = (with_checks(), Random::new(17));
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, modes) in [&MODES[..], &MODES, &WITH_CONFLICTS, &WITH_CONFLICTS].iter().enumerate()
    {
        let is_predictive = modes.contains(&"--ll1");
        let grammar = loop {
            // The second of each pair has `error` rules, mid-rule actions and precedence.
            let grammar = Grammar::random(&mut random, number % 2 == 0);
            let rules = grammar.text(|_| String::new());
            folder.write("g.y", format!("%skip / / NOTE /#/\n{rules}"));
            let run = folder.run("lalrgen g.y --actions=cst -Wno-counterexamples");
            let takes = |mode| folder.run(&format!("lalrgen g.y --actions=cst {mode}")).status == 0;
            if !run.stderr.contains("useless in grammar")
                && run.has_conflicts() != is_predictive
                && grammar.rules.iter().any(|(left, right)| right.contains(left))
                && (number % 2 == 0 || rules.contains("error"))
                && modes.iter().rev().all(takes)
            {
                break grammar;
            }
        };
        let mut trees = String::new();
        for (index, mode) in modes.iter().enumerate() {
            let module = format!("g{number}_{index}");
            folder
                .run(&format!("lalrgen g.y --actions=cst --runtime=crate {mode} -o {module}.rs"))
                .ok();
            modules += &format!("mod {module};\n");
            trees += &format!("check::outline(&{module}::parse_str(text), text), ");
        }
        let texts = random_texts(&grammar, &mut random);
        calls += &format!(
            "for text in {texts:?} {{
                let trees = [{trees}];
                assert!(!{is_predictive} || trees.iter().all(|tree| *tree == trees[0]), \"{{text:?}}\");
                println!(\"{{}}\", trees[0].is_some());
            }}\n"
        );
    }
    folder.write("main.rs", format!("mod check;\n{modules}fn main() {{\n{calls}}}"));
    let verdicts = run_main(&folder);
    assert!(verdicts.matches("true").count() > 30 && verdicts.matches("false").count() > 30);
}

/// It needs a linker that has `--wrap`.
#[cfg(target_os = "linux")]
#[test]
fn the_work_is_linear_in_sound_and_in_damaged_text() {
    let folder = Folder::of(&root().join("testdata/trees/growth.y"));
    for name in ["growth.rs", "steps.rs"] {
        folder.write(name, fs::read(root().join("testdata/trees").join(name)).unwrap());
    }
    folder.run("lalrgen g.y --actions=cst --engine=table").ok();
    folder.run("rustc --edition=2021 -O --crate-type=rlib steps.rs").ok();
    let counting = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-trace-pc -Clink-arg=-Wl,--wrap=memmove,--wrap=memcpy";
    let rustc = "rustc --edition=2021 -Copt-level=1 --extern steps -L.";
    folder.run(&format!("{rustc} {counting} growth.rs")).ok();
    folder.run("./growth").ok();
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
fn a_parse_that_fails_still_shows_its_tree() {
    let folder = Folder::with("g.y", "%skip / /\n%%\ns : 'a' ;");
    let run = folder.feed("lalrgen g.y --actions=cst --ll1 --parse --text", "a a");
    assert!(run.status == 1 && run.stdout.contains("\n  error\n"), "{}", run.stdout);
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
