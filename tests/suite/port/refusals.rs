//! What cannot be translated is an error at its place, with advice.

use crate::support::Folder;

/// Each is on line 2 of a file of its own, with what the message must say.
const REFUSED: &[(&str, &str)] = &[
    ("int f(void) { return getuid(); }", "`getuid` is defined nowhere"),
    ("void f(void) { fmemopen(\"\", 1, \"w\"); }", "`fmemopen` in any mode"),
    ("void f(void) { printf(\"%ls\", 0); }", "`ls` in a conversion"),
    ("struct flags { int on : 1; };", "bit-field"),
    ("void f(void) { asm(\"nop\"); }", "asm"),
    ("int f(void) { return fork(); }", "`fork` cannot be translated"),
    ("extern int count; int f(void) { return count; }", "`count` is defined nowhere"),
    ("void f(int *p) { printf(\"%n\", p); }", "`n` in a conversion"),
    ("int f(int n) { int g(void) { return n; } return g(); }", "a nested function"),
    ("long double x;", "`long double`"),
    ("_Complex double z;", "_Complex"),
];

#[test]
fn a_refusal_points_at_the_c_and_says_what_to_write() {
    for (c, words) in REFUSED {
        let folder = Folder::with("g.y", super::NO_GRAMMAR);
        folder.write("more.c", format!("int before;\n{c}\n"));
        let run = folder.run("lalrgen g.y more.c");
        let says = |words: &str| run.stderr.contains(words);
        assert!(says(words) && says("more.c:2:") && says("  = "), "{c}\n{}", run.stderr);
        assert_eq!((run.status, folder.names()), (1, vec!["g.y".into(), "more.c".into()]));
    }
}

#[test]
fn a_port_marks_what_was_refused_and_has_all_the_rest() {
    let grammar = "%%\nall: 'a' { puts(\"kept\"); asm(\"nop\"); } ;\n%%\n\
                   int yylex(void) { return getchar(); }\n";
    let folder = Folder::with("g.y", grammar);
    let run = folder.run("lalrgen --port g.y");
    assert!(run.status == 1 && run.stderr.contains("g.y:2:"), "{}", run.stderr);

    let ported = folder.read("g_rs.y");
    for part in ["println!(", "/* asm(\"nop\"); */ compile_error!(", "fn yylex("] {
        assert!(ported.contains(part), "{part} is not in\n{ported}");
    }
    folder.run("lalrgen g_rs.y -o g.rs").ok();
    let rustc = folder.run("rustc --emit=metadata g.rs");
    assert!(rustc.stderr.contains("aborting due to 1 previous error"), "{}", rustc.stderr);
}

#[test]
fn what_will_not_have_its_effect_gets_a_warning() {
    let grammar = "%%\nall: none { putchar($1); } ;\nnone: ;\n%%\nint yylex(void) { return 0; }\n";
    let folder = Folder::with("g.y", grammar);
    let c = "#include <signal.h>\nextern int yydebug;\n\
             void main(void) {\nyydebug = 1;\nsignal(SIGINT, SIG_IGN);\nmalloc(strlen(\"\"));\n}\n";
    folder.write("more.c", c);
    let said = folder.run("lalrgen g.y more.c").ok().stderr;
    let places = ["g.y:2:", "more.c:4:", "more.c:5:", "more.c:6:", "more.c:7:"];
    for words in
        ["`none` may have no value", "`yydebug` does not", "cannot catch", "no room", "`void main`"]
            .iter()
            .chain(&places)
    {
        assert!(said.contains(words), "{said}");
    }
}
