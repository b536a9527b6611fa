//! The speed of generated parsers, on tokens that are lexed beforehand.

use std::fs;
use std::path::Path;

use crate::random::Random;
use crate::{LALRGEN, ROOT, in_turns, inputs, run};

const TOKENS: usize = 5_000_000;

/// What a program says of one parse.
struct Measure {
    seconds: f64,
    peak_kib: f64,
    result: String,
}

fn measure(work: &Path, program: &str, input: &str) -> Measure {
    let output = run(work, &[work.join(program).to_str().unwrap(), input]);
    let words: Vec<&str> = output.split_whitespace().collect();
    Measure {
        seconds: words[0].parse().unwrap(),
        peak_kib: words[1].parse().unwrap(),
        result: words[2].to_owned(),
    }
}

fn program(name: &str) -> String {
    format!("{ROOT}/benches/programs/{name}")
}

fn build(work: &Path, grammar: &str, flag: &str, name: &str) {
    fs::copy(program("harness.rs"), work.join("harness.rs")).unwrap();
    run(work, &[LALRGEN, &program(grammar), flag, "-o", "parser.rs"]);
    run(work, &["rustc", "-O", "--edition=2021", "parser.rs", "-o", name]);
}

pub fn calculator(work: &Path) {
    run(work, &["bison", &program("calc-bison.y"), "-o", "bison.c"]);
    run(work, &["gcc", "-O2", "bison.c", "-o", "Bison"]);
    run(work, &["rustc", "-O", "--edition=2021", &program("climber.rs"), "-o", "hand-written"]);
    let flags = ["--lr=lalr", "--engine=table", "--ll1", "--ll1=table", "--backtrack"];
    let ours = flags.map(|flag| format!("lalrgen {flag}"));
    flags.iter().zip(&ours).for_each(|(flag, name)| build(work, "calc.y", flag, name));
    let names: Vec<&str> =
        ["Bison", "hand-written"].into_iter().chain(ours.iter().map(String::as_str)).collect();

    fs::write(work.join("input"), inputs::expressions(TOKENS)).unwrap();
    let wanted = measure(work, names[0], "input").result;
    let times = in_turns(21, names.len(), |which| {
        let measure = measure(work, names[which], "input");
        assert_eq!(measure.result, wanted, "{} disagrees with Bison", names[which]);
        measure.seconds
    });
    println!("The calculator, {TOKENS} tokens   ns/token   speed/Bison's   time/hand-written");
    for (name, time) in names.iter().zip(&times) {
        println!(
            "  {name:<30}{:8.1}{:16.2}{:20.2}",
            time * 1e9 / TOKENS as f64,
            times[0] / time,
            time / times[1]
        );
    }
}

pub fn backtracking(work: &Path) {
    const SHORT: usize = 100_000;

    build(work, "brackets.y", "--backtrack", "backtracking");
    build(work, "brackets.y", "--lr=lalr", "shifting");
    println!("\n--backtrack on a deterministic grammar, {SHORT} tokens and 10 times as many");
    for (shape, is_one_line) in [("short lines", false), ("one line", true)] {
        let files = ["short", "long"];
        for (file, length) in files.into_iter().zip([SHORT, 10 * SHORT]) {
            let depth =
                |random: &mut Random| if is_one_line { length / 2 } else { 1 + random.below(20) };
            fs::write(work.join(file), inputs::brackets(length, depth)).unwrap();
            assert_eq!(
                measure(work, "backtracking", file).result,
                measure(work, "shifting", file).result
            );
        }
        let times = in_turns(9, 2, |which| measure(work, "backtracking", files[which]).seconds);
        let peaks = files.map(|file| measure(work, "backtracking", file).peak_kib);
        let per_token = times[1] * 1e9 / (10 * SHORT) as f64;
        println!(
            "  {shape}: {:.1} times the time, {:.1} times the memory; {per_token:.0} ns/token",
            times[1] / times[0],
            peaks[1] / peaks[0]
        );
    }
}
