//! The translator from C, with gcc and its library as the oracle.

mod calculators;
mod expressions;
mod generators;
mod programs;
mod refusals;
mod stdio;

use crate::support::{Folder, Run};

/// For C that is all in `program.c`.
const NO_GRAMMAR: &str = "%%\nnothing: ;\n%%\nint yylex(void) { return 0; }\n";

/// Makes `./g` from the C.
#[track_caller]
fn translated(c: &str) -> Folder {
    let folder = Folder::with("program.c", c);
    folder.write("g.y", NO_GRAMMAR);
    folder.build("program.c");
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
    let folder = translated(c);
    folder.run("gcc -w -std=gnu17 -fwrapv program.c -lm -o oracle").ok();
    folder.write("input.txt", input);
    let [ours, theirs] =
        ["./g", "./oracle"].map(|one| transcript(&folder.shell(&format!("{one} < input.txt"))));
    assert_same_lines(&ours, &theirs, &folder);
    ours
}
