//! `lalrgen::build` under Cargo itself. To spare another build of lalrgen, the crate's script runs
//! a copy of these tests, which makes the calls.

use std::fs;

use super::{SUM, files_in};
use crate::support::{Folder, Run, finish};

/// Cargo takes only the old form of a script's instructions from such a crate.
const MANIFEST: &str = "[workspace]\n[package]\nname = \"user\"\nrust-version = \"1.70\"\n";

const SCRIPT: &str = r#"fn main() {
    let program = std::env::current_exe().unwrap().with_file_name("build-script-copy");
    let compiled = std::env::current_exe().unwrap().metadata().unwrap().modified().unwrap();
    std::fs::copy(env!("TESTS"), &program).unwrap();
    std::fs::File::open(&program).unwrap().set_modified(compiled).unwrap();
    let mut calls = std::process::Command::new(program);
    calls.args(&["cargo_hears", "--nocapture"]).env("PATHS_TO_BUILD", PATHS);
    assert!(calls.status().unwrap().success());
}"#;

fn crate_that_builds(paths: &str) -> Folder {
    let folder = Folder::with("Cargo.toml", MANIFEST);
    folder.write("src/lib.rs", "");
    set_script(&folder, paths);
    folder
}

fn set_script(folder: &Folder, paths: &str) {
    folder.write("build.rs", SCRIPT.replace("PATHS)", &format!("{paths:?})")));
}

fn cargo(folder: &Folder) -> Run {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--verbose", "--color=never", "--target-dir=target"]);
    cargo.current_dir(&folder.0).env("TESTS", std::env::current_exe().unwrap());
    finish(cargo, "")
}

fn runs_script(folder: &Folder) -> bool {
    cargo(folder).ok().stderr.contains("/build-script-build`")
}

fn outputs(folder: &Folder) -> String {
    files_in(folder, "target/debug/build/user-*/out")
}

#[test]
fn cargo_hears_of_warnings_and_faults() {
    if let Ok(paths) = std::env::var("PATHS_TO_BUILD") {
        // The test's name is still on the line.
        println!();
        return paths.split(' ').for_each(lalrgen::build);
    }
    let folder = crate_that_builds("g.y");
    folder.write("g.y", SUM);
    let messages = cargo(&folder).ok().stderr;
    for line in [": warning: 1 shift/reduce", ": 2 │ sum : sum"] {
        assert!(messages.contains(line), "{messages}");
    }
    folder.write("g.y", "%%\ns : missing ;");
    let run = cargo(&folder);
    assert!(run.status != 0 && run.stderr.contains("g.y:2:5"), "{}", run.stderr);
}

#[test]
fn the_whole_crate_as_a_folder_is_built_again_only_after_a_change() {
    let folder = crate_that_builds(".");
    folder.write("top.y", SUM);
    folder.write(".git/index", "");
    assert!(runs_script(&folder));
    for unrelated in [".git/index", "build.log", "target/package/copy.y"] {
        folder.write(unrelated, "changed");
    }
    assert!(!runs_script(&folder));
    for grammar in ["top.y", "src/new.y"] {
        folder.write(grammar, SUM);
        assert!(runs_script(&folder), "{grammar}");
    }
    assert_eq!(outputs(&folder), "src/new.rs top.rs");

    fs::rename(folder.0.join("top.y"), folder.0.join("renamed.y")).unwrap();
    assert!(runs_script(&folder));
    assert_eq!(outputs(&folder), "renamed.rs src/new.rs");
    assert!(!runs_script(&folder));
}

#[test]
fn a_parser_that_the_script_no_longer_asks_for_is_removed() {
    let folder = crate_that_builds("a.y b.y c.y");
    ["a.y", "b.y", "c.y"].iter().for_each(|grammar| folder.write(grammar, SUM));
    cargo(&folder).ok();
    assert_eq!(outputs(&folder), "a.rs b.rs c.rs");
    set_script(&folder, "a.y c.y");
    cargo(&folder).ok();
    assert_eq!(outputs(&folder), "a.rs c.rs");
}
