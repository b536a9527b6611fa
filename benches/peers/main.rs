//! lalrgen beside its peers, taking turns in one run.
//!
//! `cargo bench -- [--builds] [GRAMMAR.y ...]` times the parsers, and the generation of each
//! grammar that is named. `--builds` adds a cold build beside LALRPOP's, which it downloads.

mod builds;
mod inputs;
mod parsing;
#[path = "../../tests/suite/random.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod random;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const LALRGEN: &str = env!("CARGO_BIN_EXE_lalrgen");

fn main() {
    let work = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers");
    std::fs::create_dir_all(&work).unwrap();
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let grammars = arguments.iter().filter(|argument| !argument.starts_with("--"));
    let grammars: Vec<PathBuf> =
        grammars.map(|path| std::fs::canonicalize(path).expect("a grammar")).collect();

    parsing::calculator(&work);
    parsing::backtracking(&work);
    grammars.iter().for_each(|grammar| generation(&work, grammar));
    if arguments.iter().any(|argument| argument == "--builds") {
        builds::cold(&work);
    }
}

fn generation(work: &Path, grammar: &Path) {
    let grammar = grammar.to_str().unwrap();
    let commands = [
        ["bison", "-Wnone", "-o", "out.c", grammar],
        [LALRGEN, "--actions=tree", "-o", "out.rs", grammar],
    ];
    let times = in_turns(5, commands.len(), |which| {
        // An output that would not change is not written, which would flatter us.
        let _ = std::fs::remove_file(work.join("out.rs"));
        timed(work, &commands[which])
    });
    println!("\nGenerating {grammar}");
    println!(
        "  Bison {:.3} s, lalrgen {:.3} s: {:.1} times as fast",
        times[0],
        times[1],
        times[0] / times[1]
    );
}

/// The median of each contestant's measurements.
fn in_turns(rounds: usize, contestants: usize, mut measure: impl FnMut(usize) -> f64) -> Vec<f64> {
    let all: Vec<f64> = (0..rounds * contestants).map(|turn| measure(turn % contestants)).collect();
    let median = |which: usize| {
        let mut own: Vec<f64> = all.iter().copied().skip(which).step_by(contestants).collect();
        own.sort_by(f64::total_cmp);
        own[rounds / 2]
    };
    (0..contestants).map(median).collect()
}

fn run(folder: &Path, words: &[&str]) -> String {
    let output = Command::new(words[0]).args(&words[1..]).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("the benchmark needs {}: {error}", words[0]));
    assert!(output.status.success(), "{words:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn timed(folder: &Path, words: &[&str]) -> f64 {
    let start = Instant::now();
    run(folder, words);
    start.elapsed().as_secs_f64()
}
