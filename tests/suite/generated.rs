//! What is promised of every generated file.

use std::path::Path;

use crate::support::{Folder, MODES, cases, finish, has, root};

#[test]
fn it_draws_no_warning_as_a_module_or_included_in_any_edition() {
    if !has(&["clippy-driver"]) {
        return;
    }
    let (folder, mut modules) = (Folder::new(), String::from("#![forbid(unsafe_code)]\n"));
    let grammars = [
        ("examples/variables.y", "-t"),
        ("examples/repl/src/repl.y", "-l"),
        ("testdata/grammars/literals.y", "--actions=tree -t"),
        ("testdata/grammars/names.y", ""),
    ];
    for (number, mode) in MODES.into_iter().enumerate() {
        for (index, (grammar, flags)) in grammars.into_iter().enumerate() {
            folder.write(
                "g.y",
                std::fs::read_to_string(root().join(grammar))
                    .unwrap()
                    .replace("fn main", "pub fn main"),
            );
            folder.run(&format!("lalrgen g.y {mode} {flags} -o p{number}_{index}.rs")).ok();
            modules += &match (number + index) % 2 {
                0 => format!("pub mod p{number}_{index};\n"),
                _ => {
                    format!("pub mod p{number}_{index} {{ include!(\"p{number}_{index}.rs\"); }}\n")
                }
            };
        }
    }
    folder.write("g.y", std::fs::read(root().join("testdata/grammars/palindromes.y")).unwrap());
    folder.run("lalrgen g.y --backtrack -o unused.rs").ok();
    folder.write("lib.rs", modules + "mod unused;\n");
    for edition in [2021, 2024] {
        folder.run(&format!("clippy-driver --edition={edition} --crate-type=lib --emit=metadata -Dwarnings lib.rs")).ok();
    }
}

#[test]
fn it_needs_no_std_with_either_runtime() {
    let folder = Folder::of(Path::new("examples/calculator/src/calculator.y"));
    folder.build_runtime();
    folder.write("lib.rs", "#![no_std]\npub mod g;\npub fn seven() -> f64 { g::parse([g::Token::Number(7.0)]).unwrap() }\n");
    folder.write("main.rs", "fn main() { print!(\"{}\", lib::seven()); }\n");
    for flags in ["--runtime=embedded", "--runtime=crate", "--ll1", "--ll1 --runtime=crate"] {
        folder.run(&format!("lalrgen g.y {flags}")).ok();
        assert_eq!(folder.read("g.rs").contains("mod yyrt"), !flags.contains("crate"));
        assert!(!folder.read("g.rs").contains("std::"));
        folder.run("rustc --edition=2024 -Dwarnings --crate-type=rlib --extern lalrgen_runtime -L. lib.rs").ok();
        folder.run("rustc --edition=2024 --extern lib -L. main.rs").ok();
        assert_eq!(folder.run("./main").stdout, "7");
    }
}

#[test]
fn it_is_the_same_on_every_run() {
    for case in cases("programs") {
        let folder = Folder::of(&case);
        for mode in ["--engine=code", "--backtrack"] {
            let generate = || folder.run(&format!("lalrgen g.y {mode} -o -")).ok().stdout;
            assert!(generate() == generate(), "{}", case.display());
        }
    }
}

#[test]
fn rustc_reports_a_type_error_at_the_grammars_line() {
    let grammar = "%token <u8> N\n%type <u8> s\n%type <item> pair\n%%\ns : N\n  | s pair(N) {\n      $$ = \"text\";\n    } ;\n\
        pair(item) : '(' item ')' { $2.no_such_method() } ;\n%%\nfn main() {}\n";
    for mode in MODES {
        let folder = Folder::with("g.y", grammar);
        folder.run(&format!("lalrgen g.y {mode}")).ok();
        let errors = folder.run("rustc --error-format=short g.rs").stderr;
        let lines: Vec<&str> = errors
            .lines()
            .filter_map(|line| line.strip_prefix("g.rs:")?.split(':').next())
            .collect();
        assert_eq!(lines, ["7", "9"], "{errors}");
    }
}

#[test]
fn it_traces_only_when_asked_to() {
    let folder = Folder::of(Path::new("examples/calc.y"));
    folder.build("-t");
    assert_eq!(folder.feed("./g", "1\n").stderr, "");
    let mut command = folder.command("./g");
    command.env("YYDEBUG", "1");
    assert!(
        finish(command, "1\n")
            .stderr
            .contains("[0 lines 1 NUMBER 4] reduce by rule 11, expr: NUMBER\n")
    );
}

/// Large enough for compressed tables, with more actions than are merged into one function.
#[test]
fn a_large_grammar_runs_its_actions() {
    let rules: String =
        (0..450).map(|n| format!("| sum K{n} K{} {{ $1 + {n} + $3 }}\n", (n * 7) % 450)).collect();
    let tokens: String = (0..450).map(|n| format!(" K{n}")).collect();
    let main = "fn main() { print!(\"{:?}\", parse([Token::K3(0), Token::K21(100), Token::K449(0), Token::K443(1000)])); }";
    let folder =
        Folder::with("g.y", format!("%token{tokens}\n%%\nsum : {{ 0 }}\n{rules};\n%%\n{main}"));
    folder.build("");
    assert!(folder.read("g.rs").contains("by_tables"));
    assert_eq!(folder.run("./g").stdout, "Ok(1552)");
}

#[test]
fn a_deep_tree_is_walked_printed_and_dropped_without_recursion() {
    let folder = Folder::with("g.y", "%%\nlist : %empty | list 'a' | list error 'b' ;");
    folder.run("lalrgen g.y --actions=tree").ok();
    folder.write(
        "main.rs",
        r#"mod g;
        fn main() {
            let parse = |text: &str| g::parse(text.chars().map(g::Token::Char)).unwrap();
            let tree = parse("a?ab");
            let children: Vec<_> = tree.root().children().map(|node| (node.name(), node.rule(), node.span())).collect();
            let deep = parse(&"a".repeat(300_000));
            print!("{children:?} {} {}", deep.root().walk().count(), deep.to_string().lines().count());
        }"#,
    );
    folder.run("rustc --edition=2021 -Dwarnings main.rs").ok();
    assert_eq!(
        folder.run("./main").ok().stdout,
        r#"[("list", Some(2), 0..1), ("error", None, 1..3), ("'b'", None, 3..4)] 600001 600001"#
    );
}
