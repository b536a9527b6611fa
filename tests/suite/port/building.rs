//! Programs as their makefiles build them: with flags, folders of headers, and files in any order.

use super::{NO_GRAMMAR, assert_as_with};
use crate::support::{Folder, has};

#[test]
fn flags_mean_what_they_do_to_gcc() {
    if !has(&["gcc"]) {
        return;
    }
    let folder = Folder::with("g.y", NO_GRAMMAR);
    for (name, text) in [
        ("gen/config.h", "#pragma once\nstatic int word = 1;"),
        ("other/config.h", "#error the first folder wins"),
        ("quoted/own.h", "#include \"../gen/config.h\"\n#define OWN 2"),
        ("first.h", "#define FIRST 3"),
        // It is called without a declaration, and is not the library's.
        ("write.c", "int write(char *text) { return text[0]; }"),
    ] {
        folder.write(name, text);
    }
    let c = r#"#include <config.h>
        #include "own.h"
        int printf(const char *, ...);
        int main(void) {
            char plain = 200, text[] = "\377";
            signed char small = plain, *inside = (signed char *) text;
            printf("%d %d %d %d %ld\n", word, OWN, FIRST, TWICE(SCALE), __STDC_VERSION__);
            printf("%d %d %d %d %d %d\n", plain, small, *inside, '\377', (char) -1, write(text));
        #ifdef GONE
            return 1;
        #endif
        }"#;
    folder.write("program.c", c);
    let flags = "-O2 -Igen -I other -iquote quoted -include first.h -std=c99 -funsigned-char \
                 -DSCALE=10 -DTWICE(x)=2*x -DGONE -UGONE";
    let mut lalrgen = folder.command("lalrgen program.c g.y write.c --cflags");
    lalrgen.arg(flags);
    crate::support::finish(lalrgen, "").ok();
    folder.run("rustc -Dwarnings g.rs").ok();
    let printed = assert_as_with(&folder, &format!("gcc {flags} program.c write.c"), "");
    assert!(printed.starts_with("1 2 3 20 199901\n200 -56 -1 255 255 255\n"));

    let run = folder.run("lalrgen g.y --cflags=-fshort-enums");
    assert!(run.status == 2 && run.stderr.contains("`-fshort-enums`"), "{}", run.stderr);
}

#[test]
fn a_missing_header_is_the_first_message() {
    let folder =
        Folder::with("g.y", format!("%{{\n#include \"cell.h\"\nWORD bits;\n%}}\n{NO_GRAMMAR}"));
    folder.write("cell.h", "#include \"config.h\"\n");
    let run = folder.run("lalrgen g.y --message-format=short");
    assert!(run.stderr.starts_with("cell.h:1:1: error: cannot find `config.h`"), "{}", run.stderr);

    // If nothing needs it, it is still not passed over. What Bison would have written is.
    folder.write("cell.h", "#include \"config.h\"\n#include \"g.h\"\n#define WORD long\n");
    let said = folder.run("lalrgen g.y --message-format=short").ok().stderr;
    assert!(said.contains("warning: cannot find `config.h`") && !said.contains("`g.h`"), "{said}");
}

#[test]
fn rust_that_calls_a_translated_parser_gets_the_released_pointers() {
    let grammar = "%{\nstruct tree { int size; };\n%}\n%parse-param {int *total}\n\
                   %union { struct tree *tree; }\n%type <tree> all\n%%\n\
                   all: { $$ = malloc(sizeof *$$); $$->size = *total += 2; } ;\n%%\n\
                   int yylex(void) { return 0; }\nvoid yyerror(int *total, const char *text) {}\n";
    let folder = Folder::with("g.y", grammar);
    folder.run("lalrgen g.y").ok();
    let caller = r#"
        pub fn size() -> i32 {
            let total = malloc(4).cast::<i32>();
            total.set(5);
            yyparse(total);
            let tree: Ptr<tree> = parse(Vec::<Token>::new(), total).unwrap();
            tree.size().get()
        }
        #[test]
        fn it() { assert_eq!(size(), 9); }"#;
    folder.write("caller.rs", format!("include!(\"g.rs\");{caller}"));
    folder.run("rustc --test caller.rs").ok();
    folder.run("./caller").ok();
}
