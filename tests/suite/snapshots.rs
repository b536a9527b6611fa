//! A grammar in `testdata`, with what it must give beside it. A first line of the form
//! `/* flags: ... */` adds to the command.

use std::path::Path;

use crate::support::{Folder, MODES, cases, expect_file};

fn flags(folder: &Folder) -> String {
    let grammar = folder.read("g.y");
    grammar
        .strip_prefix("/* flags:")
        .and_then(|rest| rest.split("*/").next())
        .unwrap_or_default()
        .to_owned()
}

#[test]
fn messages() {
    for case in cases("messages") {
        let folder = Folder::of(&case);
        let run = folder.run(&format!("lalrgen g.y {}", flags(&folder)));
        let has_error = run.stderr.lines().any(|line| line.starts_with("error"));
        assert_eq!(
            (run.status, folder.names().len()),
            if has_error { (1, 1) } else { (0, 2) },
            "{}",
            case.display()
        );
        expect_file(&case.with_extension("stderr"), &run.stderr);
    }
}

#[test]
fn reports() {
    for case in cases("reports") {
        let folder = Folder::of(&case);
        folder.run(&format!("lalrgen g.y -v {}", flags(&folder))).ok();
        expect_file(&case.with_extension("output"), &folder.read("y.output"));
    }
}

#[test]
fn sentences_by_parse_and_by_main() {
    for case in cases("sentences") {
        let (folder, input) =
            (Folder::of(&case), std::fs::read_to_string(case.with_extension("txt")).unwrap());
        let flags = flags(&folder);
        let parsed = folder.feed(&format!("lalrgen g.y --parse {flags}"), &input);
        expect_file(
            &case.with_extension("stdout"),
            &format!("{}status {}\n", parsed.stdout, parsed.status),
        );

        let (for_main, for_lalrgen): (Vec<&str>, Vec<&str>) =
            flags.split(' ').partition(|flag| *flag == "--trace" || flag.starts_with("--format"));
        folder.build(&format!("--actions=tree --main {}", for_lalrgen.join(" ")));
        let compiled = folder.feed(&format!("./g {}", for_main.join(" ")), &input);
        assert_eq!((compiled.status, compiled.stdout), (parsed.status, parsed.stdout));
    }
}

/// A program prints the same in every mode, unless it begins with `/* modes: ... */`.
fn programs_in(mode: &str) {
    let is_for_mode = |case: &Path| {
        let grammar = std::fs::read_to_string(case).unwrap();
        let modes = grammar.strip_prefix("/* modes:").and_then(|rest| rest.split("*/").next());
        modes.is_none_or(|modes| modes.split_whitespace().any(|prefix| mode.starts_with(prefix)))
    };
    for case in cases("programs").into_iter().filter(|case| is_for_mode(case)) {
        let folder = Folder::of(&case);
        folder.build(mode);
        expect_file(&case.with_extension("stdout"), &folder.run("./g").ok().stdout);
    }
}

#[test]
fn programs_with_states_as_code() {
    programs_in(MODES[0]);
}

#[test]
fn programs_with_lr_tables() {
    programs_in(MODES[1]);
}

#[test]
fn programs_by_recursive_descent() {
    programs_in(MODES[2]);
}

#[test]
fn programs_by_a_prediction_table() {
    programs_in(MODES[3]);
}

#[test]
fn programs_that_may_backtrack() {
    programs_in(MODES[4]);
}
