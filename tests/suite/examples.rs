//! The files in `examples`.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::support::{Folder, MODES, finish, root};

/// Sends each line only when the one before it has been answered.
pub fn converse(folder: &Folder, exchanges: &[(&str, &str)]) {
    let mut child = folder
        .command("./g")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut stdin, stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, answers) = mpsc::channel();
    std::thread::spawn(move || stdout.lines().try_for_each(|line| sender.send(line.unwrap())));
    for (line, answer) in exchanges {
        writeln!(stdin, "{line}").unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).as_deref(), Ok(*answer), "{line}");
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_calculator_answers_each_line_before_the_next_in_every_mode() {
    for mode in MODES.into_iter().chain(["--fallback"]) {
        let folder = Folder::of(Path::new("examples/calc.y"));
        folder.build(mode);
        converse(&folder, &[("1+2*3", "7"), ("8-3-2", "3"), ("1 + * 2\n-(2+1)/4", "-0.75")]);
    }
}

#[test]
fn an_ambiguous_calculator_that_backtracks_answers_each_line_too() {
    let grammar = std::fs::read_to_string(root().join("examples/calc.y")).unwrap();
    let folder = Folder::with("g.y", grammar.replace("%left", "%token"));
    folder.build("--backtrack");
    converse(&folder, &[("8-3-2", "7"), ("2*3+1 1\n2*3+1", "8"), ("(2*3)+1", "7")]);
}

#[test]
fn the_calculator_with_variables_recovers_alike_in_every_mode() {
    for mode in MODES {
        let folder = Folder::of(Path::new("examples/variables.y"));
        folder.build(mode);
        let run = folder.feed("./g", "r = 2\n-r^2^3\n1 + x\n\n2 * (3\nsqrt(r + 7)\nf(1)\nr").ok();
        assert_eq!(run.stdout, "-256\n3\n2\n", "{mode}");
        assert_eq!(
            run.stderr,
            "3:5: x has no value\n5:7: syntax error, unexpected '\\n'\n7:1: f is not a function\n",
            "{mode}"
        );
    }
}

/// Cargo's settings for these crates and the manual's, which share what is built. Nothing there is
/// debugged, and most is built only once.
pub fn cargo_settings() -> [String; 3] {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("examples");
    let target = format!("build.target-dir = {target:?}");
    [&target, "build.incremental = false", "profile.dev.debug = false"].map(str::to_owned)
}

#[test]
fn the_crates_pass_their_own_tests() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--locked", "--workspace"]).current_dir(root().join("examples"));
    cargo.args(cargo_settings().map(|setting| format!("--config={setting}")));
    cargo.env_remove("CARGO_TARGET_DIR");
    assert_eq!(finish(cargo, "").ok().stdout.matches("... ok").count(), 14);
}
