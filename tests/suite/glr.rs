//! GLR on random grammars: against Earley's algorithm, a count of parses, LALR, and Bison's GLR.

use std::collections::{BTreeSet, HashMap};

use crate::support::earley;
use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
use crate::support::{Folder, LR_ENGINES, expect_file, has, root};
use crate::top_down::{first_error, parse};

/// How many parses a sentence has: 0, 1, or 2 for more. It goes round until nothing changes, and so
/// counts those of a cycle too.
fn count_parses(grammar: &Grammar, sentence: &str) -> usize {
    type Counts = HashMap<(char, usize, usize), usize>;

    fn of_symbols(symbols: &[char], start: usize, end: usize, counts: &Counts) -> usize {
        let Some((&first, rest)) = symbols.split_first() else { return usize::from(start == end) };
        let with_cut = |cut| match counts.get(&(first, start, cut)) {
            Some(count @ 1..) => count * of_symbols(rest, cut, end, counts),
            _ => 0,
        };
        (start..=end).map(with_cut).sum()
    }

    let mut counts: Counts =
        sentence.char_indices().map(|(at, token)| ((token, at, at + 1), 1)).collect();
    for length in 0..=sentence.len() {
        for (start, end) in (0..=sentence.len() - length).map(|start| (start, start + length)) {
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for left in ['S', 'T', 'U', 'V'] {
                    let rules = grammar.rules.iter().filter(|rule| rule.0 == left);
                    let count = rules.map(|rule| of_symbols(&rule.1, start, end, &counts));
                    let count = count.sum::<usize>().min(2);
                    has_changed |= counts.insert((left, start, end), count).unwrap_or(0) != count;
                }
            }
        }
    }
    counts[&('S', 0, sentence.len())]
}

#[test]
fn verdicts_are_earleys_and_an_ambiguous_sentence_gets_yaccs_choice() {
    let (mut random, mut ambiguous, mut beyond_lalr) = (Random::new(18), 0, 0);
    for round in 0..150 {
        let grammar = Grammar::random(&mut random, true);
        let folder = Folder::with("g.y", grammar.text(|_| String::new()));
        let sentences = grammar.sentences(&mut random, 24);
        let construction = ["--lr=lalr", "--lr=lalr", "--lr=lr0", "--lr=ielr"][round % 4];
        let lr = parse(&folder, &format!("{construction} -Wnone"), &sentences).stdout;
        let glr = parse(&folder, &format!("--glr {construction} -Wnone"), &sentences).stdout;
        assert_eq!(glr.lines().count(), sentences.len(), "in {}", folder.0.display());
        for ((sentence, answer), by_lr) in sentences.iter().zip(glr.lines()).zip(lr.lines()) {
            let place = format!("`{sentence}` with {construction} in {}", folder.0.display());
            let error = earley::first_error(&grammar, sentence);
            assert_eq!(first_error(answer), error, "{place}");
            if error.is_some() || sentence.len() > 10 {
                continue;
            }
            let is_ambiguous = count_parses(&grammar, sentence) > 1;
            assert_eq!(answer.contains("\"ambiguous\":true"), is_ambiguous, "{place}");
            ambiguous += usize::from(is_ambiguous);
            if !by_lr.starts_with("{\"accepted\":true") {
                beyond_lalr += 1;
            } else if !grammar.has_cycle() {
                assert_eq!(answer.replace(",\"ambiguous\":true", ""), by_lr, "{place}");
            }
        }
    }
    assert!(ambiguous > 200 && beyond_lalr > 100, "{ambiguous} {beyond_lalr}");
}

#[test]
fn compiled_parsers_answer_as_parse_does_through_precedence_and_recovery() {
    let (mut random, folder) = (Random::new(19), Folder::new());
    let (mut modules, mut arms, mut cases) = (String::new(), String::new(), Vec::new());
    while cases.len() < 10 {
        let (grammar, number) = (Grammar::random(&mut random, false), cases.len());
        folder.write("g.y", grammar.text(|_| String::new()));
        let sentences = grammar.sentences(&mut random, 40);
        let run = parse(&folder, "--glr", &sentences);
        if run.has_conflicts() {
            let engine = ["code", "table"][number % 2];
            let flags = format!("--glr --engine={engine} --actions=tree --main --runtime=crate");
            let parser = folder.run(&format!("lalrgen g.y {flags} -o -")).ok().stdout;
            folder.write(&format!("p{number}.rs"), parser.replace("fn main", "pub fn main"));
            modules += &format!("mod p{number};\n");
            arms += &format!("\"{number}\" => p{number}::main(), ");
            cases.push((spaced(&sentences), run.stdout));
        }
    }
    let main = format!("match &*std::env::var(\"PARSER\").unwrap() {{ {arms}_ => panic!() }}");
    folder.write("all.rs", format!("{modules}fn main() -> std::process::ExitCode {{ {main} }}"));
    folder.build_runtime();
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    for (number, (input, wanted)) in cases.iter().enumerate() {
        let answers = folder.feed(&format!("env PARSER={number} ./all --format=json"), input);
        assert_eq!(answers.stdout, *wanted, "parser {number} in {}", folder.0.display());
    }
}

#[test]
fn patterns_are_scanned_ahead_while_the_parser_is_split() {
    let case = root().join("testdata/glr/patterns.y");
    let folder = Folder::of(&case);
    for engine in LR_ENGINES {
        folder.build(engine);
        expect_file(&case.with_extension("stdout"), &folder.run("./g").ok().stdout);
    }
    let tree = folder.feed("lalrgen g.y --parse --text", "f to to to ?").ok().stdout;
    assert!(tree.contains("source") && tree.matches("NAME \"to\"").count() == 2, "{tree}");
}

const C_START: &str = r#"%{
#include <stdio.h>
#define YYSTYPE char *
#define text(...) ({ char *made; asprintf(&made, __VA_ARGS__); made; })
int yylex(void);
void yyerror(const char *message) { printf("%s", message); }
char *either(char *first, char *second) { return text("{%s|%s}", first, second); }
char *other(char *first, char *second) { return either(first, second); }
%}
"#;
const C_END: &str = r#"%%
static const char *next;
int yylex(void) { return *next ? *next++ : 0; }
int main(int count, char **sentences) {
    for (int i = 1; i < count; i++) { next = sentences[i] + 1; yyparse(); puts(""); }
}
"#;
const RUST_START: &str =
    "%define api.value.type {String}\n%param {input: &mut std::str::Bytes<'_>}\n";
const RUST_END: &str = r#"%%
fn yylex(_: &mut YYSTYPE, input: &mut std::str::Bytes<'_>) -> i32 { input.next().map_or(0, i32::from) }
fn yyerror(_: &mut std::str::Bytes<'_>, message: &str) { print!("{}", message); }
#[allow(dead_code)] fn either(first: String, second: String) -> String { format!("{{{}|{}}}", first, second) }
#[allow(dead_code)] fn other(first: String, second: String) -> String { either(first, second) }
"#;

/// Each rule's value is its number and then its children, and the start symbol's is printed.
fn with_tree_actions(grammar: &Grammar, directives: &[String], is_c: bool) -> String {
    let (maker, hole) = if is_c { ("text", "%s") } else { ("format!", "{}") };
    let print = if is_c { "printf" } else { "print!" };
    let mut text = format!("%glr-parser\n%%\nall : S {{ {print}(\"{hole}\", $1); }} ;\n");
    for (number, ((left, right), directives)) in grammar.rules.iter().zip(directives).enumerate() {
        let (mut symbols, mut form, mut values) = (String::new(), String::new(), String::new());
        for (position, &symbol) in (1..).zip(right) {
            if symbol.is_ascii_lowercase() {
                symbols += &format!(" '{symbol}'");
                form.push(symbol);
            } else {
                symbols += &format!(" {symbol}");
                form += hole;
                values += &format!(", ${position}");
            }
        }
        let action = format!("$$ = {maker}(\"{number}({form})\"{values});");
        text += &format!("{left} :{symbols} {directives} {{ {action} }} ;\n");
    }
    text
}

/// Whether a nonterminal can begin with empty symbols and then itself. Bison's parser then never ends.
fn hides_left_recursion(grammar: &Grammar) -> bool {
    let is_nullable =
        |symbol: &&char| earley::first_error_from(&grammar.rules, &[**symbol], "").is_none();
    // A symbol, one that it can begin with, and whether something empty comes before that.
    let mut corners = BTreeSet::new();
    for (left, right) in &grammar.rules {
        let empty = right.iter().take_while(is_nullable).count();
        corners
            .extend(right.iter().take(empty + 1).enumerate().map(|(at, &to)| (*left, to, at > 0)));
    }
    for _ in 0..2 {
        let known = corners.clone();
        for first in &known {
            let seconds = known.iter().filter(|second| second.0 == first.1);
            corners.extend(seconds.map(|second| (first.0, second.1, first.2 || second.2)));
        }
    }
    corners.iter().any(|&(from, to, is_hidden)| from == to && is_hidden)
}

/// The trees that a text with `{first|second}` in it stands for. It stops at a `|` or a `}`.
fn trees(text: &mut std::iter::Peekable<std::str::Chars<'_>>) -> BTreeSet<String> {
    let mut found = BTreeSet::from([String::new()]);
    while let Some(next) = text.next().filter(|next| !"|}".contains(*next)) {
        let ends = match next {
            '{' => &trees(text) | &trees(text),
            _ => BTreeSet::from([next.to_string()]),
        };
        let joined = |start: &String| ends.iter().map(|end| format!("{start}{end}")).collect();
        found = found.iter().flat_map::<Vec<String>, _>(joined).collect();
    }
    found
}

/// Bison's stacks share less than a graph does. So it groups many parses otherwise, merges some twice
/// and loses others, and which stack it keeps at a syntax error is not always Yacc's.
#[test]
fn dprec_and_merge_give_the_trees_that_bison_gives() {
    if !has(&["bison", "gcc", "timeout"]) {
        return;
    }
    let (mut random, folder) = (Random::new(20), Folder::new());
    let (mut modules, mut calls, mut wanted) = (String::new(), String::new(), Vec::new());
    let mut number = 0;
    while number < 30 {
        let grammar = Grammar::random(&mut random, true);
        let mut sentences = grammar.sentences(&mut random, 60);
        sentences.retain(|sentence| sentence.len() < 8);
        let is_ambiguous = |sentence: &String| count_parses(&grammar, sentence) > 1;
        if grammar.has_cycle()
            || hides_left_recursion(&grammar)
            || !sentences.iter().any(is_ambiguous)
        {
            continue;
        }
        let mut directive = |rule: usize| match (number % 3, random.below(12)) {
            (_, 0) => String::new(),
            (0, 1) => "%merge <other>".to_owned(),
            (0, _) => "%merge <either>".to_owned(),
            (1, level) => format!("%dprec {}", level * 20 + rule),
            (_, level) => format!("%dprec {} %merge <either>", 1 + level % 2),
        };
        let directives: Vec<String> = (0..grammar.rules.len()).map(&mut directive).collect();
        let rules = with_tree_actions(&grammar, &directives, true);
        folder.write("c.y", format!("{C_START}{rules}{C_END}"));
        // Where a rule with `%merge` is useless, Bison's C may not compile.
        if folder
            .run("bison -Wno-conflicts-sr -Wno-conflicts-rr c.y -o c.c")
            .ok()
            .stderr
            .contains("useless in grammar")
        {
            continue;
        }
        folder.run("gcc -D_GNU_SOURCE c.c -o c").ok();
        let answers = folder.run(&format!("timeout 60 ./c -{}", sentences.join(" -"))).ok();
        if answers.stdout.contains("memory exhausted") {
            continue;
        }
        let rules = with_tree_actions(&grammar, &directives, false);
        folder.write(&format!("p{number}.y"), format!("{RUST_START}{rules}{RUST_END}"));
        let engine = ["code", "table"][number % 2];
        folder.run(&format!("lalrgen p{number}.y -Wnone --engine={engine} --runtime=crate")).ok();
        modules += &format!("mod p{number};\n");
        calls += &format!(
            "for text in {sentences:?} {{ p{number}::yyparse(&mut text.bytes()); println!(); }}\n"
        );
        let cases = sentences.iter().zip(answers.stdout.lines());
        wanted
            .extend(cases.map(|(sentence, answer)| (number, sentence.clone(), answer.to_owned())));
        number += 1;
    }
    folder.write("all.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
    folder.build_runtime();
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    let answers = folder.run("./all").ok().stdout;
    assert_eq!(answers.lines().count(), wanted.len());

    let (mut pairs, mut pairs_in_order) = (0, 0);
    for (answer, (number, sentence, by_bison)) in answers.lines().zip(&wanted) {
        let place = format!("p{number} on `{sentence}` in {}", folder.0.display());
        let [ours, theirs] = [answer, by_bison].map(|text| trees(&mut text.chars().peekable()));
        if by_bison.ends_with("syntax error") {
            assert!(answer.ends_with("syntax error"), "{place}");
        } else if theirs.len() > 20 {
            assert!(ours.is_superset(&theirs), "{place}");
        } else {
            assert_eq!(ours, theirs, "{place}");
        }
        if theirs.len() == 2 {
            pairs += 1;
            pairs_in_order += usize::from(answer == by_bison);
        }
    }
    assert!(pairs > 20 && pairs_in_order * 4 > pairs * 3, "{pairs_in_order} of {pairs}");
    assert!(wanted.iter().filter(|case| case.2.contains("ambiguous")).count() > 50);
}

#[test]
fn a_long_split_on_a_deep_stack_needs_no_recursion_and_a_dense_one_meets_its_limit() {
    let grammar = "%glr-parser\n%%\ns : '(' s | a list 'y' | b list 'z' | e ;\na : ; b : ;\n\
        list : 'x' | 'x' list ;\ne : 'n' | e e e e ;\n";
    let folder = Folder::with("g.y", grammar);
    let long = format!("{}{}z\n", "( ".repeat(50_000), "x ".repeat(50_000));
    let run = folder.feed("lalrgen g.y --parse --format=json", &long).ok();
    assert!(run.stdout.starts_with("{\"accepted\":true") && !run.stdout.contains("ambiguous"));
    let run = folder.feed("lalrgen g.y --parse", &"n ".repeat(3001));
    assert_eq!((run.status, &*run.stdout), (1, "line 1: too many parses to follow\n"));
}
