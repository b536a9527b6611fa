//! Which messages are shown, and in what form.

use crate::support::{Folder, has};

/// With a directive that is ignored, a conflict and a useless nonterminal.
const WARNS: &str = "%require \"3.2\"\n%%\ne : e '+' e | 'n' ;\nlost : 'x' ;\n";

#[test]
fn categories_are_hidden_or_made_errors() {
    const NOTE: &str = "g.y:1:1: note";
    const CONFLICT: &str = "g.y:3:5: warning [-Wconflicts-sr]";
    const USELESS: &str = "g.y:4:1: warning [-Wuseless]";
    const FATAL_CONFLICT: &str = "g.y:3:5: error [-Werror=conflicts-sr]";
    const FATAL_USELESS: &str = "g.y:4:1: error [-Werror=useless]";

    for (flags, wanted) in [
        ("", &[NOTE, CONFLICT, USELESS][..]),
        ("-Wall -Wyacc -Wcex -Werror -Wno-error", &[NOTE, CONFLICT, USELESS]),
        ("-Wnone", &[]),
        ("-Wnone -Werror", &[]),
        ("--warnings=none,useless", &[USELESS]),
        ("-Wno-conflicts -Wno-ignored", &[USELESS]),
        ("-Wno-conflicts-rr,no-counterexamples", &[NOTE, CONFLICT, USELESS]),
        ("-Werror", &[NOTE, FATAL_CONFLICT, FATAL_USELESS]),
        ("-Wnone -Werror=useless", &[FATAL_USELESS]),
        ("-Wno-error=useless -Werror", &[NOTE, USELESS, FATAL_CONFLICT]),
    ] {
        let folder = Folder::with("g.y", WARNS);
        let run = folder.run(&format!("lalrgen g.y -v --message-format=short {flags}"));
        let outline = |line: &str| {
            let words: Vec<&str> = line.split(' ').collect();
            let flag = words.last().filter(|word| word.starts_with("[-W")).unwrap_or(&"");
            format!("{} {} {flag}", words[0], words[1].trim_end_matches(':')).trim().to_owned()
        };
        assert_eq!(run.stderr.lines().map(outline).collect::<Vec<_>>(), wanted, "{flags}");
        let fails = run.stderr.contains(": error: ");
        let names = if fails { "g.y y.output" } else { "g.rs g.y y.output" };
        assert_eq!((run.status, folder.names().join(" ")), (fails.into(), names.to_owned()));
    }
}

#[test]
fn werror_holds_for_sentences_and_build_scripts_and_a_slip_is_a_wrong_call() {
    let folder = Folder::with("g.y", WARNS);
    let run = folder.feed("lalrgen g.y --parse -Werror", "n\n");
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    let build = |list| {
        lalrgen::Builder::new().out_dir(&folder.0).warnings(list).try_build(folder.0.join("g.y"))
    };
    assert!(build("error").unwrap_err().to_string().contains("-Werror=useless"));
    assert!(build("usless").unwrap_err().to_string().contains("did you mean `useless`?"));
    assert_eq!(folder.names(), ["g.y"]);
    assert_eq!(build("none").unwrap(), "");
    assert_eq!(folder.run("lalrgen g.y -Wno-such").status, 2);
}

#[test]
fn examples_can_be_left_out() {
    let told = |flag| Folder::with("g.y", WARNS).run(&format!("lalrgen g.y {flag}")).ok().stderr;
    assert!(told("").contains("ambiguous") && !told("-Wno-counterexamples").contains("ambiguous"));
}

#[test]
fn one_line_for_editors_and_one_object_for_programs() {
    let folder = Folder::with("g.y", "%token term 1\n%token b 1\n%%\ns : \"é\\\"\" trem b ;\n");
    let told = |line: &str| folder.run(&format!("lalrgen {line}")).stderr;
    let short = told("g.y --message-format=short");
    assert_eq!(
        short.lines().last().unwrap(),
        "g.y:4:11: error: `trem` is not a token and has no rules: did you mean `term`?"
    );
    let json = told("g.y --message-format=json");
    assert_eq!(json.lines().count(), short.lines().count());
    assert_eq!(
        json.lines().last().unwrap(),
        r#"{"severity":"error","message":"`trem` is not a token and has no rules","category":null,"file":"g.y","line":4,"column":11,"end_line":4,"end_column":15,"label":"did you mean `term`?","related":[],"help":[]}"#
    );
    folder.write("g.y", "%%\ne : e \"\\\"\" e | 'n' | 'n' ;\n");
    let json = told("g.y --message-format=json");
    assert!(json.contains(r#"conflict on \"\\\"\"","category":"conflicts-sr""#), "{json}");
    assert!(json.contains(r#""related":[{"file":"g.y","line":2,"column":16,"#), "{json}");
    assert!(json.lines().all(|line| line.starts_with('{') && line.ends_with('}')));

    let json = told("no\"such.y --message-format=json");
    assert!(json.starts_with(r#"{"severity":"error","message":"cannot read no\"such.y: "#));
    assert!(told("no.y --message-format=short").starts_with("lalrgen: error: cannot read no.y"));
}

#[test]
fn a_very_long_line_is_not_shown() {
    let folder = Folder::with("g.y", format!("%%\ns : {} lost ;", "'a' ".repeat(1000)));
    assert_eq!(
        folder.run("lalrgen g.y").stderr,
        "g.y:2:4006: error: `lost` is not a token and has no rules\n\n"
    );
}

#[test]
fn colour_is_for_terminals_unless_no_color_is_set() {
    let folder = Folder::with("g.y", WARNS);
    assert!(!folder.run("lalrgen g.y").stderr.contains('\x1b'));
    assert!(folder.run("lalrgen g.y --color=always").stderr.contains('\x1b'));
    if !cfg!(target_os = "linux") || !has(&["script"]) {
        return;
    }
    for (variables, flag, has_color) in [
        ("NO_COLOR=", "", true),
        ("NO_COLOR=1", "", false),
        ("NO_COLOR= TERM=dumb", "", false),
        ("NO_COLOR=", "--color=never", false),
        ("NO_COLOR=1", "--color=always", true),
    ] {
        let call = format!(r#"TERM=xterm {variables} "$LALRGEN" g.y {flag}"#);
        let run = folder.shell(&format!("script -qec '{call}' /dev/null")).ok();
        assert!(run.stdout.contains("conflict"));
        assert_eq!(run.stdout.contains('\x1b'), has_color, "{call}");
    }
}
