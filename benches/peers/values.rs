//! From text to a value through a grammar's own patterns, beside what Rust's users have otherwise:
//! serde_json, logos and LALRPOP, which Cargo downloads.

use crate::targets::{at_least, at_most, heading};
use crate::workshop::{LALRGEN, ROOT, RUSTC, Workshop, in_turns, program};
use crate::{documents, lalrpop};

const MANIFEST: &str = r#"[workspace]
[package]
name = "peers"
edition = "2024"
[dependencies]
lalrpop-util = "0.23"
logos = "0.16"
serde_json = { version = "1", features = ["float_roundtrip"] }
"#;

/// A folder with the programs of `benches/programs/values`, and the crates that they use.
fn open(workshop: &Workshop) -> Workshop {
    let workshop = workshop.inside("values");
    for entry in std::fs::read_dir(format!("{ROOT}/benches/programs/values")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        workshop.write(&name, program(&format!("values/{name}")));
    }
    workshop.write("crates/Cargo.toml", MANIFEST);
    workshop.write("crates/src/lib.rs", "");
    let packages = ["-plalrpop-util", "-plogos", "-pserde_json", "--target-dir=target"];
    workshop.inside("crates").run(&[&["cargo", "build", "--release"], &packages[..]].concat());
    workshop
}

/// Makes the program `name` from `name.rs`.
fn compile(workshop: &Workshop, name: &str) -> String {
    const SHARED: [&str; 5] =
        ["harness.rs", "json-values.rs", "json-logos.rs", "json_grammar.rs", "lua-tokens.rs"];
    let source = format!("{name}.rs");
    let crates = ["lalrpop_util", "logos", "serde_json"]
        .map(|name| format!("--extern={name}=crates/target/release/lib{name}.rlib"));
    let crates = crates.each_ref().map(String::as_str);
    let command = [&RUSTC[..], &crates, &["-Lcrates/target/release/deps", &source]].concat();
    workshop.make(name, &[&SHARED[..], &[&source]].concat(), &command);
    name.to_owned()
}

/// Prints the speed of each contestant, and gives their times.
fn race(workshop: &Workshop, title: &str, text: &str, contestants: &[(&str, String)]) -> Vec<f64> {
    workshop.write("input", text);
    let programs: Vec<String> = contestants.iter().map(|contestant| contestant.1.clone()).collect();
    let times = workshop.race(&programs, "input");
    heading(&format!("{title}, {} bytes", text.len()));
    for ((title, _), time) in contestants.iter().zip(&times) {
        println!("  {title:<26}{:6.0} MB/s", text.len() as f64 / 1e6 / time);
    }
    times
}

pub fn json(outer: &Workshop) {
    lalrpop::install(outer);
    let workshop = open(outer);
    outer.run(&[lalrpop::GENERATOR, "values/json_grammar.lalrpop"]);
    workshop.run(&[LALRGEN, "json.y"]);

    // What `yylex` sets needs a default, which a `Number` does not have.
    let grammar =
        workshop.read("json.y").replace("Value::Number($1)", "Value::Number($1.unwrap())");
    let tokens = "%token <Option<Number>> NUMBER\n%token <String> STRING\n\
        %token NULL \"null\" TRUE \"true\" FALSE \"false\"\n";
    workshop.write("json-lex.y", tokens.to_owned() + &grammar[grammar.find("%%").unwrap()..]);
    workshop.run(&[LALRGEN, "json-lex.y", "json.l"]);

    let contestants = [
        ("serde_json", "json-serde"),
        ("By hand, on logos", "json-by-hand"),
        ("LALRPOP, on logos", "json-lalrpop"),
        ("lalrgen, with a .l file", "json-lex"),
        ("lalrgen", "json"),
    ];
    let contestants = contestants.map(|(title, name)| (title, compile(&workshop, name)));
    for (shape, text) in
        [("numbers", documents::json_numbers()), ("records", documents::json_records())]
    {
        let times =
            race(&workshop, &format!("Text to value: JSON of {shape}"), &text, &contestants);
        let peers = [("serde_json", 0.9), ("the hand-written parser", 1.0), ("LALRPOP", 1.0)];
        for ((peer, target), time) in peers.into_iter().zip(&times) {
            at_least(&format!("our speed / that of {peer}"), time / times[4], target);
        }
    }
}

pub fn lua(workshop: &Workshop) {
    let workshop = open(workshop);
    workshop.run(&[LALRGEN, "lua.y"]);
    let contestants = [("logos", "lua-logos"), ("lalrgen", "lua")];
    let contestants = contestants.map(|(title, name)| (title, compile(&workshop, name)));
    let times = race(&workshop, "Scanning: Lua", &documents::lua(), &contestants);
    at_least("our speed / that of logos", times[0] / times[1], 1.0);
}

/// What the classes of Unicode add to the time of `rustc -O`.
pub fn unicode(workshop: &Workshop) {
    let patterns =
        [("ascii", r"[A-Za-z_][A-Za-z0-9_]*"), ("unicode", r"\p{XID_Start}\p{XID_Continue}*")];
    for (name, pattern) in patterns {
        let grammar = format!(
            "%token NAME /{pattern}/\n%skip /\\s+/\n%%\ns : (\"let\" NAME '=' NAME ';')* ;\n%%\n\
             fn main() {{ parse_str(&std::env::args().collect::<String>()).unwrap(); }}\n"
        );
        workshop.write(&format!("names_{name}.y"), grammar);
        workshop.run(&[LALRGEN, &format!("names_{name}.y")]);
    }
    let times = in_turns(3, 2, |which| {
        workshop.timed(&[&RUSTC[..], &[&format!("names_{}.rs", patterns[which].0)]].concat())
    });
    heading(&format!("Compiling a scanner: {:.2} s with names of ASCII", times[0]));
    at_most("seconds more with those of Unicode", times[1] - times[0], 1.0);
}
