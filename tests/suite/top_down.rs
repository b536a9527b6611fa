//! The modes on random grammars, against Earley's algorithm and against LALR.

use crate::support::earley;
use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
use crate::support::{Folder, Run};

fn parse(folder: &Folder, mode: &str, sentences: &[String]) -> Run {
    folder.feed(&format!("lalrgen g.y {mode} --parse --format=json"), &spaced(sentences))
}

/// The first error of an answer, as `earley::first_error` gives it.
fn first_error(answer: &str) -> Option<(usize, std::collections::BTreeSet<char>)> {
    let (at, rest) = answer.split_once("\"at\":")?.1.split_once(",\"expected\":[")?;
    let expected = rest.split(']').next()?.replace("$end", "$");
    Some((
        at.parse().unwrap(),
        expected.chars().filter(|c| c.is_ascii_lowercase() || *c == '$').collect(),
    ))
}

#[test]
fn verdicts_and_expected_sets_are_earleys() {
    let (mut random, mut predictive, mut deterministic) = (Random::new(3), 0, 0);
    for round in 0..250 {
        let grammar = Grammar::random(&mut random, true);
        let (folder, sentences) = (
            Folder::with("g.y", grammar.text(|_| String::new())),
            grammar.sentences(&mut random, 30),
        );
        let lalr = parse(&folder, "--lr=lalr", &sentences);
        deterministic += usize::from(!lalr.has_conflicts());
        let other_lr = ["--lr=lr0", "--lr=slr", "--lr=ielr", "--lr=canonical"][round % 4];
        for mode in ["--lr=lalr", other_lr, "--ll1", "--backtrack", "--fallback"] {
            let run = parse(&folder, mode, &sentences);
            if mode != "--backtrack"
                && mode != "--fallback"
                && (run.has_conflicts() || run.stderr.contains("not LL(1)"))
            {
                continue;
            }
            predictive += usize::from(mode == "--ll1");
            assert_eq!(
                run.stdout.lines().count(),
                sentences.len(),
                "{mode} in {}: {}",
                folder.0.display(),
                run.stderr
            );
            for ((sentence, answer), by_lalr) in
                sentences.iter().zip(run.stdout.lines()).zip(lalr.stdout.lines())
            {
                let error = earley::first_error(&grammar, sentence);
                assert_eq!(
                    first_error(answer),
                    error,
                    "{mode} on `{sentence}` in {}",
                    folder.0.display()
                );
                if error.is_none() && !lalr.has_conflicts() {
                    assert_eq!(answer, by_lalr, "{mode} on `{sentence}` in {}", folder.0.display());
                }
            }
        }
    }
    assert!(predictive > 50 && deterministic > 50, "{predictive} {deterministic}");
}

/// With precedence, mid-rule actions and `error` rules.
#[test]
fn where_lalr_has_no_conflict_prediction_agrees_with_it() {
    let (mut random, mut compared) = (Random::new(4), 0);
    for _ in 0..400 {
        let grammar = Grammar::random(&mut random, false);
        let (folder, sentences) = (
            Folder::with("g.y", grammar.text(|_| String::new())),
            grammar.sentences(&mut random, 30),
        );
        let (lalr, ll1) =
            (parse(&folder, "--lr=lalr", &sentences), parse(&folder, "--ll1", &sentences));
        if lalr.has_conflicts() || ll1.stderr.contains("not LL(1)") {
            continue;
        }
        compared += 1;
        assert_eq!(
            ll1.stdout.lines().count(),
            sentences.len(),
            "in {}: {}",
            folder.0.display(),
            ll1.stderr
        );
        for ((sentence, answer), by_lalr) in
            sentences.iter().zip(ll1.stdout.lines()).zip(lalr.stdout.lines())
        {
            match first_error(by_lalr) {
                None => assert_eq!(answer, by_lalr, "`{sentence}` in {}", folder.0.display()),
                error => {
                    assert_eq!(first_error(answer), error, "`{sentence}` in {}", folder.0.display())
                }
            }
        }
    }
    assert!(compared > 100, "{compared}");
}

/// The generated functions must stop and hand over exactly where the table would be.
#[test]
fn recursive_descent_does_what_the_table_does() {
    let (mut random, folder) = (Random::new(5), Folder::new());
    let (mut modules, mut calls) = (String::new(), String::new());
    for number in 0..24 {
        let grammar = Grammar::random(&mut random, number % 3 == 0);
        let words = ["", "", "", "", "", "yyerrok;", "yyclearin;", "YYERROR;"];
        let rules = grammar.text(|rule| format!("log.push({rule}); {}", random.pick(&words)));
        folder.write("g.y", format!("%parse-param {{log: &mut Vec<usize>}}\n{rules}"));
        folder.run(&format!("lalrgen g.y --backtrack -o fast{number}.rs")).ok();
        // A parser that traces stays in the table-driven loop.
        folder.run(&format!("lalrgen g.y --backtrack -t -o slow{number}.rs")).ok();
        modules += &format!("mod fast{number};\nmod slow{number};\n");
        calls += &format!(
            "for text in {:?} {{ assert_eq!(run!(fast{number}, text), run!(slow{number}, text), \"{number}: {{text}}\"); }}\n",
            grammar.sentences(&mut random, 20)
        );
    }
    let run = "macro_rules! run { ($parser:ident, $text:expr) => {{
        let (mut log, mut tokens) = (Vec::new(), $text.chars().map($parser::Token::Char));
        let outcome = format!(\"{:?}\", $parser::Parser::new(&mut log).max_depth(50).parse_with(|_| tokens.next()));
        (outcome, log)
    }} }";
    folder.write("all.rs", format!("{modules}{run}\nfn main() {{\n{calls}}}\n"));
    folder.run("rustc --edition=2021 -Dwarnings all.rs").ok();
    let mut command = folder.command("./all");
    command.env("YYDEBUG", "1");
    let run = crate::support::finish(command, "");
    assert!(
        run.status == 0 && run.stderr.contains("predict"),
        "{}",
        &run.stderr[run.stderr.find("panicked").unwrap_or(0)..]
    );
}
