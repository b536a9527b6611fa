//! `--sample`: every sentence parses, and between them they use every rule.

use std::collections::BTreeSet;
use std::fs;

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, earley, root};

/// The rules that `--parse` reduces in the sentences, each of which it must accept.
fn reduced(folder: &Folder, flags: &str, sentences: &str) -> BTreeSet<usize> {
    let answers =
        folder.feed(&format!("lalrgen g.y --parse --format=json {flags}"), sentences).ok();
    assert_eq!(answers.stdout.lines().count(), sentences.lines().count());
    let lists = answers.stdout.lines().map(|line| line.split(['[', ']']).nth(1).unwrap());
    lists.flat_map(|list| list.split(',')).map(|rule| rule.parse().unwrap()).collect()
}

/// The texts in the answers of `--format=json`. The scanners here give no control character but
/// the line end.
fn texts(answers: &str) -> Vec<String> {
    let text = |line: &str| {
        let escaped = line.split_once("\"text\":\"").unwrap().1.strip_suffix("\"}").unwrap();
        let parts = escaped
            .split("\\\\")
            .map(|part| part.replace("\\\"", "\"").replace("\\n", "\n").replace("\\u000a", "\n"));
        parts.collect::<Vec<_>>().join("\\")
    };
    answers.lines().map(text).collect()
}

#[test]
fn sentences_of_random_grammars_are_in_the_language_and_use_every_rule() {
    let (mut random, mut without_conflicts) = (Random::new(19), 0);
    for seed in 0..80 {
        let grammar = Grammar::random(&mut random, true);
        let folder = Folder::with("g.y", grammar.text(|_| String::new()));
        let check = folder.run("lalrgen g.y --parse -v");
        if check.status != 0 || grammar.has_cycle() {
            continue;
        }
        let sample = folder.run(&format!("lalrgen g.y --sample=30 --seed={seed}"));
        if check.has_conflicts() && sample.stderr.contains("the parser accepted none") {
            continue;
        }
        let sample = sample.ok();
        assert_eq!(sample.stdout.lines().count(), 30);
        for line in sample.stdout.lines() {
            let sentence = line.replace([' ', '\''], "");
            assert_eq!(earley::first_error(&grammar, &sentence), None, "{line}");
        }
        let used = reduced(&folder, "", &sample.stdout);
        if !check.has_conflicts() && !check.stderr.contains("useless") {
            assert_eq!(used, (1..=grammar.rules.len()).collect(), "{}", sample.stderr);
            without_conflicts += 1;
        }
    }
    assert!(without_conflicts >= 10, "only {without_conflicts} grammars had no conflict");
}

const OPERATORS: &str = "%token N\n%nonassoc '<' '='\n%left '+'\n%right '^'\n%%
lines : %empty | lines e '\\n' | lines error '\\n' ;
e : N | e '<' e | e '=' e | e '+' e | e '^' e | '(' e ')' | e ' ' N %prec '^' ;";

#[test]
fn nonassoc_is_respected_and_error_rules_are_left_out_in_every_mode() {
    let folder = Folder::with("g.y", OPERATORS.replace("%right '^'", "%right '^' ' '"));
    for mode in ["", "--lr=canonical", "--ll1", "--backtrack", "--recover=repair"] {
        let sample = folder.run(&format!("lalrgen g.y --sample=200 {mode}")).ok();
        assert!(!sample.stderr.contains("sentence"), "{}", sample.stderr);
        assert_eq!(reduced(&folder, mode, &sample.stdout), (1..=10).filter(|&n| n != 3).collect());
        assert!(sample.stdout.lines().collect::<BTreeSet<_>>().len() > 150);
    }
}

#[test]
fn a_seed_fixes_the_sentences() {
    let folder = Folder::with("g.y", OPERATORS);
    let sample = |seed| folder.run(&format!("lalrgen g.y --sample=20 {seed}")).ok().stdout;
    assert_eq!(sample(""), sample("--seed=0"));
    assert_eq!(sample("--seed=5"), sample("--seed=5"));
    assert_ne!(sample("--seed=5"), sample("--seed=6"));
    assert_eq!(folder.run("lalrgen g.y --seed=5").status, 2);
    assert_eq!(folder.run("lalrgen g.y --sample=0").ok().stdout, "");
    assert_eq!(folder.names(), ["g.y"]);
}

#[test]
fn a_few_long_sentences_cover_the_grammar_of_c() {
    let folder = Folder::with("g.y", fs::read(root().join("benches/programs/c.y")).unwrap());
    let many = folder.run("lalrgen g.y --sample=400 -Werror").ok().stdout;
    let few = folder.run("lalrgen g.y --sample=3 -Werror").ok().stdout;
    assert!(reduced(&folder, "", &few).len() > 200);
    assert_eq!(reduced(&folder, "", &few), reduced(&folder, "", &many));
}

#[test]
fn text_from_patterns_scans_as_its_tokens() {
    let grammar = r#"%token NAME /[a-c]{1,2}/ TEXT /"([^"\\\n]|\\.)*"/ GREEK /\p{Greek}+/ NOTE /#.*/
%skip /\s+/
%contextual NAME "c"
%%
all : item* ;
item : NAME | "a" "b" | "ab" TEXT | '<' '=' GREEK | "<=" NOTE | '!' "c" ;"#;
    let folder = Folder::with("g.y", grammar);
    let sample = folder.run("lalrgen g.y --sample=25 --format=json -Werror").ok().stdout;
    for (line, text) in sample.lines().zip(texts(&sample)) {
        let tree = folder.feed("lalrgen g.y --parse --text --format=json", &text).ok().stdout;
        for kind in ["\"NAME\"", "\"TEXT\"", "\"GREEK\"", "\"NOTE\""] {
            assert_eq!(tree.matches(kind).count(), line.matches(kind).count(), "{line}");
        }
    }
}

#[test]
fn a_lex_file_gives_text_and_a_token_without_any_is_named() {
    let folder = Folder::with("g.y", "%token N S\n%%\ne : N | e '+' N | e '\\n' N | S ;");
    let rules =
        "%%\n[0-9]+ return N;\n[ ] ;\n\\\" { input(); return S; }\n.|\\n return yytext[0];\n";
    folder.write("g.l", rules);
    let sample = folder.run("lalrgen g.y g.l --sample=8 --format=json").ok();
    assert!(sample.stderr.contains("no text is known for `S`"), "{}", sample.stderr);
    let texts = texts(&sample.stdout);
    assert!(['+', '\n'].iter().all(|&mark| texts.concat().contains(mark)));
    texts.iter().for_each(|text| drop(folder.feed("lalrgen g.y g.l --parse --text", text).ok()));
}

#[test]
fn what_a_sample_leaves_out_is_told() {
    let told = |grammar: &str, count: usize| {
        let run = Folder::with("g.y", grammar).run(&format!("lalrgen g.y --sample={count}"));
        (run.status, run.stderr)
    };
    let (status, message) = told("%%\ns : 'a' | 'b' | 'c' ;", 2);
    assert!(status == 0 && message.contains("a sample of 2 sentences leaves out 1 rule"));
    let (status, message) = told("%%\ns : a | b ; a : 'x' ; b : 'x' ;", 9);
    assert!(status == 0 && message.contains("in which the parser reduces this rule"));

    // The parser always shifts `ID`, and so never reduces `a`.
    let grammar = "%token ID\n%%\ns : a ID ; a : list ; list : %empty | list ID ',' ;";
    let run = Folder::with("g.y", grammar).run("lalrgen g.y --sample=5").ok();
    assert!(run.stderr.contains("the parser accepted none"), "{}", run.stderr);
    assert_eq!(run.stdout.lines().filter(|line| line.replace("ID ',' ", "") == "ID").count(), 5);

    let doubling: String = (0..70).map(|n| format!("a{n} : a{0} a{0} ;\n", n + 1)).collect();
    for endless in ["%%\ns : error ;", &format!("%%\n{doubling}a70 : %empty ;")] {
        let (status, message) = told(endless, 1);
        assert!(status == 1 && message.contains("no sentence was found"), "{message}");
    }
}
