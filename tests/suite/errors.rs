//! What a syntax error expects, and how it is shown to a person.

use std::collections::BTreeSet;

use codespan_reporting::files::{Files, SimpleFile};
use lalrgen_runtime::ParseReport;

use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
use crate::support::{Folder, earley, root};

#[test]
fn errors_on_a_deep_stack_expect_the_right_tokens_in_every_engine() {
    let lists = "%define lr.default-reduction consistent\n%%\nlist : %empty | item list ;
        item : 'a' | '(' list ')' | '[' list ']'";
    let with_rule = "| error 'a' ;";
    let with_search =
        "| one | other ; one : '<' one '>' | '<' '>' ; other : '<' other '}' | '<' '}' ;";
    let parsers = [
        (with_rule, "--engine=code"),
        (with_rule, "--engine=table"),
        (with_rule, "--ll1"),
        (";", "--recover=repair --engine=code"),
        (";", "--recover=repair --engine=table"),
        (";", "--ll1"),
        (with_search, "--backtrack"),
    ];
    let folder = Folder::new();
    let mut program = std::fs::read_to_string(root().join("testdata/errors/deep.rs")).unwrap();
    let mut names = String::new();
    for (number, (rest, flags)) in parsers.iter().enumerate() {
        folder.write("g.y", format!("{lists} {rest}"));
        folder.run(&format!("lalrgen g.y {flags} --runtime=crate -o parser{number}.rs")).ok();
        program += &format!("mod parser{number};\n");
        names += &format!(" parser{number}");
    }
    folder.write("all.rs", format!("{program}fn main() {{ check!({names}); }}"));
    folder.build_runtime();
    folder.run("rustc --edition=2021 --extern lalrgen_runtime -L. all.rs").ok();
    folder.run("./all").ok();
}

/// The summary of an answer's error, in which a nonterminal is a capital and a token is its letter.
fn summary(answer: &str) -> Option<String> {
    let field = |name: &str| answer.split_once(name)?.1.split(']').next();
    let list = field("\"summary\":[").or_else(|| field("\"expected\":["))?;
    Some(list.replace("$end", "$").replace(['"', '\'', ','], ""))
}

#[test]
fn a_description_is_shown_where_its_nonterminal_can_begin_and_alike_in_every_mode() {
    let (mut random, mut shown) = (Random::new(14), 0);
    for _ in 0..150 {
        let grammar = Grammar::random(&mut random, true);
        let has_rules = |name: &char| grammar.rules.iter().any(|rule| rule.0 == *name);
        let described: Vec<char> =
            "STUV".chars().filter(has_rules).filter(|_| random.below(4) > 0).collect();
        let declarations: String =
            described.iter().map(|name| format!("%nterm {name} \"{name}\"\n")).collect();
        let folder = Folder::with("g.y", declarations + &grammar.text(|_| String::new()));
        let sentences = grammar.sentences(&mut random, 20);
        let parse = |mode: &str| {
            folder.feed(&format!("lalrgen g.y --parse --format=json {mode}"), &spaced(&sentences))
        };
        let summaries = |answers: &str| answers.lines().map(summary).collect::<Vec<_>>();
        let by_search = summaries(&parse("--backtrack").stdout);
        assert_eq!(by_search.len(), sentences.len());
        let by_lalr = parse("");
        if !by_lalr.has_conflicts() {
            assert_eq!(summaries(&by_lalr.stdout), by_search, "{}", folder.0.display());
        }

        // The oracle gives each nonterminal a token of its own, which is expected where it is.
        let marks = described.iter().map(|&name| (name, vec![name.to_ascii_lowercase()]));
        let marked: Vec<earley::Rule> = grammar.rules.iter().cloned().chain(marks).collect();
        let has_empty_rule = grammar.rules.iter().any(|rule| rule.1.is_empty());
        for (sentence, summary) in sentences.iter().zip(by_search) {
            let Some(summary) = summary else { continue };
            let context = format!("`{sentence}` in {}: {summary}", folder.0.display());
            let (_, expected) = earley::first_error_from(&marked, &['S'], sentence).unwrap();
            let first_of = |name: char| {
                let first = earley::first_error_from(&grammar.rules, &[name], "?").unwrap().1;
                first.into_iter().filter(|&token| token != '$')
            };
            let mut covered: BTreeSet<char> =
                summary.chars().filter(|c| !c.is_uppercase()).collect();
            for &name in &described {
                let can_begin = expected.contains(&name.to_ascii_lowercase());
                assert!(
                    !can_begin || first_of(name).all(|one| !summary.contains(one)),
                    "{context}"
                );
                if summary.contains(name) {
                    assert!(can_begin || has_empty_rule, "{context}");
                    covered.extend(first_of(name));
                    shown += 1;
                }
            }
            assert_eq!(covered, earley::first_error(&grammar, sentence).unwrap().1, "{context}");
        }
    }
    assert!(shown > 200, "{shown}");
}

#[test]
fn lines_and_columns_are_codespans_whatever_the_line_ends() {
    let mut random = Random::new(13);
    for _ in 0..300 {
        let pieces = ["a", "é", "名", "🦀", " ", "\t", "\n", "\n"];
        let plain: String = (0..random.below(20)).map(|_| *random.pick(&pieces)).collect();
        let file = SimpleFile::new("f", &plain);
        let (mark, line_end) =
            (*random.pick(&["", "\u{feff}"]), *random.pick(&["\n", "\r\n", "\r"]));
        let saved = |text: &str| mark.to_owned() + &text.replace('\n', line_end);
        for offset in (0..=plain.len()).filter(|&offset| plain.is_char_boundary(offset)) {
            let start = saved(&plain[..offset]).len();
            let report = ParseReport::new("f", &saved(&plain), &(start..start), "wrong");
            let wanted = file.location((), offset).unwrap();
            assert_eq!((report.line, report.column), (wanted.line_number, wanted.column_number));
            let of_plain = ParseReport::new("f", &plain, &(offset..offset), "wrong");
            assert_eq!(report.to_string(), of_plain.to_string());
        }
    }
}

#[test]
fn any_span_is_brought_inside_the_text() {
    let text = "\u{feff}é\r\n🦀";
    for start in 0..text.len() + 3 {
        for end in 0..text.len() + 3 {
            let report = ParseReport::new("f", text, &(start..end), "wrong");
            assert!(text.get(report.span.clone()).is_some(), "{start}..{end}");
            assert_eq!(report.line, if start < text.find('🦀').unwrap() { 1 } else { 2 });
        }
    }
}

#[test]
fn the_carets_stand_under_the_wrong_text() {
    let shown = |text: &str, wrong: &str| {
        let start = text.find(wrong).unwrap();
        let report = ParseReport::new("f", text, &(start..start + wrong.len()), "wrong");
        report.to_string().lines().skip(1).map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(shown("\tx = 名前 ?!", "?!"), ["  1 |     x = 名前 ?!", "    |              ^^"]);
    assert_eq!(shown("e\u{301} \x1b[0m", "\x1b"), ["  1 | e\u{301} \\u{1b}[0m", "    |   ^^^^^^"]);
    assert_eq!(shown("a \"one\ntwo\"", "\"one\ntwo\""), ["  1 | a \"one", "    |   ^^^^"]);
    let (side, part) = ("a".repeat(1000), "a".repeat(59));
    assert_eq!(
        shown(&format!("{side}?{side}"), "?"),
        [format!("  1 | ...a{part}?{part}..."), format!("    | {}^", " ".repeat(63))]
    );
}
