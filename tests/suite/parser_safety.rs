//! A generated parser never panics, overflows or loops of its own doing, and drops each value
//! once. Each grammar in `testdata/safety` has a function `check`, which is run in every engine.

use std::fs;

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, MODES, root};

fn engines() -> impl Iterator<Item = &'static str> {
    MODES.into_iter().chain(["--recover=repair"])
}

/// Parsers as the modules of one program.
struct Program {
    folder: Folder,
    modules: Vec<String>,
}

impl Program {
    fn new() -> Program {
        Program { folder: Folder::new(), modules: Vec::new() }
    }

    /// Tells whether the engine takes the grammar.
    fn add(&mut self, grammar: &str, engine: &str) -> bool {
        let flag: String = engine.chars().filter(char::is_ascii_alphanumeric).collect();
        let module = format!("p{}_{flag}", self.modules.len());
        self.folder.write(&format!("{module}.y"), grammar);
        let run = self.folder.run(&format!("lalrgen {module}.y {engine} --runtime=crate"));
        assert!(run.status == 0 || run.stderr.contains("not LL(1)"), "{}", run.stderr);
        self.modules.extend((run.status == 0).then_some(module));
        run.status == 0
    }

    /// It is unoptimised, so an arithmetic overflow panics.
    fn run(&self, more_code: &str) {
        let each = |line: fn(&String) -> String| self.modules.iter().map(line).collect::<String>();
        let modules = each(|module| format!("mod {module};\n"));
        let calls = each(|module| format!("{module}::check();\n"));
        self.folder.write("all.rs", format!("{more_code}\n{modules}fn main() {{\n{calls}}}\n"));
        self.folder.build_runtime();
        self.folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
        self.folder.run("timeout 300 ./all").ok();
    }
}

fn read(name: &str) -> String {
    fs::read_to_string(root().join("testdata/safety").join(name)).unwrap()
}

fn check(name: &str, is_ll1: bool) {
    in_every_engine(name, is_ll1).run("");
}

fn in_every_engine(name: &str, is_ll1: bool) -> Program {
    let mut program = Program::new();
    for engine in engines() {
        let is_taken = program.add(&read(name), engine);
        assert_eq!(is_taken, is_ll1 || !engine.starts_with("--ll1"), "{engine}");
    }
    program
}

#[test]
fn a_cyclic_grammar_ends() {
    check("cycles.y", false);
}

#[test]
fn endless_empty_reductions_end() {
    check("empty-reductions.y", false);
}

#[test]
fn yyerrok_in_a_rule_that_consumes_nothing_ends() {
    check("errok.y", true);
}

#[test]
fn a_token_number_that_does_not_exist_is_a_syntax_error() {
    check("unknown-tokens.y", true);
}

#[test]
fn a_million_open_brackets_need_no_native_stack() {
    check("brackets.y", true);
}

#[test]
fn an_iterator_that_has_ended_is_left_alone() {
    let mut program = Program::new();
    for (engine, rule) in engines().flat_map(|engine| {
        ["'b'", "'b' END END", "'b' tail { yyclearin; }"].map(|rule| (engine, rule))
    }) {
        assert!(program.add(&read("ended.y").replace("RULE", rule), engine));
    }
    program.run("");
}

#[test]
fn a_panic_ends_a_push_parser() {
    check("push-after-panic.y", true);
}

#[test]
fn memory_follows_depth_and_is_allocated_a_handful_of_times() {
    in_every_engine("allocations.y", true).run(&read("counting.rs"));
}

/// Each deed of an action, and in one of how many parses it is done.
const DEEDS: [(&str, usize); 7] = [
    ("yyerrok", 3),
    ("yyclearin", 4),
    ("YYERROR", 5),
    ("YYACCEPT", 40),
    ("YYABORT", 60),
    ("Err(\"failed\")?", 60),
    ("crate::panic_as_planned()", 30),
];

const INTERFACES: &str = r#"
fn yylex(_: &mut YYSTYPE) -> i32 { crate::next_character().map_or(0, |next| next as i32) }
fn yyerror(_: &str) {}
fn tokens() -> impl Iterator<Item = Token> { std::iter::from_fn(crate::next_character).map(Token::Char) }
const INTERFACES: &[fn()] = &[
    || _ = yyparse(),
    || _ = Parser::new().max_depth(6).parse(tokens()),
    || _ = Parser::new().parse_recovering(tokens()),
    PUSHING
];
"#;

const PUSHING: &str = "|| {
    let mut parser = Parser::new();
    tokens().for_each(|token| _ = (parser.push(token), parser.expected()));
    _ = parser.finish();
},";

fn with_whims(grammar: &Grammar, sentences: &[String], takes_end: bool) -> String {
    let action = |rule: usize| {
        let deed = |(number, (code, rarity)): (usize, &(&str, usize))| {
            format!("if crate::does({rule}, {number}, {rarity}) {{ {code}; }} ")
        };
        let deeds: String = DEEDS.iter().enumerate().map(deed).collect();
        format!("$$ = Default::default(); {deeds}")
    };
    let text = grammar.text(action);
    let text = if takes_end { text.replace("'e'", "END") } else { text };
    format!(
        "%define api.value.type {{crate::Value}}\n%token END 0\n{text}%%\n{INTERFACES}\n\
         pub fn check() {{ crate::exercise(module_path!(), &{sentences:?}, INTERFACES) }}\n"
    )
}

/// `SEED=n` draws other grammars.
#[test]
fn whatever_actions_do_a_parse_ends_and_drops_each_value_once() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, mut program) = (Random::new(seed), Program::new());
    for number in 0..12 {
        let grammar = Grammar::random(&mut random, false);
        let text = with_whims(&grammar, &grammar.sentences(&mut random, 24), number % 4 == 3);
        for engine in engines() {
            let pushing = if engine == "--backtrack" { "" } else { PUSHING };
            program.add(&text.replace("PUSHING", pushing), engine);
        }
    }
    program.run(&read("whims.rs"));
}
