//! GLR on random grammars: against Earley's algorithm, a count of parses and LALR.

use std::collections::HashMap;

use crate::support::Folder;
use crate::support::earley;
use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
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
