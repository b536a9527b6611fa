//! Interpreters in C that are heavy in pointers: their translations beside gcc's programs.

use std::fs::File;
use std::time::Instant;

use crate::targets::{at_most, heading};
use crate::workshop::{Workshop, in_turns, program};

const LOOP: &str = "i = 0; s = 0; \
    @ i < 3000000 { ? i % 3 < 1 { s = s + i * 2; } s = (s - i) % 1000003; i = i + 1; } !s;";

pub fn interpreters(workshop: &Workshop) {
    heading("Ported C, beside gcc -O2");
    let tree_walker = program("ported/tree-walker.y");
    // A pointer in a union keeps all that it can point to in bytes.
    let fields = "long number;\n    struct variable *variable;\n    struct node *left, *right;";
    let members =
        "union { long number; struct variable *variable; struct { struct node *left, *right; }; };";
    assert!(tree_walker.contains(fields));
    for (name, grammar, input) in [
        ("pointers", program("ported/pointers.y"), "3+4"),
        ("stack_machine", program("ported/stack-machine.y"), LOOP),
        ("tree_walker", tree_walker.clone(), LOOP),
        ("tree_walker_with_union", tree_walker.replace(fields, members), LOOP),
    ] {
        let programs = [format!("{name}_gcc"), format!("{name}_lalrgen")];
        workshop.bison(&programs[0], &grammar);
        workshop.lalrgen(&programs[1], &grammar, &[]);
        workshop.write("ported.input", input);
        let wanted = run(workshop, &programs[0]).1;
        let times = in_turns(7, 2, |which| {
            let (seconds, output) = run(workshop, &programs[which]);
            assert_eq!(output, wanted, "the two programs for {name} disagree");
            seconds
        });
        let title = format!("{name}, {:.0} ms / {:.0} ms", times[1] * 1e3, times[0] * 1e3);
        at_most(&title, times[1] / times[0], 4.0);
    }
}

fn run(workshop: &Workshop, program: &str) -> (f64, Vec<u8>) {
    let (input, start) = (File::open(workshop.0.join("ported.input")).unwrap(), Instant::now());
    let output = workshop.command(&[&format!("./{program}")]).stdin(input).output().unwrap();
    assert!(output.status.success(), "{program} failed");
    (start.elapsed().as_secs_f64(), output.stdout)
}
