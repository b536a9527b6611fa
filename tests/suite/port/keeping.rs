//! What `--port` writes, as someone who is to keep it sees it.

use std::fs;

use crate::support::{Folder, root};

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
