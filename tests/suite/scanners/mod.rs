//! Tests Lex files. Each one in `testdata/scanners` has its expected output or messages beside it,
//! and sometimes a grammar and an input.

mod flex;
mod patterns;
mod regex;

use std::fs;
use std::path::{Path, PathBuf};

use crate::examples::converse;
use crate::support::random::Random;
use crate::support::{Folder, MODES, expect_file, files, root};

/// With the scanner as `g.l`, and any grammar as `g.y`. Also gives their names.
fn folder_of(case: &Path) -> (Folder, &'static str) {
    let folder = Folder::with("g.l", fs::read(case).unwrap());
    let Ok(grammar) = fs::read(case.with_extension("y")) else { return (folder, "g.l") };
    folder.write("g.y", grammar);
    (folder, "g.y g.l")
}

fn cases(folder: &str) -> Vec<PathBuf> {
    files(&format!("scanners/{folder}"), "l")
}

#[test]
fn programs() {
    for (case, edition) in cases("programs").iter().zip([2015, 2021, 2024].iter().cycle()) {
        let (folder, names) = folder_of(case);
        folder.run(&format!("lalrgen {names}")).ok();
        folder.run(&format!("rustc --edition={edition} -Dwarnings -Funsafe-code g.rs")).ok();
        let input = fs::read_to_string(case.with_extension("txt")).unwrap_or_default();
        let run = folder.feed("./g", &input);
        let printed = format!("{}{}status {}\n", run.stdout, run.stderr, run.status);
        expect_file(&case.with_extension("stdout"), &printed);
    }
}

#[test]
fn messages() {
    for case in cases("messages") {
        let (folder, names) = folder_of(&case);
        let run =
            folder.run(&format!("lalrgen {names} --limit scanner-states=2000,pattern-size=10000"));
        let has_error = run.stderr.lines().any(|line| line.starts_with("error"));
        assert_eq!((run.status == 1, folder.0.join("g.rs").exists()), (has_error, !has_error));
        expect_file(&case.with_extension("stderr"), &run.stderr);
    }
}

#[test]
fn the_example_reads_no_further_than_it_must_in_every_mode() {
    let (folder, _) = folder_of(&root().join("examples/lexed.l"));
    for mode in MODES {
        folder.build(&format!("g.l {mode}"));
        converse(
            &folder,
            &[("r = 2; 3 * r^2", "12"), ("1 + /* a\n */ 2e1", "21"), ("+ 1\n-r", "-2")],
        );
    }
    let run = folder.feed("./g", "1\n/* é */ 2 + *\n").ok();
    assert!(run.stderr.starts_with("2:13: syntax error, unexpected '*'"), "{}", run.stderr);
}

#[test]
fn a_mistake_in_an_action_is_reported_a_round_number_of_lines_down() {
    let folder = Folder::with("g.y", "%%\ns : 'a' ;\n");
    folder.write("g.l", "%%\na return 97;\nb {\n  no_such();\n}\n");
    folder.run("lalrgen g.y g.l").ok();
    assert!(folder.run("rustc --emit=metadata g.rs").stderr.contains("g.rs:104:3"));
}

#[test]
fn the_builder_takes_a_scanner_and_supplies_no_main() {
    let (folder, _) = folder_of(&root().join("examples/lexed.l"));
    let builder = lalrgen::Builder::new().out_dir(&folder.0).scanner(folder.0.join("g.l"));
    assert_eq!(builder.try_build(folder.0.join("g.y")).unwrap(), "");
    folder.write("main.rs", "include!(\"g.rs\");\nfn main() { parse_str(\"6 * 7;\").unwrap() }");
    folder.run("rustc --edition=2024 -Dwarnings main.rs").ok();
    assert_eq!(folder.run("./main").ok().stdout, "42\n");
}

#[test]
fn a_damaged_scanner_gets_a_program_or_a_located_error() {
    let (mut random, folder) = (Random::new(7), Folder::new());
    let scanners = [cases("programs"), cases("messages")].concat();
    let pieces = [
        "%%", "%{", "%}", "{", "}", "(", "(?", "(?x:", "(?#", ")", "<", ">", "[", "[:", "]", "\"",
        "\\", "/", "/*", "$", "^", "|", "*", "{9}", "é", "\n", " ", "<<EOF>>",
    ];
    for _ in 0..500 {
        let text = fs::read_to_string(random.pick(&scanners)).unwrap();
        let mut words: Vec<&str> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        (0..1 + random.below(3)).for_each(|_| random.damage(&mut words, &pieces));
        words.truncate(1 + random.below(3 * words.len()));
        folder.write("g.l", words.concat());
        let run = folder.run("lalrgen g.l -o - --limit scanner-states=500,pattern-size=2500");
        let is_located = run.status == 1 && run.stderr.contains("g.l:");
        assert!(run.status == 0 || is_located, "{}: {}", folder.0.display(), run.stderr);
    }
}
