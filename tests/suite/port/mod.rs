//! The translator from C, with gcc and its library as the oracle.

mod building;
mod calculators;
mod cpp;
mod expressions;
mod generators;
mod keeping;
mod programs;
mod refusals;
mod stdio;

use crate::support::{Folder, Run};

/// For C that is all in `program.c`.
const NO_GRAMMAR: &str = "%%\nnothing: ;\n%%\nint yylex(void) { return 0; }\n";

/// Makes `./g` from the C.
#[track_caller]
fn translated(c: &str) -> Folder {
    translated_file("program.c", c)
}

#[track_caller]
fn translated_file(name: &str, text: &str) -> Folder {
    let folder = Folder::with(name, text);
    folder.write("g.y", NO_GRAMMAR);
    folder.build(name);
    folder
}

/// As the `.expected` files have it.
fn transcript(run: &Run) -> String {
    format!("{}--- stderr\n{}--- status {}\n", run.stdout, run.stderr, run.status)
}

#[track_caller]
fn assert_same_lines(ours: &str, theirs: &str, folder: &Folder) {
    for (ours, theirs) in ours.lines().zip(theirs.lines()) {
        assert_eq!(ours, theirs, "the files are in {}", folder.0.display());
    }
    assert_eq!(ours, theirs);
}

/// Gives what both printed.
#[track_caller]
fn assert_as_with_gcc(c: &str, input: &str) -> String {
    assert_as_with(&translated(c), "gcc -std=gnu17 program.c", input)
}

/// Compares `./g` with what the compiler's command makes, and gives what both printed.
#[track_caller]
fn assert_as_with(folder: &Folder, compiler: &str, input: &str) -> String {
    folder.run(&format!("{compiler} -w -fwrapv -lm -o oracle")).ok();
    folder.write("input.txt", input);
    let [ours, theirs] =
        ["./g", "./oracle"].map(|one| transcript(&folder.shell(&format!("{one} < input.txt"))));
    assert_same_lines(&ours, &theirs, folder);
    ours
}
