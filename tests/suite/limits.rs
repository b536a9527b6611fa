//! Inputs that are huge, or whose automata, examples or reports would be.

use crate::support::{Folder, Run};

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

/// An LR(0) state for each set of the letters seen so far.
fn many_states(count: usize) -> String {
    let others =
        |own: usize| repeated(count - 1, " | ", |n| format!("t{} a{own}", (own + 1 + n) % count));
    let rules = repeated(count, "", |n| format!("s: a{n};\na{n}: t{n} | {};\n", others(n)));
    format!("%token {}\n%%\n{rules}", repeated(count, " ", |n| format!("t{n}")))
}

/// With `count` tokens `t0`, `t1` and so on.
fn with_tokens(count: usize, rules: &str) -> String {
    format!("%token {}\n%%\n{rules}", repeated(count, " ", |n| format!("t{n}")))
}

fn in_c(prologue: &str, action: &str) -> String {
    format!(
        "%{{\n#include <stdio.h>\n{prologue}\nint yylex(void) {{ return 0; }}\n%}}\n%%\ns: {{ {action} }};"
    )
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + middle + &close.repeat(depth)
}

#[track_caller]
fn assert_refused(run: &Run, limit: &str) {
    let says = |words: &str| run.stderr.contains(words);
    let is_told = says("is over the limit of") && says(&format!("`--limit {limit}=N` raises it"));
    assert!(run.status == 1 && is_told, "{limit}: {} {:.2000}", run.status, run.stderr);
}

/// Runs within 2 GB, and gives a result or else the refusal that is named. The first file is the
/// input. `--nocapture` shows the time.
#[track_caller]
fn ends_well(case: &str, files: &[(&str, &str)], flags: &str, refusal: Option<&str>) {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    let input = files[0].0;
    let run = folder.shell(&format!(
        "ulimit -v 1953125; \"$LALRGEN\" {input} {flags}; status=$?; times; exit $status"
    ));
    println!("{case} {flags}: {}", run.stdout.lines().last().unwrap());
    match refusal {
        Some(limit) => assert_refused(&run, limit),
        None => assert!(run.status == 0 && folder.0.join("g.rs").exists(), "{:.2000}", run.stderr),
    }
}

#[test]
fn each_limit_is_named_and_can_be_raised() {
    let rules = "%%\ne: e '+' e | e '*' e | ('(' (e ',')* ')') { 0 };";
    let scanner = "%%\n[a-z]{9}(x|y) { }\n";
    let c = in_c("#include \"a.h\"\n#define TWO ONE + ONE", "again: if (putchar(TWO)) goto again;");
    let folder = Folder::with("g.y", rules);
    let headers = [("a.h", "#include \"b.h\"\n"), ("b.h", "#define ONE 1\n")];
    [("s.l", scanner), ("c.y", &c)].iter().chain(&headers).for_each(|f| folder.write(f.0, f.1));
    let cases = [
        ("file-size", "g.y"),
        ("nesting", "g.y"),
        ("symbols", "g.y"),
        ("rules", "g.y"),
        ("expansion", "g.y"),
        ("states", "g.y"),
        ("conflicts", "g.y"),
        ("rewriting", "g.y --backtrack"),
        ("report-size", "g.y -v"),
        ("report-size", "g.y --graph"),
        ("report-size", "g.y --html"),
        ("report-size", "g.y --html --backtrack"),
        ("pattern-size", "s.l"),
        ("scanner-states", "s.l"),
        ("macro-tokens", "c.y"),
        ("include-depth", "c.y"),
        ("includes", "c.y"),
        ("jumps", "c.y"),
    ];
    for (limit, call) in cases {
        assert_refused(&folder.run(&format!("lalrgen {call} --limit {limit}=1")), limit);
        folder.run(&format!("lalrgen {call} --limit {limit}=100000")).ok();
    }
}

#[test]
fn the_limit_on_conflicts_counts_them_as_the_report_does() {
    let folder = Folder::with("g.y", "%%\ns: a 'x' | b 'x' | c 'x' | 'x'; a: ; b: ; c: ;");
    folder.run("lalrgen g.y -v --limit conflicts=3").ok();
    assert!(folder.read("y.output").contains("conflicts: 1 shift/reduce, 2 reduce/reduce"));
    assert_refused(&folder.run("lalrgen g.y --limit conflicts=2"), "conflicts");
}

#[test]
fn every_construction_keeps_the_limit_on_states() {
    let folder = Folder::with("g.y", many_lookaheads(16));
    folder.run("lalrgen g.y --lr=ielr --max-states=2000").ok();
    let run = folder.run("lalrgen g.y --lr=canonical --max-states=2000");
    assert_refused(&run, "states");
    assert!(run.stderr.contains("limit of 2000") && run.stderr.contains("--lr=ielr"));

    folder.write("g.y", many_states(16));
    for flag in ["--lr=lr0", "--lr=slr", "--lr=ielr", "--lr=canonical", "--classify"] {
        assert_refused(&folder.run(&format!("lalrgen g.y {flag} --max-states=500")), "states");
    }
}

#[test]
fn at_the_defaults_automata_that_explode() {
    ends_well("2^24 LR(0) states", &[("g.y", &many_states(24))], "", Some("states"));
    let lookaheads = many_lookaheads(24);
    ends_well("2^24 LR(1) states", &[("g.y", &lookaheads)], "--lr=canonical", Some("states"));
    let scanner = "%%\n(a|b)*a(a|b){40} { }\n";
    ends_well("2^40 scanner states", &[("g.l", scanner)], "", Some("scanner-states"));

    let levels = repeated(3000, "", |n| format!("c{n}: c{n} t{n} c{0} | c{0};\n", n + 1));
    let ladder = with_tokens(3000, &format!("{levels}c3000: 'a' | '(' c0 ')';"));
    ends_well("3,000 levels of operators", &[("g.y", &ladder)], "", Some("states"));
    let tokens = repeated(2000, " | ", |n| format!("t{n}"));
    let rivals = with_tokens(2000, &format!("s: a t; t: {tokens}; a: {};", "|".repeat(2000)));
    ends_well("4 million conflicts", &[("g.y", &rivals)], "", Some("conflicts"));
}

#[test]
fn at_the_defaults_what_doubles_itself() {
    let macros = repeated(60, "", |n| format!("#define M{n} M{0} + M{0}\n", n + 1));
    let plain = in_c(&format!("{macros}#define M60 1"), "putchar(M0);");
    let with_argument =
        in_c("#define D(x) x + x", &format!("putchar({});", nested("D(", "1", ")", 60)));
    let pasted = in_c(
        "#define P(x) x##x\n#define D(x) P(x)",
        &format!("int {};", nested("D(", "a", ")", 60)),
    );
    for grammar in [plain, with_argument, pasted] {
        ends_well("a doubling macro", &[("g.y", &grammar)], "", Some("macro-tokens"));
    }
    let rule = "%%\ns: f('a'); f(x): x | f((x x));";
    ends_well("a doubling rule", &[("g.y", rule)], "", Some("expansion"));
    let definitions = repeated(60, "", |n| format!("d{n} {{d{0}}}{{d{0}}}\n", n + 1));
    let scanner = format!("{definitions}d60 a\n%%\n{{d0}} {{ }}\n");
    ends_well("a doubling definition", &[("g.l", &scanner)], "", Some("pattern-size"));
    let alias = format!("%token A \"{}\"\n%%\ns: {};", "a".repeat(100_000), "A ".repeat(100_000));
    ends_well("a long alias, used often", &[("g.y", &alias)], "", Some("expansion"));
}

#[test]
fn at_the_defaults_includes_without_end() {
    let grammar = in_c("#include \"h0.h\"", "");
    let files = [("g.y", &*grammar), ("h0.h", "#include \"h0.h\"\n")];
    ends_well("a header that includes itself", &files, "", Some("include-depth"));

    let twice = |n: usize| (format!("h{n}.h"), format!("#include \"h{}.h\"\n", n + 1).repeat(2));
    let headers: Vec<(String, String)> = (0..40).map(twice).collect();
    let mut files = vec![("g.y", &*grammar), ("h40.h", "")];
    files.extend(headers.iter().map(|(name, text)| (&**name, &**text)));
    ends_well("headers that include the next twice", &files, "", Some("includes"));
}

#[test]
fn at_the_defaults_nesting_100_000_deep() {
    let deep = |open, middle, close| nested(open, middle, close, 100_000);
    let braces = deep("{", "", "}");
    ends_well("braces in Rust", &[("g.y", &format!("%%\ns: 'a' {braces};"))], "", None);
    ends_well("braces in a scanner", &[("g.l", &format!("%%\na {braces}\n"))], "", None);
    ends_well("braces in C", &[("g.y", &in_c("", &braces))], "--actions=tree", None);
    let refused = [
        ("braces in C", "g.y", in_c("", &braces)),
        ("brackets in C", "g.y", in_c("", &format!("putchar{};", deep("(", "1", ")")))),
        ("a sum in C", "g.y", in_c("", &format!("putchar({});", deep("", "1", "+1")))),
        ("groups in a rule", "g.y", format!("%%\ns: {};", deep("(", "'a'", ")"))),
        ("groups in a pattern", "g.l", format!("%%\n{} {{ }}\n", deep("(", "a", ")"))),
    ];
    for (case, name, text) in refused {
        ends_well(case, &[(name, &text)], "", Some("nesting"));
    }
}

#[test]
fn at_the_defaults_a_rule_of_100_000_symbols() {
    let case = "a rule of 100,000 symbols";
    let tokens = format!("%%\ns: {};", "'a' ".repeat(100_000));
    ends_well(case, &[("g.y", &tokens)], "", None);
    ends_well(case, &[("g.y", &tokens)], "--backtrack", None);
    ends_well(case, &[("g.y", &tokens)], "--ll1 --limit rewriting=1", None);
    // Each of its states would show all of it.
    ends_well(case, &[("g.y", &tokens)], "-v --limit report-size=10000000", Some("report-size"));
    let optional = format!("%%\ns: {}; a: 'a' | ;", "a ".repeat(100_000));
    ends_well("a rule of 100,000 optional symbols", &[("g.y", &optional)], "", None);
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
