//! Tests token patterns and `--text`. Each program in `testdata/patterns` has its expected output
//! beside it, and each grammar in `testdata/texts` has a text and its expected results.

use std::fs;

use crate::support::{Folder, MODES, cases, expect_file};

#[test]
fn programs_in_every_mode() {
    let (folder, cases) = (Folder::new(), cases("patterns"));
    folder.build_runtime();
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        folder.write("g.y", fs::read(case).unwrap());
        for (index, mode) in MODES.iter().enumerate() {
            let name = format!("p{number}_{index}");
            let run = folder.run(&format!("lalrgen g.y {mode} --runtime=crate -o {name}.rs")).ok();
            assert_eq!(run.stderr, "", "{}", case.display());
            modules += &format!("pub mod {name};\n");
            calls += &format!("{name:?} => {name}::main(),\n");
        }
    }
    let main = format!("match &*std::env::args().nth(1).unwrap() {{\n{calls}_ => panic!() }}");
    folder.write("main.rs", format!("{modules}fn main() {{ {main} }}"));
    folder.run("rustc --edition=2024 -Dwarnings --extern lalrgen_runtime -L. main.rs").ok();
    for (number, case) in cases.iter().enumerate() {
        let printed = |index| folder.run(&format!("./main p{number}_{index}")).ok().stdout;
        expect_file(&case.with_extension("stdout"), &printed(0));
        for (index, mode) in MODES.iter().enumerate() {
            assert_eq!(printed(index), printed(0), "{} with {mode}", case.display());
        }
    }
}

#[test]
fn patterns_need_no_standard_library() {
    let folder = Folder::with(
        "g.y",
        "%token <&str> NAME /\\w+/ <u8> BYTE /#[0-9]+/ { yytext[1..].parse()? }\n%skip /\\s/\n\
         %contextual NAME \"of\"\n%%\ns -> (&str, u8) : NAME \"of\" BYTE { ($1, $3) } ;",
    );
    folder.write("lib.rs", "#![no_std]\npub mod g;\npub mod repairing;");
    folder.run("lalrgen g.y").ok();
    folder.run("lalrgen g.y --recover=repair -o repairing.rs").ok();
    for edition in [2015, 2024] {
        let flags = "--crate-type=lib --emit=metadata -Dwarnings -Funsafe-code";
        folder.run(&format!("rustc --edition={edition} {flags} lib.rs")).ok();
    }
}

#[test]
fn a_search_and_a_repair_read_past_contextual_keywords() {
    let folder = Folder::with(
        "g.y",
        "%token NAME /[a-z]+/\n%skip / /\n%contextual NAME \"of\"\n%%\n\
         s : first NAME NAME \"of\" '.' | second NAME NAME '!' ;\nfirst : ;\nsecond : ;",
    );
    let accepts = |text| folder.feed("lalrgen g.y --parse --text --backtrack", text).status == 0;
    assert_eq!(["of of of .", "a of !", "a b of !"].map(accepts), [true, true, false]);

    let run = folder.feed("lalrgen g.y --parse --text --recover=repair -Wnone", "! of of of .");
    assert!(
        run.stdout.contains("delete `!`") && !run.stdout.contains("rejected"),
        "{}",
        run.stdout
    );
}

#[test]
fn texts_by_parse_and_by_main() {
    for case in cases("texts") {
        let (folder, text) =
            (Folder::of(&case), fs::read_to_string(case.with_extension("txt")).unwrap());
        let scanner = fs::read(case.with_extension("l")).map_or("", |scanner| {
            folder.write("g.l", scanner);
            "g.l"
        });
        let generated = folder.run(&format!("lalrgen g.y {scanner} --actions=tree --main")).ok();
        folder.run("rustc -Dwarnings g.rs").ok();
        let mut all = generated.stderr;
        for flags in ["--text --trace", "--text --format=json"] {
            let parsed = folder.feed(&format!("lalrgen g.y {scanner} --parse {flags}"), &text);
            let compiled = folder.feed(&format!("./g {flags}"), &text);
            assert_eq!((compiled.status, &compiled.stdout), (parsed.status, &parsed.stdout));
            all += &format!("{}status {}\n", parsed.stdout, parsed.status);
        }
        expect_file(&case.with_extension("stdout"), &all);
    }
}

#[test]
fn what_only_code_could_tell_is_never_guessed() {
    let case = &crate::support::root().join("testdata/texts/lex.y");
    let folder = Folder::of(case);
    folder.write("g.l", fs::read(case.with_extension("l")).unwrap());
    for (text, line) in [("1 # 2\n", 18), ("1 !", 19)] {
        let run = folder.feed("lalrgen g.y g.l --parse --text", text);
        assert_eq!(run.status, 1);
        assert!(
            run.stdout.contains(&format!("could tell what this text is (g.l:{line})")),
            "{}",
            run.stdout
        );
    }
    assert!(folder.feed("lalrgen g.y g.l --parse", "NUMBER").ok().stderr.contains("--text"));
    let without_scanner = folder.feed("lalrgen g.y --parse --text", "1");
    assert!(without_scanner.status == 1 && without_scanner.stderr.contains("needs a scanner"));
}

#[test]
fn blanks_that_are_skipped_one_by_one_take_linear_time() {
    let folder = Folder::with(
        "g.y",
        "%token NAME /é/\n%skip / /\n%%\ns : NAME ;\n%%\n\
         fn main() { let blanks = \" \".repeat(2_000_000); parse_str(&format!(\"{0}é{0}\", blanks)).unwrap() }",
    );
    folder.build("");
    folder.run("./g").ok();
}

#[test]
fn unicode_classes_cost_no_states() {
    let folder = Folder::with(
        "g.y",
        "%token NAME /\\p{XID_Start}\\p{XID_Continue}{0,30}/ OTHER /[\\p{Han}\\p{Greek}]\\W\\d+/\n\
         %%\ns : NAME | OTHER ;",
    );
    folder.run("lalrgen g.y --limit scanner-states=500").ok();
    assert!(folder.read("g.rs").len() < 200_000);
}

#[test]
fn patterns_that_are_too_large_are_refused_at_once() {
    let nested = format!("{}a{}", "(".repeat(600), ")".repeat(600));
    let patterns = [
        ("((a{1000}){1000}){1000}", "pattern-size"),
        (&r"\w".repeat(20_000), "pattern-size"),
        (&format!("(?i){}", r"[\x00-\x{10ffff}]".repeat(2000)), "pattern-size"),
        (&nested, "nesting"),
    ];
    for (pattern, limit) in patterns {
        let run =
            Folder::with("g.y", format!("%token A /{pattern}/\n%%\ns : A ;")).run("lalrgen g.y");
        assert!(run.status == 1 && run.stderr.contains(&format!("--limit {limit}=")), "{limit}");
    }
}
