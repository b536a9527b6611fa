//! Which files a call writes, and with what status.

use std::path::Path;

use crate::support::random::Random;
use crate::support::{Folder, cases, has, root};

const GRAMMAR: &str =
    "/* café */\n%token NUMBER\n%%\nsum : NUMBER\n    | sum '+' NUMBER { $$ = $1 + $3; } ;\n";

#[test]
fn names_of_files() {
    for (flags, names) in [
        ("", "calc.rs"),
        ("-v", "calc.rs y.output"),
        ("-dv -o out.rs", "out.rs out.tokens.rs y.output"),
        ("-y", "y.tab.rs"),
        ("-vd -b p", "p.output p.tab.rs p.tab.tokens.rs"),
        ("--report-file=r.txt -o -", "r.txt"),
        ("--parse", ""),
    ] {
        let folder = Folder::with("src/calc.y", GRAMMAR);
        folder.run(&format!("lalrgen src/calc.y {flags}")).ok();
        assert_eq!(
            folder.names().into_iter().filter(|name| name != "src").collect::<Vec<_>>().join(" "),
            names
        );
    }
}

#[test]
fn token_numbers_compile_alone() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.run("lalrgen -d g.y").ok();
    folder.write(
        "main.rs",
        "include!(\"g.tokens.rs\");\nfn main() { print!(\"{} {}\", NUMBER, YYEOF); }",
    );
    folder.run("rustc -Dwarnings main.rs").ok();
    assert_eq!(folder.run("./main").stdout, "258 0");
}

#[test]
fn a_wrong_call_exits_2_and_a_missing_file_1() {
    let folder = Folder::with("g.y", GRAMMAR);
    for flags in [
        "",
        "g.y --no-such",
        "g.y --main",
        "g.y --trace",
        "g.y --ll1 --backtrack",
        "g.y -p 1a",
        "g.y --lr=other",
    ] {
        assert_eq!(folder.run(&format!("lalrgen {flags}")).status, 2, "{flags}");
    }
    let run = folder.run("lalrgen other.y");
    assert!(run.status == 1 && run.stderr.contains("other.y"));
    assert_eq!(folder.names(), ["g.y"]);
}

#[test]
fn a_grammar_that_gets_no_parser_still_gets_its_report() {
    for grammar in
        ["%%\ns : 'a' { printf(\"a\"); } ;", "%expect 1\n%%\ns : 'a' ;", "%%\ns : 'a' { $2 } ;"]
    {
        let folder = Folder::with("g.y", grammar);
        assert_eq!(folder.run("lalrgen g.y -v").status, 1);
        assert_eq!(folder.names(), ["g.y", "y.output"]);
    }
}

#[test]
fn a_damaged_grammar_gets_a_parser_or_a_located_error() {
    let (mut random, folder) = (Random::new(6), Folder::new());
    let grammars = [cases("programs"), cases("grammars"), cases("messages")].concat();
    let pieces = [
        "%%", "%", "{", "}", "(", ")", "<", ">", "'", "\"", "$", "$0", "$-1", "@", "*", "?", "|",
        ";", ":", "é", "\\", "error", " 0", "%prec", "[", "/*", ",",
    ];
    for round in 0..600 {
        let text =
            String::from_utf8_lossy(&std::fs::read(random.pick(&grammars)).unwrap()).into_owned();
        let mut words: Vec<&str> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        let others = [&pieces[..], &words[..words.len().min(80)]].concat();
        (0..1 + random.below(3)).for_each(|_| random.damage(&mut words, &others));
        folder.write("g.y", words.concat());
        let run =
            folder.run(&format!("lalrgen g.y -v -o - {}", ["", "--ll1", "--backtrack"][round % 3]));
        assert!(
            run.status == 0 || (run.status == 1 && run.stderr.contains("g.y:")),
            "{}: {}",
            folder.0.display(),
            run.stderr
        );
    }
}

#[test]
fn the_manual_page_has_every_option_and_no_other() {
    let options = |text: &str| {
        let words = text
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '-')
            .filter(|word| word.starts_with("--") && word.len() > 2);
        words.map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
    };
    let folder = Folder::of(Path::new("man/lalrgen.1"));
    let page = std::fs::read_to_string(root().join("man/lalrgen.1")).unwrap();
    let help = folder.run("lalrgen --help").ok().stdout;
    assert_eq!(options(&page.replace("Fl -", "--")), options(&help));

    for (short, rest) in help.lines().filter_map(|line| line.strip_prefix("  -")?.split_once(", "))
    {
        let long = rest.split([' ', '[']).next().unwrap();
        assert!(page.contains(&format!(".It Fl {short} , Fl {}", &long[1..])), "-{short}");
    }
    // A wrong value is answered with all the right ones.
    let page_words: Vec<&str> = page.split([' ', '\n']).collect();
    let mut lists = 0;
    for option in options(&help) {
        let answer = folder.run(&format!("lalrgen {option}=?=1")).stderr;
        let leads = ["[possible values: ", "the limits are "];
        let list =
            leads.iter().find_map(|lead| answer.split(lead).nth(1)?.split([']', '\n']).next());
        for value in list.iter().flat_map(|list| list.split(", ")) {
            assert!(page_words.contains(&value), "{option}={value}");
        }
        lists += list.iter().count();
    }
    assert!(lists >= 10, "{lists}");
    if has(&["mandoc"]) {
        assert_eq!(folder.run("mandoc -Tlint g.y").ok().stdout, "");
    }
}

#[test]
fn an_inner_attribute_shows_that_code_is_rust() {
    let calls = "printf(1); ".repeat(60);
    let grammar = format!("%{{\n#![allow(unused)]\n%}}\n%%\ns : 'a' {{ {calls} }} ;");
    Folder::with("g.y", grammar).run("lalrgen g.y").ok();
}

#[test]
fn bash_completes_options_and_their_values() {
    let folder = Folder::new();
    for shell in ["zsh", "fish", "powershell", "elvish", "bash"] {
        let script = folder.run(&format!("lalrgen --completions={shell}")).ok().stdout;
        assert!(script.contains("message-format"));
        folder.write("script", script);
    }
    if has(&["bash"]) {
        let complete = |words: &str| {
            let call = format!(
                r#". ./script; COMP_WORDS=(lalrgen {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                _lalrgen lalrgen "${{COMP_WORDS[@]: -1}}" "${{COMP_WORDS[@]: -2:1}}"; echo ${{COMPREPLY[@]}}"#
            );
            folder.write("call", call);
            folder.run("bash call").ok().stdout
        };
        assert_eq!([complete("--back"), complete("--lr ca")], ["--backtrack\n", "canonical\n"]);
    }
}
