//! The library, as a build script uses it.

mod cargo;

use lalrgen::{Actions, Builder, Mode};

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
        (Mode::Ll1Plain, "--ll1=plain"),
        (Mode::Ll1Table, "--ll1=table"),
        (Mode::Backtrack, "--backtrack"),
        (Mode::Fallback, "--fallback"),
        (Mode::Glr, "--glr"),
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

#[test]
fn two_grammars_for_one_output_are_an_error() {
    let folder = Folder::with("a/g.y", SUM);
    folder.write("b/g.y", SUM.replace('+', "-"));
    let builder = Builder::new().out_dir(folder.0.join("out"));
    builder.try_build(folder.0.join("a/g.y")).unwrap();
    let first = folder.read("out/g.rs");
    for second in ["b/g.y", "b"] {
        let error = builder.try_build(folder.0.join(second)).unwrap_err().to_string();
        assert!(error.contains("a/g.y and ") && error.contains("b/g.y would both give g.rs"));
        assert!(folder.read("out/g.rs") == first);
    }
    builder.try_build(folder.0.join("b/../a")).unwrap();

    // Both hints work: another `out_dir`, or another name.
    builder.clone().out_dir(folder.0.join("other")).try_build(folder.0.join("b/g.y")).unwrap();
    std::fs::rename(folder.0.join("b/g.y"), folder.0.join("b/h.y")).unwrap();
    builder.try_build(folder.0.join("b")).unwrap();

    folder.write("a/g.tokens.y", SUM);
    let error = builder.token_numbers(true).try_build(folder.0.join("a")).unwrap_err();
    assert!(error.to_string().contains("would both give g.tokens.rs"), "{error}");
}

#[test]
fn a_folders_scanner_goes_with_its_grammar() {
    let folder = Folder::with("in/one.y", "%%\ns : 'n' ;");
    folder.write("in/two.y", "%%\ns : 'n' ;");
    for scanner in ["in/one.l", "in/other.l"] {
        folder.write(scanner, "%%\nn { return 110; }\n");
    }
    let build = |warnings| {
        let builder = Builder::new().actions(Actions::Rust).warnings(warnings);
        builder.out_dir(&folder.0).try_build(folder.0.join("in"))
    };
    let warnings = build("all").unwrap();
    assert!(warnings.contains("other.l is left out") && !warnings.contains("one.l"), "{warnings}");
    let has_scanner = ["one.rs", "two.rs"].map(|name| folder.read(name).contains("fn parse_str"));
    assert_eq!(has_scanner, [true, false]);
    assert_eq!(build("no-ignored").unwrap(), "");
    assert!(build("error").is_err());

    // As the warning says, the scanner can be named explicitly.
    let builder = Builder::new().actions(Actions::Rust).scanner(folder.0.join("in/other.l"));
    let builder = builder.out_dir(folder.0.join("named"));
    assert_eq!(builder.try_build(folder.0.join("in/two.y")).unwrap(), "");
    assert!(folder.read("named/two.rs").contains("fn parse_str"));
}

#[test]
fn a_search_follows_links_out_of_the_folder_and_skips_what_is_no_source() {
    let folder = Folder::with("elsewhere/g.y", SUM);
    for name in ["in/.#lock.y", "in/.git/branch.y", "in/target/CACHEDIR.TAG", "in/target/bad.y"] {
        folder.write(name, "no grammar");
    }
    folder.write("in/.hidden/g.y", SUM);
    folder.shell("ln -s ../elsewhere in/link && ln -s .. in/up && ln -s . elsewhere/round").ok();
    Builder::new().out_dir(folder.0.join("out")).try_build(folder.0.join("in")).unwrap();
    assert_eq!(files_in(&folder, "out"), ".hidden/g.rs link/g.rs");
}

#[test]
fn the_outputs_of_a_grammar_that_is_gone_are_removed_and_nothing_else() {
    let folder = Folder::with("project/in/deeper/old.y", SUM);
    for name in ["project/in/edited.y", "project/apart.y"] {
        folder.write(name, SUM);
    }
    let build = |project: &str, path: &str| {
        let project = folder.0.join(project);
        Builder::new().out_dir(project.join("out")).report(&[]).try_build(project.join(path))
    };
    build("project", "in").unwrap();
    build("project", "apart.y").unwrap();
    folder.shell("mv project moved && cd moved && echo >> out/edited.rs && touch out/mine.rs").ok();
    folder.shell("cd moved/in && mv deeper/old.y new.y && rm edited.y").ok();

    assert!(build("moved", "in/deeper/old.y").is_err());
    assert!(folder.0.join("moved/out/deeper/old.rs").exists(), "a failure removes nothing");
    build("moved", "in").unwrap();
    let kept = "apart.output apart.rs edited.rs mine.rs new.output new.rs";
    assert_eq!(files_in(&folder, "moved/out"), kept);
    assert!(!folder.0.join("moved/out/deeper").exists());
}

#[test]
fn a_check_writes_nothing_and_tells_what_is_missing_stale_or_left_over() {
    let folder = Folder::with("in/g.y", SUM);
    let build = |check| {
        let builder = Builder::new().out_dir(folder.0.join("out")).warnings("none").check(check);
        builder.try_build(folder.0.join("in")).map_err(|error| error.to_string())
    };
    assert!(build(true).unwrap_err().ends_with("g.rs is missing"));
    assert_eq!(folder.names(), ["in"]);
    build(false).unwrap();
    build(true).unwrap();
    folder.write("in/g.y", SUM.replace('+', "-"));
    assert!(build(true).unwrap_err().contains("g.rs is stale"));

    folder.write("in/other.y", SUM);
    build(false).unwrap();
    folder.shell("rm in/g.y").ok();
    assert!(build(true).unwrap_err().ends_with("g.rs is stale, since its grammar is gone"));
    assert_eq!(files_in(&folder, "out"), "g.rs other.rs");
}

/// At any depth, without the record of the outputs.
fn files_in(folder: &Folder, path: &str) -> String {
    let found = folder.shell(&format!("cd {path} && find . -type f ! -name .lalrgen")).ok().stdout;
    let mut names: Vec<&str> = found.lines().map(|line| &line[2..]).collect();
    names.sort();
    names.join(" ")
}
