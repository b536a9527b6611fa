//! The modes on random grammars, against Earley's algorithm and against LALR.

use crate::support::earley;
use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
use crate::support::{Folder, Run};

/// To explain the conflicts would take longer than all the rest.
pub fn parse(folder: &Folder, mode: &str, sentences: &[String]) -> Run {
    let command = format!("lalrgen g.y {mode} -Wno-counterexamples --parse --format=json");
    folder.feed(&command, &spaced(sentences))
}

/// The first error of an answer, as `earley::first_error` gives it.
pub fn first_error(answer: &str) -> Option<(usize, std::collections::BTreeSet<char>)> {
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
        let errors: Vec<_> =
            sentences.iter().map(|one| earley::first_error(&grammar, one)).collect();
        let others = [other_lr, "--ll1", "--backtrack", "--fallback"];
        let others = others.map(|mode| (mode, parse(&folder, mode, &sentences)));
        for (mode, run) in
            others.iter().map(|(mode, run)| (*mode, run)).chain([("--lr=lalr", &lalr)])
        {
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
            let answers = run.stdout.lines().zip(lalr.stdout.lines());
            for ((sentence, error), (answer, by_lalr)) in sentences.iter().zip(&errors).zip(answers)
            {
                assert_eq!(
                    first_error(answer),
                    *error,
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
        let lalr = parse(&folder, "--lr=lalr", &sentences);
        if lalr.has_conflicts() {
            continue;
        }
        let ll1 = parse(&folder, "--ll1", &sentences);
        if ll1.stderr.contains("not LL(1)") {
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
        // An embedded runtime is compiled again for each parser, so only some have one.
        let runtime = if number % 4 == 1 { "embedded" } else { "crate" };
        folder.run(&format!("lalrgen g.y --backtrack --runtime={runtime} -o fast{number}.rs")).ok();
        // A parser that traces stays in the table-driven loop.
        folder.run(&format!("lalrgen g.y --backtrack --runtime=crate -t -o slow{number}.rs")).ok();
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
    folder.build_runtime();
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    let mut command = folder.command("./all");
    command.env("YYDEBUG", "1");
    let run = crate::support::finish(command, "");
    assert!(
        run.status == 0 && run.stderr.contains("predict"),
        "{}",
        &run.stderr[run.stderr.find("panicked").unwrap_or(0)..]
    );
}

/// The budget counts work, so a tight one shows that it is not cubic, with no clock.
#[test]
fn rewriting_scales_to_many_statements_and_many_levels() {
    let each = |count: usize, text: &dyn Fn(usize) -> String| (0..count).map(text).collect();
    let tokens: String = each(1000, &|n| format!("%token K{n}\n"));
    let choices: String = each(1000, &|n| format!("statement: s{n};\ns{n}: K{n} 'x' ';';\n"));
    let levels: String = each(100, &|n| format!("%left P{n}\n"));
    let operators: String = each(100, &|n| format!("e: e P{n} e;\n"));
    for (grammar, sentence) in [
        (format!("{tokens}%%\nlist: | list statement;\n{choices}"), "K999 x ; K0 x ;"),
        (format!("{levels}%%\ne: 'x';\n{operators}"), "x P7 x P99 x P50 x P7 x"),
    ] {
        let folder = Folder::with("g.y", grammar);
        let answer = |mode| folder.feed(&format!("lalrgen g.y --parse {mode}"), sentence).ok();
        assert_eq!(answer("--ll1 --limit rewriting=1000000").stdout, answer("").stdout);
    }
}

#[test]
fn a_grammar_that_is_ll1_as_written_passes_any_limit_on_rewriting() {
    let (mut random, mut taken) = (Random::new(6), 0);
    for round in 0..300 {
        let grammar = Grammar::random(&mut random, round % 2 == 0);
        let folder = Folder::with("g.y", grammar.text(|_| String::new()));
        if !folder.run("lalrgen g.y --classify").stdout.starts_with("LL(1)    yes") {
            continue;
        }
        taken += 1;
        let sentences = grammar.sentences(&mut random, 20);
        let [usual, tight] =
            ["--ll1", "--ll1 --limit rewriting=1"].map(|mode| parse(&folder, mode, &sentences));
        assert_eq!(tight.stdout.lines().count(), sentences.len(), "{}", tight.stderr);
        for (usual, tight) in usual.stdout.lines().zip(tight.stdout.lines()) {
            assert_eq!(first_error(usual), first_error(tight), "in {}", folder.0.display());
            assert!(first_error(usual).is_some() || usual == tight, "in {}", folder.0.display());
        }
    }
    assert!(taken > 20, "{taken}");
}
