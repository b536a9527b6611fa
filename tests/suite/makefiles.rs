//! Calls that were written for Bison and for Lex.

use crate::support::{Folder, has};

const GRAMMAR: &str = "%token N\n%%\nsum : N | sum '+' N { $$ = $1 + $3; } ;\n";
const SCANNER: &str = "%%\nif  print!(\"<if>\");\n\\n  ;\n";
/// LALR(1) has a conflict here, and IELR(1) has none.
const NOT_LALR: &str =
    "%%\ns : 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd' ;\nx : 'e' ;\ny : 'e' ;\n";

fn written(flags: &str) -> String {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.run(&format!("lalrgen {flags}")).ok();
    folder.names().into_iter().filter(|name| name != "g.y").collect::<Vec<_>>().join(" ")
}

#[test]
fn bisons_spellings_name_the_files() {
    for (flags, names) in [
        ("--defines=t.rs g.y", "g.rs t.rs"),
        ("--defines g.y", "g.rs g.tokens.rs"),
        ("--header g.y", "g.rs g.tokens.rs"),
        ("-H g.y", "g.rs g.tokens.rs"),
        ("-vHt.rs g.y", "g.rs t.rs y.output"),
        ("--head=t.rs --verb --out=p.rs g.y", "p.rs t.rs y.output"),
        ("--output-file p.rs g.y", "p.rs"),
        ("-r all g.y", "g.rs y.output"),
        ("-rstate,solved g.y", "g.rs y.output"),
        ("--report=all,none g.y", "g.rs"),
        ("-gpicture g.y -pzz", "g.dot g.rs"),
        ("-gfigure g.y", "figure g.rs"),
        ("-dgout.dot g.y", "g.rs g.tokens.rs out.dot"),
        ("-W g.y", "g.rs"),
        ("g.y -vW", "g.rs y.output"),
        ("--warn --col g.y", "g.rs"),
        ("--color=yes -k --locations -Lrust g.y", "g.rs"),
        ("-fsyntax-only -v g.y", ""),
    ] {
        assert_eq!(written(flags), names, "{flags}");
    }
}

#[test]
fn the_first_releases_spellings_keep_their_meanings() {
    for (flags, names) in [
        ("-gv g.y", "g.dot g.rs y.output"),
        ("-gdo p.rs g.y", "g.dot p.rs p.tokens.rs"),
        ("-dv g.y", "g.rs g.tokens.rs y.output"),
        ("-g=x.dot g.y", "g.rs x.dot"),
        ("-ly g.y", "y.tab.rs"),
        ("-W none --color never g.y", "g.rs"),
        ("--cflags -lm g.y", "g.rs"),
    ] {
        assert_eq!(written(flags), names, "{flags}");
    }
    let folder = Folder::with("g.y", NOT_LALR);
    assert_eq!(folder.run("lalrgen -W error g.y").status, 1);
    assert!(folder.run("lalrgen -W eror g.y").stderr.contains("no warning is called `eror`"));
    assert!(folder.run("lalrgen --color g.y").stderr.contains('\x1b'));
    assert!(folder.run("lalrgen -Wnone -W g.y").has_conflicts());
}

#[test]
fn a_definition_is_as_bisons() {
    let own = format!("%define lr.type {{\nlalr}} {NOT_LALR}");
    for (grammar, flags, status) in [
        (NOT_LALR, "", 1),
        (NOT_LALR, "-Dlr.type=ielr", 0),
        (NOT_LALR, "-D lr.type=ielr --define=lr.type=lalr", 1),
        (NOT_LALR, "-Flr.type=lalr -Dlr.type=ielr -Dparse.trace", 0),
        (NOT_LALR, "-Dlr.type=other", 1),
        (&own, "-Dlr.type=ielr", 1),
        (&own, "-Flr.type=ielr", 0),
        (&own, "-Flr.type=ielr -Dlr.type=ielr", 1),
    ] {
        let folder = Folder::with("g.y", grammar);
        let call = format!("-Werror=conflicts-rr {flags} g.y");
        assert_eq!(folder.run(&format!("lalrgen {call}")).status, status, "{flags}");
        if has(&["bison"]) {
            assert_eq!(folder.run(&format!("bison {call}")).status, status, "Bison: {flags}");
        }
    }
    let folder = Folder::with("g.y", GRAMMAR);
    for wrong in ["-D=1", "-Da={", "-Da=}{", "-Da=\"b", "-L\"", "-i", "- -", "- --parse"] {
        assert_eq!(folder.run(&format!("lalrgen g.y {wrong}")).status, 2, "{wrong}");
    }
    let run = folder.run("lalrgen g.y -Dparse.eror=verbose");
    assert!(run.stderr.contains("From the command line") && run.stderr.contains("`parse.error`?"));
}

#[test]
fn a_definition_reaches_the_parser() {
    let main = "%%\nfn main() { print!(\"{:?} {}\", parse([Token::N(0.5)]), line!()); }";
    let folder = Folder::with("g.y", format!("{GRAMMAR}{main}"));
    folder.build("-Dapi.value.type={f64}");
    assert_eq!(folder.run("./g").stdout, "Ok(0.5) 5");
}

#[test]
fn lexs_options_shape_the_scanner() {
    let folder = Folder::with("s.l", format!("{SCANNER}%%\nfn main() {{ zzlex(); }}"));
    let run = folder.run("lalrgen -n8is -Pzz --header-file=s.h -Cfe -F -L --outfile=t.rs s.l").ok();
    assert_eq!(run.stderr.matches("is ignored").count(), 4, "{}", run.stderr);
    folder.run("rustc -Dwarnings t.rs").ok();
    let run = folder.feed("./t", "iF\n?");
    assert_eq!((run.stdout.as_str(), run.status), ("<if>", 2));
}

#[cfg(feature = "port")]
#[test]
fn a_port_keeps_what_the_options_said() {
    let folder = Folder::with("g.y", "%{\n#include <stdio.h>\n%}\n%%\ns : 'a' { puts(\"a\"); } ;");
    folder.write("g.l", "%option noyywrap\n%%\na return 'a';\n");
    folder.run("lalrgen --port -i -Dlr.type=ielr g.y g.l").ok();
    assert!(folder.read("g_rs.y").contains("%define lr.type ielr"));
    assert!(folder.read("g_rs.l").starts_with("%option case-insensitive\n"));
}

#[test]
fn habits_from_c_get_a_remark() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.write("s.l", SCANNER);
    for (flags, remark) in [
        ("g.y -o parser.c -Werror", "warning: parser.c will hold Rust"),
        ("g.y --defines=parser.h", "warning: parser.h will hold Rust"),
        ("-t s.l", "Lex's `-t` is `-o -`"),
        ("g.y -ly", "no library is needed"),
        ("g.y -lm", "no library is needed"),
        ("s.l -lfl", "no library is needed"),
        ("g.y -k", "the names of tokens are always there"),
        ("g.y --xml", "`--xml` is ignored"),
    ] {
        assert!(folder.run(&format!("lalrgen {flags}")).ok().stderr.contains(remark), "{flags}");
        assert_eq!(folder.run(&format!("lalrgen {flags} -Wnone")).ok().stderr, "", "{flags}");
    }
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with("g.y", "%%\ns : ;");
    folder.feed("lalrgen -", GRAMMAR).ok();
    folder.feed("lalrgen -n -", SCANNER).ok();
    folder.feed("lalrgen g.y -", SCANNER).ok();
    assert_eq!(folder.names(), ["g.rs", "g.y", "lex.yy.rs", "y.tab.rs"]);
    assert!(folder.read("g.rs").contains("<if>"));
    assert!(folder.feed("lalrgen -", "%%\ns : t ;").stderr.contains("<stdin>:2:5"));
    assert!(folder.feed("lalrgen - --limit file-size=9", GRAMMAR).stderr.contains("file-size"));
}

#[test]
fn standard_output_by_its_path_is_written_as_a_pipe_is() {
    let folder = Folder::with("g.y", GRAMMAR);
    let parser = folder.run("lalrgen g.y -o -").ok().stdout;
    let script = r#"echo a >out; { echo b; "$LALRGEN" g.y -o /dev/stdout; echo c; } >>out
        { "$LALRGEN" g.y -do /dev/stdout; echo d; } >other"#;
    folder.shell(script).ok();
    assert_eq!(folder.read("out"), format!("a\nb\n{parser}c\n"));
    assert_eq!(folder.read("other"), format!("{parser}d\n"));
    assert_eq!(folder.names(), ["g.tokens.rs", "g.y", "other", "out"]);
}
