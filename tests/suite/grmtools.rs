//! grmtools' grammars and lrlex files: read as they are, and ported.

use std::fs;
use std::path::Path;

use crate::support::random::Random;
use crate::support::{Folder, cases, expect_file};

/// Copies the grammar and any lrlex file beside it, and gives their names.
fn copy(grammar: &Path, folder: &Folder) -> String {
    let paths = [grammar.to_owned(), grammar.with_extension("l")];
    let names = paths.iter().filter(|path| path.exists()).map(|path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        folder.write(name, fs::read(path).unwrap());
        name
    });
    names.collect::<Vec<_>>().join(" ")
}

/// Each has a function `run`. It is generated directly, and again from its port.
#[test]
fn programs_keep_the_meaning_of_their_actions() {
    let (folder, grammars) = (Folder::new(), cases("grmtools/programs"));
    let (mut modules, mut arms) = (String::new(), String::new());
    for grammar in &grammars {
        let (files, stem) = (copy(grammar, &folder), grammar.file_stem().unwrap().display());
        let repairs = !fs::read_to_string(grammar).unwrap().contains("RecoveryKind::None");
        let flags = if repairs { "--recover=repair" } else { "" };
        folder.run(&format!("lalrgen {files} {flags}")).ok();
        let mut names = vec![stem.to_string()];
        if cfg!(feature = "port") {
            folder.run(&format!("lalrgen {files} --port")).ok();
            let ported =
                folder.names().into_iter().filter(|it| it.starts_with(&format!("{stem}_rs")));
            let ported = ported.collect::<Vec<_>>().join(" ");
            folder.run(&format!("lalrgen {ported} {flags}")).ok();
            names.push(format!("{stem}_rs"));
        }
        for name in names {
            modules += &format!("pub mod {name};\n");
            arms += &format!("\"{name}\" => {name}::run(),\n");
        }
    }
    let choice = format!("match &*std::env::args().nth(1).unwrap() {{ {arms} _ => panic!() }}");
    folder.write("main.rs", format!("{modules}fn main() {{ {choice} }}"));
    folder.run("rustc --edition=2021 -Dwarnings main.rs").ok();
    for grammar in &grammars {
        let stem = grammar.file_stem().unwrap().display();
        let printed = folder.run(&format!("./main {stem}")).ok().stdout;
        expect_file(&grammar.with_extension("stdout"), &printed);
        if cfg!(feature = "port") {
            assert_eq!(folder.run(&format!("./main {stem}_rs")).ok().stdout, printed);
        }
    }
}

#[test]
fn messages_point_into_the_files_as_they_are() {
    for grammar in cases("grmtools/messages") {
        let folder = Folder::new();
        let run = folder.run(&format!("lalrgen {}", copy(&grammar, &folder)));
        expect_file(&grammar.with_extension("stderr"), &run.stderr);
        assert_eq!(run.status == 1, run.stderr.contains("error: "));
    }
}

#[test]
fn what_cannot_be_rewritten_is_marked_and_keeps_no_report_back() {
    let folder = Folder::new();
    let grammar = cases("grmtools/messages").into_iter().find(|path| path.ends_with("marks.y"));
    let files = copy(&grammar.unwrap(), &folder);
    assert_eq!(folder.run(&format!("lalrgen {files} -v")).status, 1);
    assert_eq!(folder.names(), ["marks.l", "marks.y", "y.output"]);
    folder.run(&format!("lalrgen {files} --classify")).ok();
    folder.feed(&format!("lalrgen {files} --parse"), "+ LINE MISSING").ok();
    if cfg!(feature = "port") {
        let run = folder.run(&format!("lalrgen {files} --port --message-format=short"));
        assert_eq!(
            folder.read("marks_rs.y").matches("/* TODO: ").count(),
            run.stderr.lines().count()
        );
        assert_eq!((run.status, run.stderr.lines().count()), (1, 9));
    }
}

#[test]
fn every_way_to_try_a_grammar_takes_the_files() {
    let folder = Folder::new();
    let files = copy(&crate::support::root().join("testdata/grmtools/programs/sums.y"), &folder);
    let run = |flags: &str, input| folder.feed(&format!("lalrgen {files} {flags}"), input).ok();
    run("-v --graph -Dlr.type=canonical-lr --actions=tree", "");
    assert!(folder.read("y.output").contains(r#"| Sum "**" Sum"#));
    assert!(run("--classify", "").stdout.contains("LALR(1)"));
    assert!(run("--parse --format=json", "INT ** INT ;").stdout.contains("[2,6,6,4,1]"));
    assert!(run("--parse --text", "12; # note").stdout.contains("INT \"12\""));
    let sample = run("--sample=1", "").stdout;
    assert_eq!(folder.feed(&format!("lalrgen {files} --parse --text"), &sample).status, 0);
    if cfg!(feature = "html") {
        run("--html", "");
    }
    let run = folder.run("lalrgen sums.l");
    assert!(run.status == 1 && run.stderr.contains("needs its grammar"));
}

#[test]
fn a_grammar_of_ours_is_not_taken_for_grmtools() {
    for grammar in [
        "%%\ns -> u8 : span { $span } ;\nspan -> u8 : 'a' { \"1\".parse()? } ;",
        "/*\n%grmtools{}\n*/\n%avoid_insert \"b\"\n%%\ns -> u8 : '\\n' \"b\" { 1 } ; // lrpar::Span",
    ] {
        let folder = Folder::with("g.y", grammar);
        folder.write("g.l", "%%\n\"a\" return 1;\n\" \" ;\n");
        for files in ["g.y", "g.y g.l"] {
            let run = folder.run(&format!("lalrgen {files} -o -")).ok();
            assert!(!run.stdout.contains("grmtools::") && !run.stdout.contains("(|| -> u8"));
        }
    }
}

#[test]
fn patterns_and_types_are_within_the_limits() {
    let folder = Folder::with("g.y", "%%\ns: \"A\";");
    for (pattern, message) in [
        ("(".repeat(100_000), "nest"),
        (r"\p{L}".repeat(20_000), "pattern-size"),
        ("(a{1000}){10000}".to_owned(), "pattern-size"),
    ] {
        let closers = ")".repeat(pattern.matches("((").count() * 2);
        folder.write("g.l", format!("%%\n{pattern}{closers} \"A\"\n"));
        let run = folder.run("lalrgen g.y g.l --message-format=short");
        assert!(run.status == 1 && run.stderr.starts_with("g.l:2:1: "), "{}", run.stderr);
        assert!(folder.run("lalrgen g.y g.l").stderr.contains(message));
    }
    let (long_type, rules) = ("T".repeat(100_000), "s: 'a' { 1? };".repeat(100_000));
    folder.write("g.y", format!("%actiontype {long_type}\n%%\n{rules}"));
    assert!(folder.run("lalrgen g.y").stderr.contains("expansion"));
}

fn random_pattern(random: &mut Random, depth: usize) -> String {
    let part = |random: &mut Random| random_pattern(random, depth - 1);
    match if depth == 0 { 0 } else { random.below(6) } {
        0 => random.pick(&["a", "b", "ab", "/", "[ab]", "[^a]", ".", r"\n"]).to_string(),
        1 | 2 => part(random) + &part(random),
        3 => format!("({}|{})", part(random), part(random)),
        _ => format!("({}){}", part(random), random.pick(&["*", "+", "?", "{1,2}", "*?"])),
    }
}

/// lrlex takes the longest of the matches that `regex` finds for each rule, and of those the first.
#[test]
fn texts_are_cut_into_tokens_as_lrlex_cuts_them() {
    let (mut random, mut compared) = (Random::new(18), 0);
    let folder = Folder::with("g.y", "%%\ns: | s \"T0\" | s \"T1\" | s \"ab\" | s \"T3\";");
    for _ in 0..60 {
        let [first, second] = [(); 2].map(|()| random_pattern(&mut random, 3));
        let rules = [(&*first, "T0"), (&second, "T1"), ("ab", "ab"), (".", "T3")];
        let lines = rules.map(|(pattern, name)| format!("{pattern} \"{name}\"\n"));
        folder.write("g.l", format!("%%\n{}", lines.concat()));
        let text: String =
            (0..60).map(|_| *random.pick(&['a', 'a', 'b', 'b', '/', '\n'])).collect();

        let regexes =
            rules.map(|rule| regex::Regex::new(&format!(r"(?s)\A(?:{})", rule.0)).unwrap());
        let (mut expected, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let length =
                |rule: usize| regexes[rule].find(&text[at..]).map_or(0, |found| found.end());
            let rule = (0..rules.len()).rev().max_by_key(|&rule| length(rule)).unwrap();
            let end = at + length(rule);
            expected.push(format!(r#"{}","start":{at},"end":{end}}}"#, rules[rule].1));
            at = end;
        }
        let run = folder.feed("lalrgen g.y g.l --parse --text --format=json", &text).ok();
        let tree = run.stdout.replace("\\\"", "");
        for token in expected {
            assert!(tree.contains(&token), "{}{text:?} lacks {token}", lines.concat());
            compared += 1;
        }
    }
    assert!(compared > 1000, "{compared}");
}
