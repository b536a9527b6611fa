//! Bison is the oracle for reports, and its parsers for what actions and recovery do.

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, cases, has};

fn compare_reports(folder: &Folder, flags: &str) {
    let words = |name: &str| {
        let text = folder.read(name).replace('•', ".").replace('ε', "%empty");
        let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        lines.filter(|line| !line.is_empty()).collect::<Vec<_>>()
    };
    folder.run(&format!("bison {flags} -Wnone --report-file=bison.output g.y")).ok();
    folder.run(&format!("lalrgen {flags} -Wnone --actions=tree --runtime=crate g.y")).ok();
    assert_eq!(words("y.output"), words("bison.output"), "in {}", folder.0.display());
}

#[test]
fn reports_on_the_textbook_and_on_odd_syntax() {
    if has(&["bison"]) {
        cases("grammars").iter().for_each(|case| compare_reports(&Folder::of(case), "-v"));
    }
}

#[test]
fn reports_on_random_grammars() {
    let mut random = Random::new(1);
    for round in (0..120).take_while(|&round| round > 0 || has(&["bison"])) {
        let setting = [
            "",
            "",
            "%define lr.default-reduction consistent\n",
            "%define lr.keep-unreachable-state\n",
        ][round % 4];
        let grammar = Grammar::random(&mut random, false).text(|_| String::new());
        compare_reports(
            &Folder::with("g.y", format!("{setting}{grammar}")),
            ["-v", "--report=itemsets,lookaheads,solved", "-v"][round % 3],
        );
    }
}

/// Bison can lose lookaheads where there are useless rules, so those are left to Earley.
#[test]
fn canonical_reports_on_random_grammars() {
    let (mut random, mut compared) = (Random::new(6), 0);
    while compared < 40 && has(&["bison"]) {
        let grammar = Grammar::random(&mut random, false).text(|_| String::new());
        let folder = Folder::with("g.y", format!("%define lr.type canonical-lr\n{grammar}"));
        if !folder.run("lalrgen g.y --parse -Wno-counterexamples").stderr.contains("useless") {
            compare_reports(&folder, "-v");
            compared += 1;
        }
    }
}

const C_START: &str = "%{\n#include <stdio.h>\n#define note(n) printf(\" %d%s\", n, YYRECOVERING() ? \"r\" : \"\")\n\
    int yylex(void);\nvoid yyerror(const char *);\n%}\n";
/// With these, messages are Bison's to the letter.
const MESSAGES: [&str; 2] = [
    "%define parse.lac none\n%define parse.error verbose\n%token 'a' \"it's\" 'b' \"a \\\\ b\" 'c' \"\\n\"\n",
    "%define parse.lac none\n%define parse.error detailed\n%token 'a' \"x, y\" 'c' \"\\\"\"\n",
];
const C_END: &str = r#"%%
static const char *next;
int yylex(void) { printf(" <"); return *next ? *next++ : 0; }
void yyerror(const char *message) { printf(" %s", message); }
int main(int count, char **sentences) {
    for (int i = 1; i < count; i++) { next = sentences[i] + 1; printf(" = %d\n", yyparse()); }
}
"#;
const RUST_END: &str = r#"%%
fn yylex(_: &mut YYSTYPE, input: &mut std::str::Bytes<'_>) -> i32 { print!(" <"); input.next().map_or(0, i32::from) }
fn yyerror(_: &mut std::str::Bytes<'_>, message: &str) { print!(" {}", message); }
"#;

/// The same actions run in the same order, with each token read at the same moment.
#[test]
fn parsers_with_recovery_and_jumps_in_each_engine() {
    if !has(&["bison", "gcc", "timeout"]) {
        return;
    }
    let (mut random, folder) = (Random::new(2), Folder::new());
    let (mut modules, mut calls, mut wanted) = (String::new(), String::new(), String::new());
    for number in 0..40 {
        let grammar = Grammar::random(&mut random, false);
        let messages = ["", MESSAGES[0], MESSAGES[1]][number % 3];
        let words = [
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "yyerrok;",
            "yyclearin;",
            "YYERROR;",
            "YYABORT;",
            "YYACCEPT;",
        ];
        // Errors that consume nothing would keep Bison's parser going for ever, and ours not.
        let consumes = |rule: usize| {
            grammar
                .rules
                .get(rule)
                .is_some_and(|rule| rule.1.last().is_some_and(char::is_ascii_lowercase))
        };
        let extras: Vec<&str> =
            (0..120).map(|rule| if consumes(rule) { *random.pick(&words) } else { "" }).collect();
        let sentences = grammar.sentences(&mut random, 30);
        if grammar.has_cycle() {
            continue;
        }
        folder.write(
            "c.y",
            format!(
                "{C_START}{messages}{}{C_END}",
                grammar.text(|rule| format!("note({rule}); {}", extras[rule]))
            ),
        );
        folder.run("bison -Wnone c.y -o c.c").ok();
        folder.run("gcc c.c -o c").ok();
        let answers = folder.run(&format!("timeout 10 ./c -{}", sentences.join(" -"))).ok().stdout;
        if answers.contains("memory exhausted") {
            continue;
        }

        let rules = grammar.text(|rule| {
            format!(
                "print!(\" {rule}{{}}\", if YYRECOVERING() {{ \"r\" }} else {{ \"\" }}); {}",
                extras[rule]
            )
        });
        folder.write(
            "r.y",
            format!("%param {{input: &mut std::str::Bytes<'_>}}\n{messages}{rules}{RUST_END}"),
        );
        for (index, engine) in ["code", "table"].into_iter().enumerate() {
            // An embedded runtime is compiled again for each parser, so the engines take turns.
            let runtime = ["embedded", "crate"][(number + index) % 2];
            let flags = format!("--engine={engine} --runtime={runtime} -Wno-counterexamples");
            folder.run(&format!("lalrgen r.y {flags} -o {engine}{number}.rs")).ok();
            modules += &format!("mod {engine}{number};\n");
            calls += &format!(
                "for text in {sentences:?} {{ println!(\" = {{}}\", {engine}{number}::yyparse(&mut text.bytes())); }}\n"
            );
            wanted += &answers;
        }
    }
    folder.write("all.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
    folder.build_runtime();
    folder.run("rustc --edition=2024 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    let answers = folder.run("./all").ok().stdout;
    assert!(wanted.lines().count() > 1000 && wanted.contains("r "));
    assert!(["\"it's\"", " x, y", " or "].iter().all(|words| wanted.contains(words)));
    for (line, (answer, wanted)) in answers.lines().zip(wanted.lines()).enumerate() {
        assert_eq!(answer, wanted, "line {line} in {}", folder.0.display());
    }
    assert_eq!(answers.len(), wanted.len());
}
