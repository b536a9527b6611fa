//! Checks that no data is lost: an output is replaced completely or not at all, and never
//! overwrites a file of the user's.

use crate::support::Folder;

const GRAMMAR: &str = "%token NUMBER\n%%\nsum : NUMBER | sum '+' NUMBER { $$ = $1 + $3; } ;\n";

#[test]
fn no_file_of_the_users_is_replaced() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.write("g.rs", "mine");
    for flags in [
        "-v",
        "-o g.y --force",
        "-o new.rs --report-file=./g.y",
        "-o same --report-file=same",
        "-o no/folder.rs",
    ] {
        assert_eq!(folder.run(&format!("lalrgen g.y {flags}")).status, 1, "{flags}");
        assert_eq!(
            (folder.names().len(), folder.read("g.rs"), folder.read("g.y")),
            (2, "mine".to_owned(), GRAMMAR.to_owned())
        );
    }
    folder.run("lalrgen g.y --force").ok();
    folder.run("lalrgen g.y -l").ok();
}

#[test]
#[cfg(feature = "port")]
fn no_file_of_a_c_program_is_replaced_nor_what_was_ported() {
    let files = [
        ("g.y", "%{\n#include \"g.h\"\n%}\n%%\ns : 'a' { show(); } ;\n"),
        ("g.l", "%%\n. return yytext[0];\n"),
        ("g.h", "void show(void);\n"),
        ("g.c", "void show(void) { puts(\"a\"); }\n"),
        ("g_rs.l", "ported, and edited since"),
    ];
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    for (flags, why) in [
        ("--port", "g_rs.l is there already"),
        ("--port -o g.yy --force", "g.l is an input"),
        ("--report-file=g.h", "g.h is an input"),
        ("-o g.c --force", "g.c is an input"),
    ] {
        let run = folder.run(&format!("lalrgen g.y g.l {flags}"));
        assert!(run.status == 1 && run.stderr.contains(why), "{flags}: {}", run.stderr);
        assert_eq!(folder.names().len(), files.len());
        assert!(files.iter().all(|(name, text)| folder.read(name) == *text), "{flags}");
    }
}

#[test]
fn pictures_replace_only_pictures() {
    for (name, flag) in [("g.dot", "--graph"), ("g.html", "--html")] {
        let folder = Folder::with("g.y", GRAMMAR);
        folder.write(name, "<!DOCTYPE html>\nmine");
        assert_eq!(folder.run(&format!("lalrgen g.y {flag}")).status, 1);
        assert_eq!((folder.names().len(), folder.read(name).ends_with("mine")), (2, true));
        folder.run(&format!("lalrgen g.y {flag} --force")).ok();
        folder.run(&format!("lalrgen g.y {flag} --lr=slr")).ok();
    }
}

/// With the outputs of a grammar that has changed since.
#[cfg(unix)]
fn with_old_outputs() -> (Folder, [String; 2]) {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.run("lalrgen g.y -v").ok();
    folder.write("g.y", GRAMMAR.replace('+', "*"));
    let old = ["g.rs", "y.output"].map(|name| folder.read(name));
    (folder, old)
}

/// The limit lets the report be written, and a part of the parser.
#[test]
#[cfg(unix)]
fn a_disk_that_fills_up_leaves_every_old_file_and_no_draft() {
    let (folder, old) = with_old_outputs();
    let run = folder.shell(r#"trap '' XFSZ; ulimit -f 16; "$LALRGEN" g.y -v"#);
    assert!(run.status == 1 && run.stderr.contains("cannot write g.rs"), "{}", run.stderr);
    assert_eq!(folder.names(), ["g.rs", "g.y", "y.output"]);
    assert!(["g.rs", "y.output"].map(|name| folder.read(name)) == old);
}

#[test]
#[cfg(unix)]
fn a_kill_in_the_middle_of_a_file_leaves_every_old_file() {
    let (folder, old) = with_old_outputs();
    assert_eq!(folder.shell(r#"ulimit -c 0; ulimit -f 16; exec "$LALRGEN" g.y -v"#).status, -1);
    assert!(["g.rs", "y.output"].map(|name| folder.read(name)) == old);
    // A later run may get the number of the one that was killed.
    folder.shell(r#"touch .lalrgen-$$-0.tmp; exec "$LALRGEN" g.y -v"#).ok();
    assert!(folder.read("y.output").contains("'*'"));
}

#[test]
#[cfg(unix)]
fn links_lead_to_their_files() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.shell("ln -s g.y soft; ln g.y hard; ln -s . here; mkdir d; ln -s d/new.rs g.rs").ok();
    for flags in ["-o soft --force", "--report-file=here/soft", "--graph=d/../g.y --force"] {
        assert!(folder.run(&format!("lalrgen g.y {flags}")).stderr.contains("is an input"));
    }
    folder.run("lalrgen g.y --report-file=hard").ok();
    assert_eq!(folder.read("g.y"), GRAMMAR);
    assert!(folder.0.join("g.rs").is_symlink() && folder.read("d/new.rs").contains("fn parse"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_stream_is_written_to_and_not_replaced() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.shell(r#"echo mine >log; "$LALRGEN" g.y --report-file=/dev/stdout >>log"#).ok();
    assert!(folder.read("log").starts_with("mine\nGrammar"));
    for flags in ["-o - >/dev/full", "--parse >/dev/full", "--classify >/dev/full"] {
        let run = folder.shell(&format!(r#"echo NUMBER | "$LALRGEN" g.y {flags}"#));
        assert!(run.status == 1 && run.stderr.contains("No space"), "{flags}: {}", run.stderr);
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::with("g.y", format!("{GRAMMAR}lost : 'x' ;"));
    folder.write("sentences", "unknown\n");
    for (flags, status) in [
        ("g.y -o -", 0),
        ("g.y --classify", 0),
        ("g.y --parse --trace --format=json", 1),
        ("--help", 0),
        ("--completions=bash", 0),
        ("no.y", 1),
        ("--no-such", 2),
    ] {
        let closed = || std::io::pipe().unwrap().1;
        let mut command = folder.command(&format!("lalrgen {flags}"));
        command.stdin(std::fs::File::open(folder.0.join("sentences")).unwrap());
        let code = command.stdout(closed()).stderr(closed()).status().unwrap().code();
        assert_eq!(code, Some(status), "{flags}");
    }
}

#[test]
fn a_check_writes_nothing_and_names_each_output_that_is_missing_or_stale() {
    let folder = Folder::with("g.y", GRAMMAR);
    let check = |flags: &str| {
        let run = folder.run(&format!("lalrgen g.y --check {flags}"));
        (run.status, run.stderr)
    };
    assert_eq!(check("-v"), (1, "error: y.output is missing\nerror: g.rs is missing\n".to_owned()));
    assert_eq!(folder.names(), ["g.y"]);

    folder.run("lalrgen g.y -v").ok();
    let parser = folder.read("g.rs");
    assert_eq!((check("-v").0, check("-d").0, check("--ll1").0), (0, 1, 1));
    folder.write("g.rs", parser.replace('\n', "\r\n"));
    assert_eq!(check(""), (0, String::new()));

    let after_last = parser.lines().count() + 1;
    for (text, line) in [(format!("{parser}\n"), after_last), (String::new(), 1)] {
        folder.write("g.rs", &text);
        let message = format!("error: g.rs is stale, from line {line}; generate it again\n");
        assert_eq!((check("--force"), folder.read("g.rs")), ((1, message), text));
    }
    assert_eq!((check("-o .").0, check("-o -").0, check("--parse").0), (1, 2, 2));
    folder.write("g.y", "%%\ns : missing ;");
    assert_eq!(check("").0, 1);
}
