//! How well `--recover=repair` mends damaged programs, beside lrpar.

use std::fs::File;
use std::time::Instant;

use crate::targets::{at_least, heading};
use crate::workloads::{self, Grammar, Random, Sentences};
use crate::workshop::{LALRGEN, Workshop, program};

const PROGRAMS: usize = 1000;
/// Functions and declarations in a program.
const EXTERNALS: usize = 10;

/// What a parser made of one program.
struct Verdict {
    reached_end: bool,
    errors: usize,
}

pub fn damaged(workshop: &Workshop) {
    let workshop = workshop.inside("repair");
    workshop.write("c.y", workloads::C);
    let programs = damaged_programs();
    workshop.write("programs.txt", &programs);

    let ours = |how: &str| verdicts(&workshop, &[LALRGEN, "c.y", "--parse", "--format=json", how]);
    let is_invalid: Vec<bool> =
        ours("--recover=rules").0.iter().map(|one| one.errors > 0).collect();
    heading(&format!(
        "Repairing {PROGRAMS} programs of {} tokens on average, {} of them invalid",
        programs.split_whitespace().count() / PROGRAMS,
        is_invalid.iter().filter(|&&is_invalid| is_invalid).count()
    ));
    let [to_the_end, one_error] = tell("lalrgen", ours("--recover=repair"), &is_invalid);
    build_lrpar(&workshop);
    tell("lrpar", verdicts(&workshop, &["./target/release/peer", "c.y"]), &is_invalid);
    at_least("% parsed to the end", to_the_end, 98.0);
    at_least("% of the invalid with exactly one error", one_error, 90.0);
}

/// A line for each, with one token inserted, deleted or replaced.
fn damaged_programs() -> String {
    let grammar = Grammar::read(workloads::C);
    let (sentences, mut random) = (Sentences::new(&grammar), Random::new(1));
    let all_tokens: Vec<&str> = grammar.tokens.iter().map(String::as_str).collect();
    let program = |_| {
        let mut tokens: Vec<&str> =
            (0..EXTERNALS).flat_map(|_| sentences.derive("external", 100, &mut random)).collect();
        random.damage(&mut tokens, &all_tokens);
        tokens.join(" ") + "\n"
    };
    (0..PROGRAMS).map(program).collect()
}

/// Those of a command that answers as `--parse --format=json` does, and its seconds.
fn verdicts(workshop: &Workshop, command: &[&str]) -> (Vec<Verdict>, f64) {
    let input = File::open(workshop.0.join("programs.txt")).unwrap();
    let start = Instant::now();
    let output = workshop.command(command).stdin(input).output().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    let verdict = |line: &str| Verdict {
        reached_end: line.starts_with("{\"accepted\":true"),
        errors: line.matches("{\"at\":").count(),
    };
    let verdicts: Vec<Verdict> =
        String::from_utf8_lossy(&output.stdout).lines().map(verdict).collect();
    assert_eq!(verdicts.len(), PROGRAMS, "{}", String::from_utf8_lossy(&output.stderr));
    (verdicts, seconds)
}

/// Prints and gives the two percentages. A program that was given up has not got one error.
fn tell(name: &str, (verdicts, seconds): (Vec<Verdict>, f64), is_invalid: &[bool]) -> [f64; 2] {
    assert!(verdicts.iter().map(|one| one.errors > 0).eq(is_invalid.iter().copied()), "{name}");
    let count = |holds: fn(&&Verdict) -> bool| verdicts.iter().filter(holds).count() as f64;
    let to_the_end = 100.0 * count(|one| one.reached_end) / PROGRAMS as f64;
    let one_error =
        100.0 * count(|one| one.reached_end && one.errors == 1) / count(|one| one.errors > 0);
    let errors: usize = verdicts.iter().map(|one| one.errors).sum();
    println!(
        "  {name:<9}{to_the_end:5.1}% to the end{one_error:7.1}% with one error{errors:7} errors{seconds:7.2} s"
    );
    [to_the_end, one_error]
}

fn build_lrpar(workshop: &Workshop) {
    let dependencies =
        ["cfgrammar", "lrlex", "lrpar", "lrtable"].map(|name| format!("{name} = \"0.15\"\n"));
    let package = "[workspace]\n[package]\nname = \"peer\"\nedition = \"2024\"\n[dependencies]\n";
    workshop.write("Cargo.toml", package.to_owned() + &dependencies.concat());
    workshop.write("src/main.rs", program("lrpar.rs"));
    workshop.run(&["cargo", "build", "--release", "--target-dir=target"]);
}
