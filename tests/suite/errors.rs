//! What a syntax error expects, and how it is shown to a person.

use codespan_reporting::files::{Files, SimpleFile};
use lalrgen_runtime::ParseReport;

use crate::support::random::Random;
use crate::support::{Folder, root};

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
