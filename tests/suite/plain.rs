//! `--ll1=plain`: against `--ll1` on random grammars, and what it promises of its code.

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, cases, expect_file, root};

/// Each value is its rule's text with its span, and each action adds its number to a log.
pub fn with_actions(grammar: &Grammar, keeps_spans: bool) -> String {
    let action = |index: usize| {
        let Some((_, right)) = grammar.rules.get(index) else {
            return format!("log.push({index});");
        };
        let is_valued = |&at: &usize| right[at].is_ascii_uppercase();
        let values: String =
            (0..right.len()).filter(is_valued).map(|at| format!("${}, ", at + 1)).collect();
        let span = if keeps_spans && !right.contains(&'!') { "@$" } else { "" };
        format!(
            "log.push({index}); format!(\"{index}{{:?}}\", ({values}{span})).replace('\"', \"\")"
        )
    };
    let names: std::collections::BTreeSet<char> = grammar.rules.iter().map(|rule| rule.0).collect();
    let types: String = names.iter().map(|name| format!("%type <String> {name}\n")).collect();
    format!("%parse-param {{log: &mut Vec<usize>}}\n{types}{}", grammar.text(action))
}

const COMPARE: &str = r#"
macro_rules! compare { ($plain:ident, $usual:ident, $is_exact:expr, $texts:expr) => { for text in $texts {
    let (mut log, mut usual_log) = (Vec::new(), Vec::new());
    let (result, errors) = $plain::all(text, &mut log);
    let mut tokens = text.chars().map($usual::Token::Char);
    let usual = $usual::Parser::new(&mut usual_log).parse_with(|_| tokens.next());
    let mut usual_errors: Vec<String> = usual.recovered.iter().map(|one| one.to_string()).collect();
    usual_errors.extend(usual.result.as_ref().err().map(|one| one.to_string()));
    let errors: Vec<String> = errors.iter().map(|one| one.to_string()).collect();
    let case = format!("{} on `{text}`", stringify!($plain));
    assert_eq!(errors.first(), usual_errors.first(), "{case}");
    if errors.is_empty() || $is_exact {
        assert_eq!((result.ok(), log, errors), (usual.result.ok(), usual_log, usual_errors), "{case}");
    }
} } }"#;

/// Declares `usualN` and `plainN`, whose `code` gets a function that gives all its errors.
fn both_modules(number: u64, code: &str) -> String {
    let all = match code.contains("fn parse_recovering") {
        true => "parse_recovering(tokens, log)",
        false => {
            "{ let result = parse(tokens, log); (result.clone(), Vec::from_iter(result.err())) }"
        }
    };
    format!(
        "mod usual{number};\nmod plain{number} {{ include!(\"plain{number}.rs\");
        pub fn all(text: &str, log: &mut Vec<usize>) -> (Result<String, ParseError>, Vec<ParseError>) {{
            let tokens = text.chars().map(Token::Char); {all} }} }}\n"
    )
}

fn compare_all(folder: &Folder, modules: &str, calls: &str) {
    folder.write("all.rs", format!("{modules}{COMPARE}\nfn main() {{\n{calls}}}\n"));
    folder.run("rustc --edition=2021 -Dwarnings all.rs").ok();
    folder.run("./all").ok();
}

/// Values, spans, the order of actions, the expected tokens and recovery must all be the same.
#[test]
fn it_does_what_the_prediction_table_does() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (mut random, folder) = (Random::new(number("SEED", 7)), Folder::new());
    let (mut modules, mut calls, mut count) = (String::new(), String::new(), 0);
    while count < number("GRAMMARS", 8) {
        let grammar = Grammar::random(&mut random, count % 4 == 0);
        let recovers = grammar.rules.iter().any(|rule| rule.1.contains(&'!'));
        let text = with_actions(&grammar, !recovers && count % 2 == 0);
        folder.write("g.y", &text);
        if folder.run(&format!("lalrgen g.y --ll1=table -o usual{count}.rs")).status != 0 {
            continue;
        }
        folder.write(&format!("g{count}.y"), &text);
        folder.run(&format!("lalrgen g.y --ll1=plain -o plain{count}.rs")).ok();
        modules += &both_modules(count, &folder.read(&format!("plain{count}.rs")));
        // After a token that `%nonassoc` forbids, a plain parser first reduces what it can.
        let (is_exact, texts) = (!text.contains("%nonassoc"), grammar.sentences(&mut random, 40));
        calls += &format!("compare!(plain{count}, usual{count}, {is_exact}, {texts:?});\n");
        count += 1;
    }
    compare_all(&folder, &modules, &calls);
}

#[test]
fn programs_print_what_they_should() {
    for (case, edition) in cases("plain").into_iter().zip(["2015", "2024"].into_iter().cycle()) {
        let folder = Folder::of(&case);
        folder.run("lalrgen g.y --ll1=plain").ok();
        folder.run(&format!("rustc --edition={edition} -Dwarnings -Funsafe-code g.rs")).ok();
        expect_file(&case.with_extension("stdout"), &folder.run("./g").ok().stdout);
    }
}

#[test]
fn the_calculator_is_short_and_stands_alone() {
    let folder = Folder::of("examples/calc.y".as_ref());
    folder.build("--ll1=plain");
    let (code, run) = (folder.read("g.rs"), folder.feed("./g", "1+2*3\n2**\n8-2-1\n").ok());
    assert_eq!((&*run.stdout, &*run.stderr), ("7\n5\n", "syntax error\n"));
    assert!(code.lines().count() <= 300 && !code.contains("yyrt"), "{}", code.lines().count());
    assert_eq!(folder.feed("./g", &"(".repeat(1_000_000)).status, 2);

    let from_expr = &code[code.find("    fn expr(").unwrap()..];
    let expr = &from_expr[..from_expr.find("\n\n    fn number").unwrap()];
    let expr: String =
        expr.lines().map(|line| format!("{}\n", line.get(4..).unwrap_or(""))).collect();
    assert!(
        std::fs::read_to_string(root().join("docs/modes.md")).unwrap().contains(&expr),
        "{expr}"
    );
    assert!(!code.contains("clippy::all") && !code.contains("warnings"), "{code}");
}

/// Without `parse_recovering`, `yyerror` is the only way to hear of an error that was recovered from.
#[test]
fn a_grammar_with_only_a_yylex_tells_yyerror_of_the_errors_in_parse() {
    let main = r#"fn main() {
        for text in ["+\n", "(-"] {
            println!("{:?}", parse(text.chars().map(Token::Char)).map_err(|one| one.to_string()));
        }
        let _ = ExitCode::SUCCESS;
    }"#;
    let calculator = std::fs::read_to_string(root().join("examples/calc.y")).unwrap();
    let folder = Folder::with("g.y", calculator.split("fn main").next().unwrap().to_owned() + main);
    folder.build("--ll1=plain");
    let run = folder.run("./g").ok();
    let failure = "unexpected end of input at 2..2, expected NUMBER, '-' or '('";
    assert_eq!(run.stdout, format!("Ok(())\nErr({failure:?})\n"));
    assert_eq!(run.stderr, "syntax error\nsyntax error\n");
}

/// Few operators are tested one by one, and many are matched. A second climbing function does not
/// take all operators, so what it passes over is not one level.
#[test]
fn each_form_of_climbing_gives_the_tables_values_and_expected_tokens() {
    let (folder, mut modules, mut calls) = (Folder::new(), String::new(), String::new());
    for (number, (operators, other)) in (0..).zip(&[("+-*", ""), ("+-*/%&|^<", ""), ("+-*", "&|")])
    {
        let levels: String =
            [*operators, *other].concat().chars().map(|one| format!("%left '{one}'\n")).collect();
        let rules = |name: char, operators: &str| -> String {
            let rule =
                |one| format!("| {name} '{one}' {name} {{ format!(\"({{}}{one}{{}})\", $1, $3) }}");
            format!(
                "{name} : 'x' {{ String::new() }} {} ;",
                operators.chars().map(rule).collect::<String>()
            )
        };
        let start = "s : e | '[' t ']' { log.push(0); $2 } ;";
        let head = "%parse-param {log: &mut Vec<usize>}\n%type <String> s e t";
        folder.write(
            "g.y",
            format!(
                "{head}\n{levels}%%\n{start}\n{}\n{}",
                rules('e', operators),
                rules('t', other)
            ),
        );
        folder.run(&format!("lalrgen g.y --ll1=table -o usual{number}.rs")).ok();
        folder.run(&format!("lalrgen g.y --ll1=plain -o plain{number}.rs")).ok();
        let code = folder.read(&format!("plain{number}.rs"));
        let forms = [" if lowest <= 1 =>", "self.loosest"].map(|form| code.contains(form));
        assert_eq!(forms, [operators.len() > 8, other.is_empty()], "{code}");
        assert!(code.contains("self.advance().e_operand()"), "{code}");
        modules += &both_modules(number, &code);
        let texts =
            "x+x*x-x x*x-x+x x*xx x+xx x-x*x] x* x<x^x/xx [x&x|x] [x|xx [x&x+ [x".split(' ');
        calls += &format!(
            "compare!(plain{number}, usual{number}, true, {:?});\n",
            Vec::from_iter(texts)
        );
    }
    compare_all(&folder, &modules, &calls);
}

/// The tightest operators call the operand's method, which must behave as the whole function does.
#[test]
fn operands_with_a_method_of_their_own_give_the_tables_results() {
    let head = "%parse-param {log: &mut Vec<usize>}\n%type <String> s e";
    let operators = "e '+' e { format!(\"({}+{} {:?})\", $1, $3, @$) }
        | e '*' e { log.push(1); format!(\"({}*{} {:?})\", $1, $3, @3) }";
    let operands = "'x' { log.push(2); String::new() } | '(' e ')' { $2 }
        | '-' e { format!(\"(-{})\", $2) }";
    let cases = [
        ("%left '+'\n%left '*'\n%right '-'", "", true),
        ("%right '-'\n%left '+'\n%nonassoc '*'", "", true),
        ("%left '+' '-'\n%left '*'", "| '(' error ')' { \"error\".to_owned() }", true),
        ("%left '+' '-'\n%left '*'", "| error { \"error\".to_owned() }", false),
        ("%left '+' '-'\n%right '*'", "", false),
    ];
    let texts = "x*x+x*x -x*x+x x*-x+x x*-x*x x*(x+x)*x x*x*x x*(x+)*x x*(x x*xx x* x*+x x*-";
    let texts = Vec::from_iter(texts.split(' '));
    let (folder, mut modules, mut calls) = (Folder::new(), String::new(), String::new());
    for (number, (levels, recovery, has_method)) in (0..).zip(cases) {
        let rules = format!("s : e ;\ne : {operators} | {operands} {recovery} ;");
        folder.write("g.y", format!("{head}\n{levels}\n%%\n{rules}"));
        folder.run(&format!("lalrgen g.y --ll1=table -o usual{number}.rs")).ok();
        folder.run(&format!("lalrgen g.y --ll1=plain -o plain{number}.rs")).ok();
        let code = folder.read(&format!("plain{number}.rs"));
        assert_eq!(code.contains("fn e_operand("), has_method, "{code}");
        modules += &both_modules(number, &code);
        let is_exact = !levels.contains("%nonassoc");
        calls += &format!("compare!(plain{number}, usual{number}, {is_exact}, {texts:?});\n");
    }
    compare_all(&folder, &modules, &calls);
}

#[test]
fn a_tree_is_the_one_that_the_table_gives() {
    let rules = "%left '+'\n%%\nlist: | item list;\nitem: e ';' | '{' list '}' | error ';';\ne: e '+' e | 'x';";
    let (folder, input) =
        (Folder::with("g.y", rules), "x + x + x ; { x ; }\n{ x + ; x ; }\n{ + \n");
    folder.build("--ll1=plain --actions=tree --main");
    assert_eq!(
        folder.feed("./g", input).stdout,
        folder.feed("lalrgen g.y --ll1 --parse", input).stdout
    );
}
