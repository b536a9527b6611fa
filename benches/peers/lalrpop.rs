//! LALRPOP, which Cargo downloads, and its parsers as programs.

use crate::workshop::{RUSTC, Workshop};

/// The generator, built as for a build script. It takes a grammar's file.
pub const GENERATOR: &str = "./lalrpop/target/debug/generator";

/// Makes a crate with a program, which Cargo builds as it builds `build.rs`.
pub fn unoptimised_crate(workshop: &Workshop, dependencies: &str, main: &str) {
    let manifest = format!(
        "[workspace]\n[package]\nname = \"generator\"\nedition = \"2024\"\n\
         [profile.dev]\ndebug = false\n[dependencies]\n{dependencies}\n"
    );
    workshop.write("Cargo.toml", manifest);
    workshop.write("src/main.rs", format!("fn main() {{ {main} }}"));
    workshop.run(&["cargo", "build", "--target-dir=target"]);
}

pub fn install(workshop: &Workshop) {
    let workshop = workshop.inside("lalrpop");
    unoptimised_crate(
        &workshop,
        "lalrpop = { version = \"0.23\", default-features = false }\nlalrpop-util = \"0.23\"",
        "let file = std::env::args().nth(1).unwrap();
        lalrpop::Configuration::new().force_build(true).process_file(file).unwrap()",
    );
    workshop.run(&["cargo", "build", "--release", "-p", "lalrpop-util", "--target-dir=target"]);
}

/// The command that compiles `source`.
pub fn rustc(source: &str) -> Vec<&str> {
    const LIBRARY: &str = "--extern=lalrpop_util=lalrpop/target/release/liblalrpop_util.rlib";
    [&RUSTC[..], &[LIBRARY, "-Llalrpop/target/release/deps", source]].concat()
}

/// Makes `name_grammar.lalrpop`, `name.rs` and the program. `harness` has `Token` and all but
/// `evaluate`, whose result is the start symbol's value with `finish` after it.
pub fn build(workshop: &Workshop, name: &str, grammar: &str, harness: &str, finish: &str) {
    let [file, parser] = ["lalrpop", "rs"].map(|extension| format!("{name}_grammar.{extension}"));
    workshop.write(&file, grammar);
    workshop.make(&parser, &[&file], &[GENERATOR, &file]);
    let main = format!("{name}.rs");
    workshop.write(
        &main,
        format!(
            "#[allow(warnings)]\nmod {name}_grammar;\n{harness}\nfn evaluate(tokens: &[Token]) -> u64 {{\n\
             {name}_grammar::StartParser::new().parse(tokens.iter().copied()).unwrap(){finish}\n}}\n"
        ),
    );
    workshop.make(name, &[&main, &parser], &rustc(&main));
}

pub fn as_recursive_ascent(grammar: &str) -> String {
    grammar.replacen("grammar;", "#[recursive_ascent]\ngrammar;", 1)
}
