//! GLR beside the LALR parser of the same grammar, and beside Bison's GLR.

use crate::inputs;
use crate::targets::{at_least, heading};
use crate::workloads::Random;
use crate::workshop::{Workshop, program};

pub fn all(workshop: &Workshop) {
    with_one_stack(workshop);
    workshop.bison("ambiguous_bison", &program("ambiguous-bison.y"));
    workshop.lalrgen("ambiguous_lalrgen", &program("ambiguous.y"), &[]);
    for (most_operands, length) in [(1, 1_000_000), (4, 500_000), (8, 20_000)] {
        let input = statements(most_operands, length);
        let title = format!("GLR: declarations, casts and sums of up to {most_operands}");
        let names = [("Bison", "ambiguous_bison"), ("lalrgen", "ambiguous_lalrgen")];
        let times = race(workshop, &title, &names, &input);
        at_least("our speed / Bison's", times[0] / times[1], 1.0);
    }
}

fn with_one_stack(workshop: &Workshop) {
    let grammar = program("calc.y");
    // With no conflict at all, the generated parser is the LALR one.
    let with_conflict = grammar.replacen("      | NUMBER\n", "      | NUMBER | '?' | '?'\n", 1);
    let with_conflict = with_conflict.replace("'?' | '?'", "'?' { 0.0 } | '?' { 1.0 }");
    workshop.lalrgen("calc_lalr", &grammar, &[]);
    workshop.lalrgen("calc_glr", &grammar, &["--glr"]);
    workshop.lalrgen("calc_glr_conflict", &with_conflict, &["--glr"]);
    let for_bison = program("calc-bison.y").replace("api.pure full", "api.pure\n%glr-parser");
    workshop.bison("calc_glr_bison", &for_bison);
    let names = [
        ("lalrgen", "calc_lalr"),
        ("lalrgen --glr", "calc_glr"),
        ("the same, a conflict unmet", "calc_glr_conflict"),
        ("Bison's GLR", "calc_glr_bison"),
    ];
    let times = race(workshop, "GLR: the calculator", &names, &inputs::expressions(2_000_000));
    at_least("our speed with --glr / without", times[0] / times[1], 0.9);
    at_least("the same, with a conflict that the input never meets", times[0] / times[2], 0.9);
}

/// `names` has the title and the program of each contestant.
fn race(workshop: &Workshop, title: &str, names: &[(&str, &str)], input: &[u8]) -> Vec<f64> {
    workshop.write_tokens("glr.input", input);
    let programs: Vec<String> = names.iter().map(|name| name.1.to_owned()).collect();
    let times = workshop.race(&programs, "glr.input");
    heading(&format!("{title}, {} tokens", input.len()));
    for ((title, _), time) in names.iter().zip(&times) {
        let per_token = time * 1e9 / input.len() as f64;
        println!("  {title:<28}{per_token:8.1} ns a token{:7.2}", times[0] / time);
    }
    times
}

fn statements(most_operands: usize, length: usize) -> Vec<u8> {
    let (mut random, mut text) = (Random::new(1), String::new());
    while text.len() < length {
        let count = 1 + random.below(most_operands);
        let operands: Vec<&str> =
            (0..count).map(|_| *random.pick(&["x", "(x)", "T(x)", "T((x))"])).collect();
        text += &(operands.join("+") + ";");
    }
    text.into_bytes()
}
