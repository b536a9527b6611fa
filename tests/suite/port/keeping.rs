//! What `--port` writes, as someone who is to keep it sees it.

use std::fs;

use super::assert_as_with;
use crate::support::{Folder, finish, has, root};

fn with_case(name: &str) -> Folder {
    Folder::with("g.y", fs::read_to_string(root().join("testdata/keepable").join(name)).unwrap())
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }
}

/// Makes `./g` from the port.
fn build_port(folder: &Folder) {
    folder.run("lalrgen g_rs.y -o g.rs").ok();
    folder.run("rustc -Dwarnings g.rs").ok();
}

#[test]
fn what_is_only_declared_gets_a_stub_and_one_message() {
    let folder = with_case("outside-calls.y");
    let said = folder.run("lalrgen --port g.y --message-format=short").ok().stderr;
    assert_eq!(said.lines().count(), 1, "{said}");
    assert_has(&said, &["g.y:4:", "`join`, `leaf`, `yyerror`, `yylex`", "`whole`"]);
    let ported = folder.read("g_rs.y");
    assert_has(&ported, &["$$ = join($1, leaf($3));", "fn yylex(yylval: &mut YYSTYPE) -> i32"]);
    assert_eq!(ported.matches("todo!()").count(), 4, "{ported}");
    build_port(&folder);
    assert_has(&folder.run("./g").stderr, &["not yet implemented"]);

    // A program that is to run needs all of itself.
    assert_has(&folder.run("lalrgen g.y -o whole.rs").stderr, &["`leaf` is defined nowhere"]);
}

#[test]
fn only_the_named_files_of_a_larger_program_are_ported() {
    let grammar = "%{\n#include \"tree.h\"\n#include \"lexer.h\"\n%}\n%%\n\
                   all: 'a' { yyscan_t scanner = 0; grow(2); old(1.5, scanner); } ;\n";
    let folder = Folder::with("g.y", grammar);
    folder.write("tree.h", "void grow(int height); int old(); int yylex(void), unused(void);");
    folder.write("tree.c", "void grow(int height) { water(height); }");
    folder.run("lalrgen --port g.y").ok();
    let ported = folder.read("g_rs.y");
    assert_has(&ported, &["fn grow(height: i32)", "fn old(argument1: f64, argument2: Ptr<()>)"]);
    assert!(!ported.contains("water") && !ported.contains("fn unused"), "{ported}");
    build_port(&folder);
}

#[test]
fn a_pointer_that_is_handed_on_under_another_type_costs_no_symbol_its_own() {
    let grammar = r#"%union { int n; char *text; void *any; }
%token <n> D
%type <text> word
%type <any> thing
%%
all   : thing thing { printf("%s %s\n", (char *) $1, (char *) $2); } ;
thing : word { putchar(*$1); } | D { if ($1 == 0) $$ = "zero"; } ;
word  : 'w' { $$ = "word"; } ;
%%
int yylex(void) { int c = getchar(); yylval.n = 0; return c == '0' ? D : c; }
"#;
    let folder = Folder::with("g.y", grammar);
    let said = folder.run("lalrgen --port g.y --message-format=short").ok().stderr;
    assert_has(&said, &["g.y:7:", "may leave `$$` unset"]);
    assert_has(&folder.read("g_rs.y"), &["%type <any> thing"]);
    build_port(&folder);
    assert_eq!(folder.feed("./g", "w0").ok().stdout, "wword zero\n");
}

#[test]
fn a_value_from_below_a_rule_costs_no_type_if_it_always_has_one() {
    for (other, keeps_types) in [("N", true), ("R", false)] {
        let grammar = format!(
            "%union {{ int n; float r; }}\n%token <n> N\n%token <r> R\n%%\n\
             all: N list | 'x' {other} list ;\n\
             list: | list 'a' {{ printf(\"%d\", $<n>0); }} ;\n%%\n\
             int yylex(void) {{ int c = getchar(); yylval.n = 7; return c == 'n' ? N : c; }}\n"
        );
        let folder = Folder::with("g.y", grammar);
        folder.run("lalrgen --port g.y").ok();
        assert_eq!(folder.read("g_rs.y").contains("%token <n> N"), keeps_types);
        build_port(&folder);
        assert_eq!(folder.feed("./g", "naa").ok().stdout, "77");
    }
}

#[test]
fn a_struct_that_is_set_by_its_fields_keeps_its_type() {
    let folder = with_case("chained-assignment.y");
    let grammar = folder.read("g.y");
    folder.run("lalrgen --port g.y").ok();
    assert_has(&folder.read("g_rs.y"), &["%type <b> square", "%type <n> side"]);
    build_port(&folder);
    assert_eq!(folder.feed("./g", "3+4").ok().stdout, "49\n");

    // In these C sees the bytes of `$1` as the field `w`.
    for (action, keeps_types) in [
        ("$$.h = $1; $$.w = $$.h;", true),
        ("$$.h = $1;", false),
        ("$$.h = $$.w; $$.w = $1;", false),
        ("$$.h = $1; if ($1) $$.w = 1;", false),
    ] {
        folder.write("g.y", grammar.replace("$$.w = $$.h = $1;", action));
        folder.run("lalrgen --port --force g.y").ok();
        assert_eq!(folder.read("g_rs.y").contains("%type <b>"), keeps_types, "{action}");
    }
}

#[test]
fn rusts_own_methods_stand_where_they_do_the_same() {
    let c = r#"#include <ctype.h>
        #include <math.h>
        int main(void) {
            int c, wide = 256 + '7';
            double x = 2;
            while ((c = getchar()) != -1) if (!isdigit(c)) putchar(c);
            if (wide < 256 && isdigit(wide)) return 1;
            printf("%g %g\n", pow(x + 1, 2), sqrt(-x * -8));
            puts("{done}");
        }"#;
    let folder = Folder::with("g.y", format!("{}{c}", super::NO_GRAMMAR));
    folder.run("lalrgen --port g.y").ok();
    let parts = ["!(c as u8).is_ascii_digit()", "isdigit(wide)", ".powf(2.0)", "!(\"{{done}}\")"];
    assert_has(&folder.read("g_rs.y"), &parts);
    build_port(&folder);
    assert_eq!(folder.feed("./g", "a1é2 ").ok().stdout, "aé 9 4\n{done}\n");
}

/// Ports a file of `testdata/port`, and holds its program to gcc's.
fn checked_port(name: &str) -> String {
    let folder = Folder::with(name, fs::read(root().join("testdata/port").join(name)).unwrap());
    folder.write("g.y", super::NO_GRAMMAR);
    folder.run(&format!("lalrgen --port g.y {name}")).ok();
    build_port(&folder);
    if has(&["gcc"]) {
        assert_as_with(&folder, &format!("gcc {name}"), "");
    }
    folder.read("g_rs.y")
}

#[test]
fn what_is_never_punned_is_typed_and_what_is_only_lent_is_a_reference() {
    let ported = checked_port("typed.c");
    assert_has(
        &ported,
        &[
            "pub next: Owned<Cell<Ref<link>>>",
            "at.key.set(key)",
            "fn swap(a: &mut i32, b: &mut i32)",
            "fn sum(numbers: &[i32],",
            "s.corners[1].y = ",
            "Option<fn(f64) -> f64>",
        ],
    );
    let in_bytes =
        |line: &&str| ["Ptr<", "Local", "Global", "layout!"].iter().any(|word| line.contains(word));
    let lines: Vec<&str> = ported.lines().filter(in_bytes).collect();
    assert!(lines.iter().all(|line| line.contains("Ptr<()>")), "{lines:#?}");
}

#[test]
fn idioms_stand_only_where_they_do_the_same() {
    let ported = checked_port("idioms.c");
    assert_has(
        &ported,
        &[
            "for i in 0..count {",
            "for i in (0..=count).rev() {",
            "while kept < count {",
            "while n < limit.get() {",
            "{:.2}|{:8.3}|{:<8.1}|",
            "big, big, n as f64 / 8.0)",
            "_unusedParameter",
            "#[allow(non_snake_case, unused_assignments)]\npub fn kind(",
            "#![allow(clippy::approx_constant, unused_comparisons)]",
        ],
    );
    assert!(!ported.contains("#[allow(unused)]"), "{ported}");
}

#[test]
fn a_stale_or_stray_typed_pointer_stops_the_program() {
    let faults = [
        ("p->next->value = 1;", "a null pointer"),
        ("status = p[2].value;", "out of range"),
        ("status = p[-1].value;", "out of range"),
        ("free(p); q = calloc(2, sizeof *q); status = p->value;", "freed"),
        ("q = realloc(p, sizeof *p); status = p->value;", "freed"),
        ("free(p); free(p);", "freed already"),
        ("free(p + 1);", "did not come from malloc"),
        ("free(p); status = *inside;", "freed"),
        ("free(p); status = *name;", "freed"),
        ("status = *escaped();", "gone out of scope"),
    ];
    let case = |(at, fault): (usize, &(&str, &str))| format!("case {at}: {} break;\n", fault.0);
    let c = format!(
        "struct link {{ int value; long own; char name[4]; struct link *next; }};
         short *escaped(void) {{ short local = 1, *p = &local; return p; }}
         int main(int argc, char **argv) {{
             struct link *p = malloc(2 * sizeof *p), *q;
             long status = 0, *inside = &p->own;
             char *name = strcpy(p->name, \"abc\");
             switch (atoi(argv[1])) {{ {} }}
             return status;
         }}",
        faults.iter().enumerate().map(case).collect::<String>()
    );
    let folder = Folder::with("g.y", format!("{}{c}", super::NO_GRAMMAR));
    folder.run("lalrgen --port g.y").ok();
    assert_has(&folder.read("g_rs.y"), &["p: Ref<link>", "-> Ref<Cell<i16>>", "InBytes<[i8; 4]>"]);
    build_port(&folder);
    folder.run("./g 99").ok();
    for (at, (fault, message)) in faults.iter().enumerate() {
        let run = folder.run(&format!("./g {at}"));
        assert!(run.status == 101 && run.stderr.contains(message), "{fault}: {}", run.stderr);
    }
}

#[test]
fn a_match_is_parsed_by_rust_where_its_pattern_shows_that_to_be_the_same() {
    let folder = Folder::with("g.l", fs::read(root().join("testdata/keepable/numbers.l")).unwrap());
    folder.run("lalrgen --port g.l").ok();
    let ported = folder.read("g_rs.l");
    assert_has(&ported, &["yytext.parse::<f32>()", "yytext.as_bytes()[0]", "yyscanner::text()[0]"]);
    assert_eq!(ported.matches("clib::yytext()").count(), 3, "{ported}");
    folder.run("lalrgen g_rs.l -o g.rs").ok();
    folder.run("rustc -Dwarnings g.rs").ok();
    if has(&["flex", "gcc"]) {
        folder.run("flex g.l").ok();
        let input = "7 007 4294967297 99999999999999999999 1. .5 0.1 1e999 12E-3 16777217.0 \
                     -99999999999999999999 -. -1.2.3 #5 abc é\n";
        assert_as_with(&folder, "gcc lex.yy.c", input);
    }
}

#[test]
fn clippy_passes_the_ports_of_scalar_calculators() {
    if !has(&["clippy-driver"]) {
        return;
    }
    for name in ["digits", "doubles", "long-jump", "sloppy", "with-lex"] {
        let (folder, sources) = super::calculators::copy_of(name);
        folder.run(&format!("lalrgen --port {sources}")).ok();
        let ported = sources.replace('.', "_rs.");
        for file in ported.split(' ') {
            assert!(!folder.read(file).contains("#![allow"), "{name} has a blanket `allow`");
        }
        folder.run(&format!("lalrgen {ported} -o g.rs")).ok();
        folder.run("clippy-driver -Dwarnings --emit=metadata g.rs").ok();
    }
    // A lint that is named for the whole file must not land on its imports.
    let c = "double pi = 3.14159; int main(void) { printf(\"%g\", pi); }";
    let folder = Folder::with("g.y", format!("{}{c}", super::NO_GRAMMAR));
    folder.run("lalrgen --port g.y").ok();
    folder.run("lalrgen g_rs.y -o g.rs").ok();
    folder.run("clippy-driver -Dwarnings --emit=metadata g.rs").ok();
}

#[test]
fn a_team_can_have_its_own_type() {
    let folder = with_case("outside-calls.y");
    let port = |mapping: &str| {
        let mut command = folder.command("lalrgen --port --force --message-format=short g.y");
        command.arg(format!("--map-type={mapping}"));
        finish(command, "")
    };
    port("struct tree *=Option<Box<Tree>>").ok();
    let written = folder.read("g_rs.y").replace("todo!()", "unimplemented!()");
    assert_has(&written, &["t: Option<Box<Tree>>,", "$$ = join($1, leaf($3));"]);
    assert!(!written.contains("struct tree"), "{written}");
    folder.write("g_rs.y", written + "pub struct Tree;\n");
    build_port(&folder);

    folder.write("g.y", folder.read("g.y").replace("whole = $1;", "if ($1) whole = $1 + 1;"));
    let run = port("struct tree*=Option<Box<Tree>>");
    assert_eq!(run.status, 1);
    assert_has(&run.stderr, &["g.y:14:", "this use of a `Option<Box<Tree>>`"]);
    assert_has(&folder.read("g_rs.y"), &["if $1.is_some()", "/* $1 + 1 */ compile_error!"]);
    for (mapping, message) in [
        ("struct tre *=Tree", "`struct tre *` is no struct"),
        ("int=u8", "`int` is no struct"),
        ("struct tree *=Box<", "not a Rust type"),
        ("struct tree *", "expected a C type, `=`"),
    ] {
        let run = port(mapping);
        assert!(run.status != 0 && run.stderr.contains(message), "{mapping}: {}", run.stderr);
    }
}

#[test]
fn the_port_is_written_after_a_directive_or_a_label_that_is_refused() {
    let folder = with_case("chained-assignment.y");
    let grammar = folder.read("g.y");
    for (line, message) in [
        ("#error run configure", "this `#error` is reached"),
        ("#pragma pack(1)", "`#pragma pack`"),
        ("#assert machine(vax)", "unknown directive"),
        ("void f(int n) { switch (n) { case 0 ... 100000000: n++; } }", "error:"),
    ] {
        folder.write("g.y", grammar.replace("struct box {", &format!("{line}\nstruct box {{")));
        let run = folder.run("lalrgen --port --force g.y --message-format=short");
        assert_eq!(run.status, 1);
        assert_has(&run.stderr, &["g.y:4:", message]);
        assert_has(&folder.read("g_rs.y"), &["compile_error!", "%type <b> square"]);
    }
}

#[test]
fn a_value_from_further_below_keeps_its_type_if_the_same_lie_above_it() {
    for (other, keeps_types) in [("N 'y'", true), ("N N", false)] {
        let grammar = format!(
            "%union {{ int n; float r; }}\n%token <n> N\n%token <r> R\n%%\n\
             all: N R list | 'x' {other} list ;\n\
             list: | list 'a' {{ printf(\"%d\", $<n>-1); }} ;\n%%\n\
             int yylex(void) {{ int c = getchar(); yylval.n = c; return c == 'n' ? N : c == 'r' ? R : c; }}\n"
        );
        let folder = Folder::with("g.y", grammar);
        folder.run("lalrgen --port g.y").ok();
        assert_eq!(folder.read("g_rs.y").contains("%token <n> N"), keeps_types);
        build_port(&folder);
        assert_eq!(folder.feed("./g", "nraa").ok().stdout, "110110");
    }
}
