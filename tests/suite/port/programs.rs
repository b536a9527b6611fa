//! Programs that each try one part of C, and programs whose behaviour C leaves undefined.

use std::fs;

use super::{assert_as_with_gcc, translated};
use crate::support::{files, has};

#[test]
fn programs_behave_as_with_gcc() {
    if !has(&["gcc"]) {
        return;
    }
    for path in files("port", "c") {
        let input = "12 apples\n3.5 -4e2\nthe last line has no end";
        let printed = assert_as_with_gcc(&fs::read_to_string(&path).unwrap(), input);
        assert!(printed.lines().count() > 5, "{}: {printed}", path.display());
    }
}

#[test]
fn undefined_behaviour_stops_the_program_with_a_message() {
    let faults = [
        ("table[zero + 4] = 1;", "the len is 4 but the index is 4"),
        ("status = table[zero - 1];", "index out of bounds"),
        ("strcpy(text, \"\"); status = text[zero - 1];", "index -1 is out of range"),
        ("status = *nowhere;", "a null pointer"),
        ("status = heap[4];", "out of range"),
        ("free(heap); status = *heap;", "freed"),
        ("free(heap); free(heap);", "freed already"),
        ("status = *escaped();", "gone out of scope"),
        ("strcpy((char *) heap, \"more than sixteen bytes\");", "out of range"),
        ("*(char *) \"text\" = 0;", "a string literal"),
        ("status = 1 / zero;", "by zero"),
        ("status = 1 % zero;", "zero"),
        ("printf(\"%s\", 1.5);", "no string"),
        ("status = forgetful(zero);", "ended without a value"),
        ("scanf(\"%d\", status);", "`scanf` is given no address"),
        ("later(1);", "disagree on a type"),
        ("status = relay(zero);", "`relay` ended without a value"),
    ];
    let case = |(at, fault): (usize, &(&str, &str))| format!("case {at}: {} break;\n", fault.0);
    let folder = translated(&format!(
        "int table[4], zero, *nowhere;
         char text[4];
         int *escaped(void) {{ int local = 1, *p = &local; return p; }}
         int forgetful(int x) {{ if (x) return 1; }}
         int sometimes(int x) {{ if (x) return 1; }}
         int relay(int x) {{ return sometimes(x); }}
         int main(int argc, char **argv) {{
             int status = 0, *heap = malloc(4 * sizeof(int));
             relay(0), sometimes(0);
             printf(\"so far\");
             switch (atoi(argv[1])) {{ {} }}
             return 0;
         }}
         void later(double x) {{}}",
        faults.iter().enumerate().map(case).collect::<String>()
    ));
    assert_eq!(folder.run("./g 99").ok().stderr, "");
    for (at, (fault, message)) in faults.iter().enumerate() {
        let run = folder.run(&format!("./g {at}"));
        assert!(run.status != 0 && run.stderr.contains(message), "{fault}: {}", run.stderr);
        assert_eq!(run.stdout, "so far");
    }
}
