//! The speed of generated scanners, alone and under a parser, beside Flex's default.

use std::collections::HashMap;

use crate::inputs;
use crate::languages::Language;
use crate::targets::{at_least, heading};
use crate::workloads::Random;
use crate::workshop::{LALRGEN, Workshop, program};

const TOKENS: usize = 2_000_000;

/// Races `{stem}_flex` and `{stem}_lalrgen`. `target` is the speed that is wanted.
fn race(workshop: &Workshop, stem: &str, title: &str, text: &str, peer: &str, target: f64) {
    let input = format!("{stem}.input");
    workshop.write(&input, text);
    let times = workshop.race(&["flex", "lalrgen"].map(|maker| format!("{stem}_{maker}")), &input);
    heading(&format!("{title}, {} bytes", text.len()));
    for (title, time) in [peer, "lalrgen"].iter().zip(&times) {
        println!("  {title:<26}{:6.0} MB/s", text.len() as f64 / 1e6 / time);
    }
    at_least(&format!("our speed / that of {peer}"), times[0] / times[1], target);
}

pub fn calculator(workshop: &Workshop) {
    let rules = |name: &str| program(name).rsplit_once("%%\n").unwrap().0.to_owned();
    workshop.flex("text_scanner", &program("calc-flex.l"));
    let prologue = "int yylex(void);\n#define yyerror puts\n#include <stdint.h>\n\
        #include <stdio.h>\n#include <string.h>\nstatic uint64_t result;";
    let epilogue = "#include \"text_scanner.c\"\n#include \"text-harness.h\"\n\
        static uint64_t evaluate(void) { yyparse(); return result; }";
    let theirs = rules("calc-bison.y").replace("%define api.pure full", "");
    let theirs = theirs.replace("#include \"harness.h\"", prologue);
    workshop.bison("text_flex", &format!("{theirs}%%\n{epilogue}\n"));

    let epilogue = "include!(\"text-harness.rs\");\n\
        fn evaluate() -> u64 { let mut result = 0; yyparse(&mut result); result }";
    let start =
        "%parse-param {result: &mut u64}\n%%\ninput : lines { *result = $1.to_bits(); } ;\n";
    workshop.write("calc.l", program("calc.l"));
    let ours = format!("{}%%\n{epilogue}\n", rules("calc.y").replace("%%\n", start));
    workshop.lalrgen("text_lalrgen", &ours, &["calc.l"]);

    let mut random = Random::new(2);
    let spell = |token: u8| match token {
        b'1'..=b'9' => {
            let limit = *random.pick(&[9, 99, 999, 9999]);
            (1 + random.below(limit)).to_string()
        }
        b'+' | b'-' | b'*' | b'/' => format!(" {} ", char::from(token)),
        _ => char::from(token).to_string(),
    };
    let text: String = inputs::expressions(TOKENS).into_iter().map(spell).collect();
    race(workshop, "text", "Text to value: the calculator", &text, "Bison with Flex", 1.5);
}

pub fn c(workshop: &Workshop) {
    let (language, rules) = (Language::c(), program("c.l"));
    let names = language.grammar.tokens.iter().filter(|token| !token.starts_with('\'')).zip(2..);
    let with = |constant: fn((&String, i32)) -> String, epilogue: &str| {
        let constants: String = names.clone().map(constant).collect();
        format!("%{{\n{constants}%}}\n{rules}%%\n{epilogue}\n")
    };
    let theirs = with(
        |(name, code)| format!("#define {name} {code}\n"),
        "#include \"text-harness.h\"\nstatic uint64_t evaluate(void) {\nuint64_t sum = 0;\n\
         for (int code; (code = yylex());) sum = sum * 31 + (code << 8) + yyleng;\nreturn sum;\n}",
    );
    workshop.flex("scan_flex", &theirs);
    workshop.gcc("scan_flex");
    let ours = with(
        |(name, code)| format!("const {name}: i32 = {code};\n"),
        "include!(\"text-harness.rs\");\nfn evaluate() -> u64 {\nlet mut sum = 0u64;\n\
         while let code @ 1.. = yylex() {\nlet word = (code << 8) as u64 + yyscanner::length() as u64;\n\
         sum = sum.wrapping_mul(31).wrapping_add(word);\n}\nsum\n}",
    );
    workshop.write("scan_lalrgen.l", format!("%option nomain\n{ours}"));
    workshop.run(&[LALRGEN, "scan_lalrgen.l"]);
    workshop.rustc("scan_lalrgen");

    let tokens = language.input(workshop, TOKENS).into_iter();
    let text = c_text(&rules, tokens.map(|code| &*language.grammar.tokens[usize::from(code)]));
    race(workshop, "scan", "Scanning: C", &text, "Flex", 1.0);
}

/// A token that has a spelling of its own gets it from the scanner's `rules`.
fn c_text<'a>(rules: &'a str, tokens: impl Iterator<Item = &'a str>) -> String {
    let spelling = |line: &'a str| {
        let (pattern, name) = line.strip_prefix('"')?.strip_suffix(';')?.split_once(" return ")?;
        Some((name, pattern.trim_end().strip_suffix('"')?))
    };
    let spellings: HashMap<&str, &str> = rules.lines().filter_map(spelling).collect();
    let (mut random, mut text) = (Random::new(2), String::new());
    let word = |random: &mut Random, longest: usize| -> String {
        (0..=random.below(longest)).map(|_| char::from(*random.pick(b"etaoinsrlcdupmf_"))).collect()
    };
    for token in tokens {
        text += &match token {
            "NAME" => word(&mut random, 12),
            "TYPE_NAME" => format!("T{}", word(&mut random, 10)),
            "INTEGER" => random.below(300).to_string(),
            "FLOATING" => format!("{}.5e3", random.below(30)),
            "CHARACTER" => format!("'{}'", word(&mut random, 1)),
            "STRING" => format!("\"{}\\n\"", word(&mut random, 30)),
            "';'" if random.below(8) == 0 => format!("; /* {} */\n", word(&mut random, 60)),
            "';'" | "'{'" | "'}'" => {
                format!("{}\n{}", &token[1..2], "    ".repeat(random.below(4)))
            }
            _ => spellings.get(token).map_or(token.trim_matches('\''), |text| text).to_owned(),
        };
        if !matches!(token, "'('" | "'['" | "'.'" | "ARROW") {
            text.push(' ');
        }
    }
    text
}
