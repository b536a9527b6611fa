use std::fs::File;
use std::process::{Command, Output};

fn run(file: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_language")).stdin(File::open(file).unwrap()).output().unwrap()
}

#[test]
fn runs_a_program() {
    assert_eq!(run("tests/squares.txt").stdout, b"1\n4\n9\n");
}

#[test]
fn shows_every_error_and_runs_nothing() {
    let output = run("tests/mistakes.txt");
    let messages = String::from_utf8(output.stderr).unwrap();
    let places: Vec<&str> =
        messages.split_whitespace().filter(|word| word.starts_with("input:")).collect();
    assert_eq!(places, ["input:1:5", "input:2:13", "input:4:9"]);
    assert!(messages.contains(r#"expected ";" "+" "-" "*""#), "{messages}");
    assert!(output.stdout.is_empty() && !output.status.success());
}
