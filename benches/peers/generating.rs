//! The speed of the generator.

use std::path::Path;

use crate::dialects::{Actions, Dialects};
use crate::lalrpop;
use crate::languages::Language;
use crate::targets::{at_least, at_most, heading};
use crate::workshop::{LALRGEN, ROOT, Workshop, in_turns};

/// The time of each command, which writes `out.c` or `out.rs`.
pub fn times(workshop: &Workshop, rounds: usize, commands: &[&[&str]]) -> Vec<f64> {
    in_turns(rounds, commands.len(), |which| {
        // An output that would not change is not written, which would flatter us.
        workshop.remove("out.rs");
        workshop.timed(commands[which])
    })
}

/// On the grammar as it is, and with our kind of actions on every rule.
pub fn real(workshop: &Workshop, path: &Path) {
    let language = Language::real(path);
    let dialects = Dialects::new(&language.grammar, Actions::Everywhere);
    workshop.write("in_c.y", dialects.bison());
    workshop.write("in_rust.y", dialects.lalrgen());
    let path = path.to_str().unwrap();
    for (title, theirs, ours, flag) in [
        ("as it is", path, path, "--actions=tree"),
        ("with an action on every rule", "in_c.y", "in_rust.y", "--actions=rust"),
    ] {
        let commands = [
            &["bison", "-Wnone", "-o", "out.c", theirs][..],
            &[LALRGEN, flag, "-o", "out.rs", ours],
        ];
        let times = times(workshop, 5, &commands);
        let peaks = commands.map(|command| workshop.peak_mib(command));
        heading(&format!("Generating: the real grammar, {title}"));
        println!("  Bison {:.3} s, {:.1} MiB", times[0], peaks[0]);
        println!("  lalrgen {:.3} s, {:.1} MiB", times[1], peaks[1]);
        at_least("our speed / Bison's", times[0] / times[1], 15.0);
        at_most("our memory / Bison's", peaks[1] / peaks[0], 2.0);
    }
}

pub fn calculator(workshop: &Workshop) {
    let grammar = format!("{ROOT}/benches/programs/calc.y");
    // byacc does not look into actions, but it would refuse these types and `%empty`.
    let plain = std::fs::read_to_string(&grammar).unwrap().replace("%empty", "");
    workshop.write("plain.y", plain);
    let commands = [&["byacc", "-o", "out.c", "plain.y"][..], &[LALRGEN, "-o", "out.rs", &grammar]];
    let times = times(workshop, 301, &commands);
    heading("Generating: the calculator");
    println!("  byacc {:.2} ms, lalrgen {:.2} ms", times[0] * 1e3, times[1] * 1e3);
}

pub fn unoptimised(workshop: &Workshop) {
    lalrpop::install(workshop);
    lalrpop::unoptimised_crate(
        &workshop.inside("lalrgen"),
        &format!("lalrgen = {{ path = {ROOT:?}, default-features = false }}"),
        "lalrgen::build(\"out.y\")",
    );
    let language = Language::c();
    let dialects = Dialects::new(&language.grammar, Actions::Usual);
    workshop.write("out.y", dialects.lalrgen());
    workshop.write("out.lalrpop", dialects.lalrpop().0);
    let ours = ["env", "OUT_DIR=.", "./lalrgen/target/debug/generator"];
    let times = times(workshop, 3, &[&[lalrpop::GENERATOR, "out.lalrpop"], &ours]);
    heading("Generating, unoptimised as for build.rs: the C-sized grammar");
    println!("  LALRPOP {:.2} s, lalrgen {:.2} s", times[0], times[1]);
    at_most("our seconds", times[1], 1.0);
    at_most("our time / LALRPOP's", times[1] / times[0], 1.0);
}
