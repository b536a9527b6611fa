//! Random scanners against Flex's, on random inputs that arrive in pieces.

use crate::support::random::Random;
use crate::support::{Folder, has};

const ALPHABET: &[u8] = b"aaabbbccAB01  \n\n-\xe9";

/// The same step in C and in Rust. Those that could go on for ever draw on a budget.
const STEPS: [[&str; 2]; 12] = [
    ["", ""],
    ["", ""],
    ["ECHO;", "ECHO;"],
    ["BEGIN(S);", "BEGIN(S);"],
    ["BEGIN X;", "BEGIN X;"],
    ["BEGIN(INITIAL);", "BEGIN(INITIAL);"],
    ["yymore();", "yymore();"],
    ["yyless(1); show(0);", "yyless(1); show(0);"],
    ["if (spend()) { unput('a'); unput('\\n'); }", "if spend() { unput(b'a'); unput(b'\\n'); }"],
    ["printf(\"%d\", input());", "print!(\"{}\", input().unwrap_or(0));"],
    ["return 1;", "return 1;"],
    ["REJECT;", "REJECT;"],
];

const C_HEAD: &str = "%{
int budget;
#define spend() (budget-- > 0)
#define show(rule) (printf(\"<%d %d %d \", rule, yylineno, YY_START), ECHO_TEXT, putchar('>'))
#define ECHO_TEXT fwrite(yytext, 1, yyleng, stdout)
%}\n";
const C_MAIN: &str = "int main(int count, char **names) {
    while (*++names) {
        yyrestart(fopen(*names, \"rb\")); BEGIN(INITIAL); yylineno = 1; budget = 5;
        while (yylex()) putchar('!');
        puts(\"=\");
    }
}\n";
const RUST_MAIN: &str = "use std::io::{Read, Write};
thread_local!(static BUDGET: std::cell::Cell<i32> = std::cell::Cell::new(0));
#[allow(dead_code)]
fn spend() -> bool { BUDGET.replace(BUDGET.get() - 1) > 0 }
#[allow(dead_code)]
fn show(rule: i32) {
    print!(\"<{} {} {} \", rule, yyscanner::line(), yyscanner::condition());
    std::io::stdout().write_all(&yyscanner::text()).unwrap();
    print!(\">\");
}
struct Pieces(std::fs::File, usize);
impl Read for Pieces {
    fn read(&mut self, space: &mut [u8]) -> std::io::Result<usize> { self.0.read(&mut space[..self.1]) }
}
pub fn run(names: &[String]) {
    for (at, name) in names.iter().enumerate() {
        yyscanner::restart(); yyscanner::begin(INITIAL); yyscanner::set_line(1); BUDGET.set(5);
        yyscanner::set_input(Pieces(std::fs::File::open(name).unwrap(), [1, 3, 1000][at % 3]));
        while yylex() != 0 { print!(\"!\") }
        println!(\"=\");
    }
}\n";

/// One that does not match the empty string.
fn pattern(random: &mut Random, depth: usize) -> String {
    const ATOMS: [&str; 20] = [
        "a",
        "a",
        "b",
        "b",
        "c",
        "A",
        ".",
        "\\n",
        "\" \"",
        "\"ab\"",
        "[ab]",
        "[^a]",
        "[^b-c\\n]",
        "[]0-]",
        "[[:upper:][:digit:]]",
        "[a-c]{-}[b]",
        "\\x30",
        "\\351",
        "{D}",
        "(?s:.)",
    ];
    let form = if depth == 0 { 0 } else { random.below(12) };
    if form < 2 {
        return random.pick(&ATOMS).to_string();
    }
    let (one, other) = (pattern(random, depth - 1), pattern(random, depth - 1));
    match form {
        2 | 3 => format!("({one}){other}"),
        4 => format!("({one}|{other})"),
        5 => format!("({one})*{other}"),
        6 => format!("{one}({other})?"),
        7 | 8 => format!("({one})+"),
        9 => format!("({one}){}", random.pick(&["{2}", "{1,3}", "{2,}"])),
        10 => format!("(?i:{one})"),
        _ => format!("(?x: {one} /* and */ {other} )"),
    }
}

/// The same scanner in C and in Rust.
fn scanner(random: &mut Random) -> [String; 2] {
    let options = random.pick(&["", "yylineno", "yylineno", "case-insensitive"]);
    let head = format!("%option noyywrap {options}\n%s S\n%x X\nD [01]|-\n%%\n");
    let mut files = [format!("{C_HEAD}{head}"), head];
    // Flex counts the lines of a rejected match again.
    let rejects = *options != "yylineno" && random.below(2) == 0;
    let steps = &STEPS[..STEPS.len() - usize::from(!rejects)];
    for number in 1..4 + random.below(8) {
        let conditions = random.pick(&["", "", "", "<S>", "<X>", "<INITIAL,X>", "<*>"]);
        let anchor = if random.below(6) == 0 { "^" } else { "" };
        let body = pattern(random, 2);
        let context = match random.below(10) {
            0 => "$".to_owned(),
            1 => format!("/{}", random.pick(&["a", "[ab]c", "\\n."])),
            // Flex goes wrong where the end of a match could be the start of its context.
            2 => format!("\" \"/-+{}", pattern(random, 1)),
            _ => String::new(),
        };
        let (step, is_silent) = (random.pick(steps), random.below(8) == 0);
        for (file, step) in files.iter_mut().zip(step) {
            let action =
                if is_silent { String::new() } else { format!("{{ show({number}); {step} }}") };
            *file += &format!("{conditions}{anchor}{body}{context} {action}\n");
        }
    }
    // Flex forgets to count the lines that its default rule takes, or `(?s:.)`.
    if *options == "yylineno" {
        files = files.map(|file| file.replace("(?s:.)", "(.|\\n)") + "<*>\\n ECHO;\n");
    }
    files[0] += &format!("<X><<EOF>> {{ putchar('X'); yyterminate(); }}\n%%\n{C_MAIN}");
    files[1] += &format!("<X><<EOF>> {{ print!(\"X\"); yyterminate(); }}\n%%\n{RUST_MAIN}");
    files
}

#[test]
fn random_scanners_do_what_those_of_flex_do() {
    const COUNT: usize = 40;
    if !has(&["flex", "gcc"]) {
        return;
    }
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, folder) = (Random::new(seed), Folder::new());
    folder.build_runtime();
    let mut inputs = String::new();
    for number in 0..30 {
        let text: Vec<u8> = (0..random.below(60)).map(|_| *random.pick(ALPHABET)).collect();
        folder.write(&format!("{number}.txt"), text);
        inputs += &format!(" {number}.txt");
    }
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    for number in 0..COUNT {
        let [c, rust] = scanner(&mut random);
        folder.write(&format!("c{number}.l"), c);
        folder.write(&format!("s{number}.l"), rust);
        if folder.run(&format!("flex c{number}.l")).ok().stderr.contains("dangerous") {
            continue;
        }
        folder.run("gcc -w lex.yy.c").ok();
        expected.push((number, folder.run(&format!("./a.out {inputs}")).ok().stdout));
        folder.run(&format!("lalrgen s{number}.l --runtime=crate --actions=rust")).ok();
        modules += &format!("mod s{number};\n");
        calls += &format!("\"{number}\" => s{number}::run(&names[1..]),\n");
    }
    assert!(expected.len() > COUNT / 2);
    folder.write(
        "main.rs",
        format!(
            "{modules}fn main() {{ let names: Vec<String> = std::env::args().skip(1).collect();
            match &names[0][..] {{ {calls} _ => panic!() }} }}"
        ),
    );
    folder.run("rustc --edition=2024 -Dwarnings --extern lalrgen_runtime -L. main.rs").ok();
    for (number, expected) in expected {
        let actual = folder.run(&format!("./main {number} {inputs}")).ok().stdout;
        for (input, (actual, expected)) in
            actual.split("=\n").zip(expected.split("=\n")).enumerate()
        {
            assert_eq!(actual, expected, "s{number}.l on {input}.txt in {}", folder.0.display());
        }
        assert_eq!(actual.len(), expected.len());
    }
}
