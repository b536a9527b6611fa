//! Grammars whose automata, examples or pictures would be huge.

use crate::support::Folder;

fn repeated(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// Few LR(0) states, whose lookaheads are each subset of the `t`s.
fn many_lookaheads(count: usize) -> String {
    let tokens = repeated(count, " ", |n| format!("o{n} t{n}"));
    let rules = repeated(count, " | ", |n| format!("o{n} s p{n}"));
    let options = repeated(count, "", |n| format!("p{n}: t{n} | ;\n"));
    format!("%token {tokens}\n%%\ns: 'x' | {rules};\n{options}")
}

#[test]
fn too_many_states_are_refused_with_the_limit() {
    let folder = Folder::with("g.y", many_lookaheads(16));
    folder.run("lalrgen g.y --lr=ielr --max-states=2000").ok();
    let run = folder.run("lalrgen g.y --lr=canonical --max-states=2000");
    let says = |words| run.stderr.contains(words);
    assert!(
        run.status == 1 && says("limit of 2000") && says("--limit states=") && says("--lr=ielr")
    );

    // A state for each set of the letters seen so far.
    let others = |own: usize| repeated(15, " | ", |n| format!("t{} a{own}", (own + 1 + n) % 16));
    let rules = repeated(16, "", |n| format!("s: a{n};\na{n}: t{n} | {};\n", others(n)));
    folder.write("g.y", format!("%token {}\n%%\n{rules}", repeated(16, " ", |n| format!("t{n}"))));
    for flag in ["--lr=lr0", "--lr=slr", "--lr=ielr", "--lr=canonical", "--classify"] {
        let run = folder.run(&format!("lalrgen g.y {flag} --max-states=500"));
        assert!(run.status == 1 && run.stderr.contains("limit of 500"), "{flag}: {}", run.stderr);
    }
}

#[test]
fn huge_examples_are_cut_short() {
    let long_rule = format!("%%\ns: a | b; a: {0}; b: {0};", "'x' ".repeat(500));
    let deep_chain = repeated(600, "", |n| format!("c{n}: c{};\n", n + 1));
    let deep_chain = format!("%%\ns: c0 | 'x';\n{deep_chain}c600: 'x';");
    let doubling = repeated(80, "", |n| format!("d{n}: d{0} d{0};\n", n + 1));
    let doubling = |last: &str| format!("%%\ns: s d0 s | 'x';\n{doubling}d80: {last};");
    for grammar in [long_rule, deep_chain, doubling("'y'"), doubling("")] {
        let folder = Folder::with("g.y", &grammar);
        let run = folder.run("lalrgen g.y --report=cex --html").ok();
        assert!(run.stderr.contains("input: "), "{}", run.stderr);
        assert!(run.stderr.len() < 20_000 + 8 * grammar.len());
    }
}

#[test]
fn causes_past_the_hundredth_are_counted() {
    let rules = repeated(103, "", |n| format!("s: t{n} a{n} | t{n} b{n}; a{n}: ; b{n}: ;\n"));
    let tokens = repeated(103, " ", |n| format!("t{n}"));
    let run = Folder::with("g.y", format!("%token {tokens}\n%%\n{rules}")).run("lalrgen g.y").ok();
    assert!(run.stderr.contains("3 more conflicts of other causes"));
}
