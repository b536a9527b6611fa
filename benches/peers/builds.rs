//! The time that a user waits for the compiler.

use std::path::Path;

use crate::dialects::{Actions, Dialects};
use crate::languages::Language;
use crate::targets::{at_most, heading};
use crate::workshop::{LALRGEN, ROOT, RUSTC, Workshop, in_turns, source};
use crate::{lalrpop, parsing};

const LALRPOP_PARSER: &str = r#"
#[derive(Clone, Debug)]
pub enum Token { Number(f64), Char(char) }
mod parser {
    pub use crate::Token;
    lalrpop_util::lalrpop_mod!(calculator);
    type Lexed = (Result<Token, std::num::ParseFloatError>, std::ops::Range<usize>);
    pub fn parse(tokens: impl Iterator<Item = Lexed>) -> Result<f64, String> {
        let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
        calculator::ExprParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
    }
}
"#;

/// Cargo keeps an incremental cache for a crate at a path, and none for one that it downloads.
const AS_IF_DOWNLOADED: &str = "[profile.dev.package.\"*\"]\nincremental = false";

/// The time of each command, which compiles a parser with its harness.
fn compile(workshop: &Workshop, rounds: usize, commands: &[&[&str]]) -> Vec<f64> {
    in_turns(rounds, commands.len(), |which| workshop.timed(commands[which]))
}

pub fn real(workshop: &Workshop, path: &Path) {
    let language = Language::real(path);
    let dialects = Dialects::new(&language.grammar, Actions::Everywhere);
    parsing::Race::new(workshop, "busy", &dialects.bison(), &dialects.lalrgen());
    let ours = [&RUSTC[..], &["busy_lalrgen.rs"]].concat();
    let times = compile(workshop, 3, &[&["gcc", "-O2", "busy_bison.c"], &ours]);
    heading("Compiling: the real grammar, with an action on every rule");
    println!("  gcc -O2 {:.2} s, rustc -O {:.2} s", times[0], times[1]);
    at_most("our time / gcc's", times[1] / times[0], 3.0);
    at_most("MB of source", workshop.read("busy_lalrgen.rs").len() as f64 / 1e6, 3.0);
}

pub fn c(workshop: &Workshop) {
    parsing::against_both(workshop, "c", &Language::c());
    let ours = [&RUSTC[..], &["c_lalrgen.rs"]].concat();
    // LALRPOP's runtime is compiled beforehand, so this is like for like, but it is not our default.
    workshop.run(&[LALRGEN, "--runtime=crate", "c_lalrgen.y", "-o", "c_apart.rs"]);
    let runtime = format!("{ROOT}/runtime/src/lib.rs");
    let library = ["--crate-type=lib", "--crate-name=lalrgen_runtime", &runtime];
    workshop.run(&[&RUSTC[..], &library].concat());
    let apart = [&RUSTC[..], &["--extern=lalrgen_runtime", "-L.", "c_apart.rs"]].concat();
    let times = compile(workshop, 9, &[&lalrpop::rustc("c_lalrpop.rs"), &ours, &apart]);
    heading("Compiling: the C-sized grammar");
    println!("  LALRPOP's tables {:.2} s, lalrgen {:.2} s", times[0], times[1]);
    println!("  lalrgen --runtime=crate {:.2} s", times[2]);
    at_most("our time / LALRPOP's", times[1] / times[0], 0.6);
}

/// A cold build of `examples/calculator`, and of the same crate on LALRPOP.
pub fn cold(workshop: &Workshop) {
    let main = source("examples/calculator/src/main.rs");
    let (start, end) = (main.find("mod parser").unwrap(), main.find("fn tokens").unwrap());
    let ours = [
        format!(
            "[build-dependencies]\nlalrgen = {{ path = {ROOT:?}, default-features = false }}\n\
            {AS_IF_DOWNLOADED}"
        ),
        source("examples/calculator/build.rs"),
        main.clone(),
        source("examples/calculator/src/calculator.y"),
    ];
    let theirs = [
        "[build-dependencies]\nlalrpop = \"0.23\"\n[dependencies]\nlalrpop-util = \"0.23\""
            .to_owned(),
        "fn main() { lalrpop::process_src().unwrap(); }".to_owned(),
        format!("{}{LALRPOP_PARSER}{}", &main[..start], &main[end..]),
        source("benches/programs/calculator.lalrpop"),
    ];
    let crates = [(ours, "y"), (theirs, "lalrpop")].map(|(texts, extension)| {
        let [dependencies, script, main, grammar] = texts;
        let package = "[workspace]\n[package]\nname = \"calculator\"\nedition = \"2024\"";
        let folder = workshop.inside(&format!("on-{extension}"));
        folder.write("Cargo.toml", format!("{package}\n{dependencies}\n"));
        folder.write("build.rs", script);
        folder.write("src/main.rs", main);
        folder.write(&format!("src/calculator.{extension}"), grammar);
        folder.run(&["cargo", "fetch"]);
        folder
    });
    let times = in_turns(3, 2, |which| {
        let folder = &crates[which];
        folder.run(&["cargo", "clean", "--target-dir=target"]);
        let seconds = folder.timed(&["cargo", "build", "--offline", "--target-dir=target"]);
        assert_eq!(folder.run(&["./target/debug/calculator", "1+2*3"]), "7\n");
        seconds
    });
    heading("A cold build of the calculator crate");
    println!("  LALRPOP {:.1} s, lalrgen {:.1} s", times[1], times[0]);
    at_most("our time / LALRPOP's", times[0] / times[1], 1.0);
}
