//! The library, as a build script uses it.

use lalrgen::{Builder, Mode};

use crate::support::Folder;

const SUM: &str = "%%\nsum : sum '+' sum | 'n' ;\n";

#[test]
fn a_folder_gives_a_parser_for_each_grammar_and_rewrites_only_what_changed() {
    let folder = Folder::with("in/one.y", SUM);
    folder.write("in/deeper/two.y", SUM);
    let build = || {
        Builder::new()
            .out_dir(folder.0.join("out"))
            .report(&[])
            .try_build(folder.0.join("in"))
            .unwrap()
    };
    assert_eq!(build().matches("sum : sum '+' sum").count(), 2, "each warning has its snippet");

    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(86_400);
    let files =
        ["out/one.rs", "out/one.output", "out/deeper/two.rs"].map(|name| folder.0.join(name));
    files.iter().for_each(|path| {
        std::fs::File::options().write(true).open(path).unwrap().set_modified(long_ago).unwrap()
    });
    folder.write("in/deeper/two.y", SUM.replace('+', "-"));
    build();
    assert_eq!(
        files.map(|path| path.metadata().unwrap().modified().unwrap() == long_ago),
        [true, true, false]
    );
}

#[test]
fn each_mode_gives_what_its_flag_gives() {
    let folder = Folder::with("g.y", SUM);
    let modes = [
        (Mode::Lalr, "--lr=lalr"),
        (Mode::Ll1, "--ll1"),
        (Mode::Ll1Table, "--ll1=table"),
        (Mode::Backtrack, "--backtrack"),
        (Mode::Fallback, "--fallback"),
    ];
    for (mode, flag) in modes {
        Builder::new().mode(mode).out_dir(&folder.0).try_build(folder.0.join("g.y")).unwrap();
        assert!(
            folder.read("g.rs") == folder.run(&format!("lalrgen g.y {flag} -o -")).stdout,
            "{flag}"
        );
    }
}

#[test]
fn the_faults_of_every_grammar_are_told() {
    let folder = Folder::with("a.y", "%%\ns : missing ;");
    folder.write("b.y", "%%\n\ns : 'x' { $2 } ;");
    let error = Builder::new().out_dir(&folder.0).try_build(&folder.0).unwrap_err().to_string();
    assert!(error.contains("a.y:2:5") && error.contains("b.y:3:11"), "{error}");
    assert_eq!(folder.names(), ["a.y", "b.y"]);
}

/// `lalrgen::build` speaks to Cargo and may exit, so this test runs itself as the build script.
#[test]
fn cargo_hears_of_the_grammar_its_warnings_and_its_faults() {
    if let Some(grammar) = std::env::var_os("GRAMMAR_TO_BUILD") {
        return lalrgen::build(grammar);
    }
    let folder = Folder::with("g.y", SUM);
    let script = || {
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        command
            .args(["cargo_hears", "--nocapture"])
            .current_dir(&folder.0)
            .env("GRAMMAR_TO_BUILD", "g.y")
            .env("OUT_DIR", &folder.0);
        crate::support::finish(command, "")
    };
    let run = script().ok();
    for line in [
        "cargo::rerun-if-changed=g.y\n",
        "cargo::warning=warning: 1 shift/reduce",
        "cargo::warning=2 │ sum : sum",
    ] {
        assert!(run.stdout.contains(line), "{}", run.stdout);
    }
    folder.write("g.y", "%%\ns : missing ;");
    let run = script();
    assert!(run.status == 1 && run.stderr.contains("g.y:2:5"), "{}", run.stderr);
}
