//! Values on random grammars, in every mode, through recovery, repair and jumps.

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, MODES};

const MAIN: &str = r#"
pub static LIVE: std::sync::atomic::AtomicIsize = std::sync::atomic::AtomicIsize::new(0);

/// The text of a derivation, which counts its instances.
#[derive(Debug)]
pub struct Counted(String);

impl Counted {
    pub fn new(text: String) -> Counted {
        LIVE.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        Counted(text)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        LIVE.fetch_sub(1, std::sync::atomic::Ordering::Relaxed);
    }
}

/// The value, if the sentence has no error.
macro_rules! run { ($parser:ident, $text:expr) => {{
    let tokens = || $text.chars().map($parser::Token::Char);
    let plain = $parser::parse(tokens()).ok().map(|value| value.0.clone());
    let outcome = $parser::Parser::new().parse_recovering(tokens());
    let clean = outcome.result.ok().filter(|_| outcome.recovered.is_empty()).map(|value| value.0.clone());
    assert!(clean.is_none() || clean == plain, "{} on {}", stringify!($parser), $text);
    assert!(outcome.recovered.windows(2).all(|pair| pair[0].at <= pair[1].at));
    assert_eq!(LIVE.load(std::sync::atomic::Ordering::Relaxed), 0, "{} on {}", stringify!($parser), $text);
    clean
}} }
"#;

fn with_actions(grammar: &Grammar, random: &mut Random, jumps: bool) -> String {
    let action = |rule: usize| {
        let Some((_, right)) = grammar.rules.get(rule) else {
            return "$<crate::Counted>$ = crate::Counted::new(String::new());".to_owned();
        };
        let read = (1..=right.len()).filter(|&position| {
            right[position - 1] != '!' && right[position - 1] != '@' && random.below(5) > 0
        });
        let parts: String = read.map(|position| format!("&${position}, ")).collect();
        let jump = if jumps {
            *random.pick(&[
                "",
                "",
                "",
                "",
                "yyerrok;",
                "yyclearin;",
                "if @$.end % 3 == 2 { YYERROR; }",
            ])
        } else {
            ""
        };
        format!(
            "{jump} crate::Counted::new(format!(\"{rule}{{:?}}{{:?}}\", @$, ({parts})).replace(['\\\\', '\"'], \"\"))"
        )
    };
    let mut names: Vec<String> = grammar.rules.iter().map(|rule| rule.0.to_string()).collect();
    names.dedup();
    format!(
        "%type <crate::Counted> {}\n%type <char> 'a' 'b' 'c' 'd' 'e'\n{}",
        names.join(" "),
        grammar.text(action)
    )
}

#[test]
fn each_is_dropped_once_and_all_modes_agree() {
    let (mut random, folder) = (Random::new(7), Folder::new());
    let (mut modules, mut calls, mut compared) = (String::new(), String::new(), 0);
    for number in 0..24 {
        let (grammar, jumps) = (Grammar::random(&mut random, number % 4 == 0), number % 2 == 1);
        folder.write("g.y", with_actions(&grammar, &mut random, jumps));
        let mut runs = Vec::new();
        let mut is_deterministic = !jumps;
        for (index, mode) in MODES.into_iter().enumerate() {
            let run = folder.run(&format!(
                "lalrgen g.y {mode} -Wno-counterexamples --runtime=crate -o p{number}_{index}.rs"
            ));
            assert!(run.status == 0 || run.stderr.contains("not LL(1)"), "{}", run.stderr);
            // Precedence across nonterminals is only LALR's.
            is_deterministic &= !run.has_conflicts() && (run.status == 0 || number % 4 == 0);
            if run.status == 0 {
                modules += &format!("mod p{number}_{index};\n");
                runs.push(format!("run!(p{number}_{index}, text)"));
            }
        }
        compared += usize::from(is_deterministic);
        let check = if is_deterministic {
            format!(
                "assert!(all.iter().all(|one| *one == all[0]), \"{number}: {{text}} {{all:?}}\");"
            )
        } else {
            "drop(all);".to_owned()
        };
        calls += &format!(
            "for text in {:?} {{ let all = [{}]; {check} }}\n",
            grammar.sentences(&mut random, 60),
            runs.join(", ")
        );
    }
    assert!(compared > 1, "{compared}");
    folder.write("all.rs", format!("{modules}{MAIN}fn main() {{\n{calls}}}\n"));
    folder.build_runtime();
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    folder.run("./all").ok();
}
