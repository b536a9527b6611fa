//! A message's hint works when it is followed.
//!
//! A case in `testdata/hints` has these parts, of which the second and the last are optional:
//!
//! ```text
//! = a part of the hint
//! $ a command, which is `lalrgen g.y` by default
//! the text of the first file that the command names
//! --- another.file
//! its text
//! ```
//!
//! `«old¦new»` marks the change that the hint asks for. Before it, the command must print the hint.
//! After it, the command must succeed and print no message. A grammar that starts with a rule for
//! `s` gets a `%%` before it.

use std::fs;

use crate::support::{Folder, Run, root};

const BEFORE: usize = 0;
const AFTER: usize = 1;

/// What a grammar in C needs in order to be a whole program.
const C_FUNCTIONS: &str = "int yylex(void) { return 0; }\nvoid yyerror(const char *s) {}\n";

fn version_of(case: &str, version: usize) -> String {
    let mut pieces = case.split('«');
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |text, piece| {
        let (change, rest) = piece.split_once('»').unwrap();
        text + change.split('¦').nth(version).unwrap() + rest
    })
}

/// `c_flags` is given for the cases in C, whose grammars get [`C_FUNCTIONS`] if they need them.
fn run(case: &str, c_flags: Option<&str>) -> (Folder, Run) {
    let with_command = case.strip_prefix("$ ").map(|rest| rest.split_once('\n').unwrap());
    let (command, files) = with_command.unwrap_or(("lalrgen g.y", case));
    let mut files = files.split("\n--- ");
    let (name, mut text) = (command.split(' ').nth(1).unwrap(), files.next().unwrap().to_owned());
    if text.starts_with("s :") {
        text.insert_str(0, "%%\n");
    }
    text.push('\n');
    if c_flags.is_some() && name.ends_with(".y") && !case.contains("void yyerror(") {
        text += if text.matches("%%").count() < 2 { "%%\n" } else { "" };
        text += C_FUNCTIONS;
    }
    let folder = Folder::with(name, text);
    for (name, text) in files.map(|file| file.split_once('\n').unwrap()) {
        folder.write(name, format!("{text}\n"));
    }
    let run = folder.run(&format!("{command} --runtime=crate {}", c_flags.unwrap_or("")));
    (folder, run)
}

/// Follows each hint in the file, and returns the parsers that result, as modules.
fn follow_all(file: &str, c_flags: Option<&str>) -> String {
    let cases = fs::read_to_string(root().join("testdata/hints").join(file)).unwrap();
    let (mut modules, mut failures) = (String::new(), Vec::new());
    for (number, case) in cases.trim_end().strip_prefix("= ").unwrap().split("\n\n= ").enumerate() {
        let (hint, case) = case.split_once('\n').unwrap();
        let (_, before) = run(&version_of(case, BEFORE), c_flags);
        if !before.stderr.contains(hint) {
            failures.push(format!("there is no hint \"{hint}\" in:\n{}", before.stderr));
        }
        let (folder, after) = run(&version_of(case, AFTER), c_flags);
        if after.status != 0 || !after.stderr.is_empty() {
            failures.push(format!("\"{hint}\" leads to:\n{}", after.stderr));
        }
        if folder.0.join("g.rs").exists() && !case.contains("--- g.rs") {
            modules += &format!("pub mod case_{number} {{\n{}}}\n", folder.read("g.rs"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    modules
}

#[test]
fn following_a_hint_ends_the_message_and_gives_rust_that_compiles() {
    let files = ["grammars", "values", "scanners", "grmtools", "command-line"];
    let module = |file: &str| {
        let (name, parsers) = (file.replace('-', "_"), follow_all(&format!("{file}.txt"), None));
        format!("pub mod {name} {{\n{parsers}}}\n")
    };
    let folder = Folder::with("all.rs", files.map(module).concat());
    folder.build_runtime();
    let flags = "--crate-type=lib --emit=metadata -Awarnings --extern lalrgen_runtime -L.";
    folder.run(&format!("rustc --edition=2021 {flags} all.rs")).ok();
}

/// This case cannot be in `testdata/hints`, whose files are UTF-8.
#[test]
fn saving_as_utf_8_ends_the_warning_about_the_encoding() {
    let before = Folder::with("g.y", b"%%\ns : \"caf\xe9\" ;\n").run("lalrgen g.y");
    assert!(before.stderr.contains("save the file as UTF-8"), "{}", before.stderr);
    assert_eq!(Folder::with("g.y", "%%\ns : \"café\" ;\n").run("lalrgen g.y").stderr, "");
}

/// The tests in `port` compile translated C, which would take too long for this many programs.
#[test]
fn following_a_hint_lets_c_be_translated() {
    follow_all("c.txt", Some(""));
    follow_all("cpp.txt", Some("--cflags=-xc++"));
}
