//! `--recover=repair`. A program in `testdata/repair` has what it must print beside it.

use std::path::Path;

use crate::examples::converse;
use crate::support::earley;
use crate::support::grammars::{Grammar, TOKENS, spaced};
use crate::support::random::Random;
use crate::support::{Folder, LR_ENGINES, cases, expect_file, root};

#[test]
fn programs_with_either_engine() {
    for case in cases("repair") {
        for engine in LR_ENGINES {
            let folder = Folder::of(&case);
            folder.build(&format!("--recover=repair {engine}"));
            expect_file(&case.with_extension("stdout"), &folder.run("./g").ok().stdout);
        }
    }
}

#[test]
fn a_calculator_answers_a_damaged_line_before_it_reads_the_next() {
    let folder = Folder::of(Path::new("examples/calc.y"));
    folder.build("--recover=repair");
    converse(&folder, &[("2*((1+2", "6"), ("1 + * 2", "3"), ("1 +\n4)", "4"), ("5", "5")]);
}

/// Runs a grammar of `testdata/errors` with its scanner, on sums of which several are wrong.
fn check_wrong_tokens(name: &str, input: &str) {
    let case = root().join("testdata/errors").join(name);
    let folder = Folder::of(&case.with_extension("y"));
    folder.write("g.l", std::fs::read(case.with_extension("l")).unwrap());
    folder.build("g.l --recover=repair");
    expect_file(&case.with_extension("stdout"), &folder.feed("./g", input).ok().stdout);
}

#[test]
fn the_scanner_shows_the_parsers_token_though_the_search_has_read_ahead() {
    check_wrong_tokens("wrong-token", "1+2;\n1 22;\n3+4;\n\n5++6;\n#\n7+8;\n9+1 333;\n4");
}

#[test]
#[cfg(feature = "port")]
fn yyerror_in_c_sees_the_wrong_token_in_its_globals() {
    let input = format!("1 22;\n3+4;\n5++6;\n{}7 333;\n", "1+1;\n".repeat(20));
    check_wrong_tokens("wrong-token-c", &input);
}

/// Each error of an answer: where it is, and its edits as a verb's first letter and a token.
fn repairs(answer: &str) -> Vec<(usize, Vec<(char, char)>)> {
    let error = |text: &str| {
        let edits =
            text.split_once("\"repair\"").map_or("", |(_, edits)| edits).split("{\"").skip(1);
        let token = |edit: &str| edit.split_once(":\"'").and_then(|(_, rest)| rest.chars().next());
        let edit = |edit: &str| (edit.chars().next().unwrap(), token(edit).unwrap_or('?'));
        (text.split(',').next().unwrap().parse().unwrap(), edits.map(edit).collect())
    };
    answer.split("{\"at\":").skip(1).map(error).collect()
}

fn repaired(sentence: &str, repairs: &[(usize, Vec<(char, char)>)]) -> String {
    let (mut text, mut taken) = (String::new(), 0);
    for (at, edits) in repairs {
        text += &sentence[taken..*at];
        text.extend(edits.iter().filter(|edit| edit.0 != 'd').map(|edit| edit.1));
        taken = at + edits.iter().filter(|edit| edit.0 != 'i').count();
    }
    text + &sentence[taken..]
}

fn reductions(answer: &str) -> &str {
    answer.split(['[', ']']).nth(1).unwrap()
}

#[test]
fn a_repair_is_a_cheapest_one_and_is_parsed_as_the_sentence_that_it_makes() {
    let (mut random, mut mended, mut by_one_edit) = (Random::new(8), 0, 0);
    for _ in 0..300 {
        let grammar = Grammar::random(&mut random, true);
        let folder = Folder::with("g.y", grammar.text(|_| String::new()));
        if folder.run("lalrgen g.y --parse").has_conflicts() {
            continue;
        }
        // Canonical LR makes no reduction on a wrong token, so every repair is still open.
        let parse = |how: &str, sentences: &[String]| {
            let command =
                format!("lalrgen g.y --lr=canonical --parse --format=json --recover={how}");
            folder.feed(&command, &spaced(sentences)).stdout
        };
        let sentences = grammar.sentences(&mut random, 20);
        let answers = parse("repair", &sentences);
        assert_eq!(answers.lines().count(), sentences.len());
        let (mut results, mut expected) = (Vec::new(), Vec::new());
        for (sentence, answer) in sentences.iter().zip(answers.lines()) {
            let context = format!("`{sentence}` in {}: {answer}", folder.0.display());
            let (repairs, error) = (repairs(answer), earley::first_error(&grammar, sentence));
            assert_eq!(
                repairs.first().map(|one| one.0),
                error.as_ref().map(|one| one.0),
                "{context}"
            );
            if answer.starts_with("{\"accepted\":true") {
                results.push(repaired(sentence, &repairs));
                expected.push(reductions(answer));
                assert_eq!(
                    earley::first_error(&grammar, &results[results.len() - 1]),
                    None,
                    "{context}"
                );
                mended += usize::from(error.is_some());
            }
            let Some((at, _)) = error else { continue };
            let edits = TOKENS
                .iter()
                .map(|&token| ('i', token))
                .chain((at < sentence.len()).then_some(('d', '?')));
            let mut mends = edits.map(|edit| repaired(sentence, &[(at, vec![edit])]));
            if mends.any(|sentence| earley::first_error(&grammar, &sentence).is_none()) {
                assert!(matches!(&repairs[..], [(_, edits)] if edits.len() == 1), "{context}");
                by_one_edit += 1;
            }
        }
        assert_eq!(parse("rules", &results).lines().map(reductions).collect::<Vec<_>>(), expected);
    }
    assert!(mended > 300 && by_one_edit > 200, "{mended} {by_one_edit}");
}

#[test]
fn every_parse_ends_whatever_the_grammar() {
    let mut random = Random::new(9);
    for _ in 0..12 {
        let grammar = Grammar::random(&mut random, false);
        let folder = Folder::with("g.y", grammar.text(|_| " {}".to_owned()));
        let sentences = grammar.sentences(&mut random, 4);
        let run =
            folder.feed("lalrgen g.y --parse --format=json --recover=repair", &spaced(&sentences));
        assert_eq!(
            run.stdout.lines().count(),
            sentences.len(),
            "{}: {}",
            folder.0.display(),
            run.stderr
        );
    }
}

#[test]
fn of_two_ways_to_the_same_stack_the_one_that_makes_up_no_value_wins() {
    let folder = Folder::with("g.y", "%token N\n%%\nsum : N | sum '+' N ;");
    let run = folder.feed("lalrgen g.y --parse --recover=repair", "N + + N + + N");
    assert!(
        run.stdout.contains("; delete `+`") && !run.stdout.contains("insert"),
        "{}",
        run.stdout
    );
}

/// The repair of each sentence's first error, in words.
fn repairs_in_words(grammar: &str, sentences: &str) -> Vec<String> {
    let run = Folder::with("g.y", grammar).feed("lalrgen g.y --parse --recover=repair", sentences);
    let errors = run.stdout.lines().filter(|line| line.contains(", token "));
    errors.map(|error| error.rsplit("; ").next().unwrap().to_owned()).collect()
}

#[test]
fn an_avoided_token_is_inserted_only_where_no_other_repair_is_as_cheap() {
    let grammar = "%token N\n%%\ns : e | '[' \"nil\" ']' ; e : t | e '+' t ; t : N | \"nil\" ;";
    assert_eq!(repairs_in_words(grammar, "N +\n[ ]"), ["insert `nil`", "insert `nil`"]);
    let steered = format!("%avoid_insert \"nil\"\n{grammar}");
    assert_eq!(repairs_in_words(&steered, "N +\n[ ]"), ["insert N", "insert `nil`"]);
}

#[test]
fn of_the_cheapest_repairs_the_likeliest_slip_wins() {
    let grammar = r#"%token "or" N
        %%
        block : %empty | block "do" block "end" | block "let" names '=' values ;
        names : N | names ',' N ;
        values : value | values "or" value | values ',' value ;
        value : N | "nil" ;"#;
    let repairs = repairs_in_words(grammar, "let N = N or end\nlet N = N N");
    assert_eq!(repairs, ["insert `nil`, delete `end`", "insert `,`"]);
}

#[test]
fn a_long_row_of_deletions_is_counted() {
    let repairs = repairs_in_words("%%\ns : 'a' ;", "a a a a a a a a");
    assert_eq!(repairs, ["delete `a` and the 6 tokens after it"]);
}

#[test]
fn a_search_that_cannot_succeed_is_given_up() {
    let folder = Folder::of(Path::new("benches/programs/c.y"));
    let sentence = format!("INT NAME = {}NAME", "( NAME [ ".repeat(50_000));
    let run = folder.feed("lalrgen g.y --parse --recover=repair", &sentence);
    assert!(run.stdout.starts_with("line 1, token 150005: unexpected $end"), "{}", run.stdout);
    assert!(run.stdout.ends_with("\nline 1: rejected\n"));
    assert!(!run.stdout.contains("insert"));
}
