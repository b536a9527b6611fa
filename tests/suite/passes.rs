//! The optimisations that show in generated code: each is there when it should be, and the parser
//! is right with it. Those on moves and tables have their tests beside them.

use crate::support::Folder;

fn built(grammar: &str, flags: &str) -> Folder {
    let folder = Folder::with("g.y", grammar);
    folder.build(flags);
    folder
}

/// A list of characters, each of which has a rule that gives its place among them.
fn places(characters: &str) -> String {
    let rule = |(place, character)| format!("'{character}' {{ {place} }}");
    let rules: Vec<String> = characters.chars().enumerate().map(rule).collect();
    format!(
        "%type <Vec<usize>> list\n%type <usize> item\n%%\n\
         list : %empty {{ vec![] }} | list item {{ $1.push($2); $1 }} ;\nitem : {} ;\n%%\n\
         fn main() {{ for text in std::env::args().skip(1) {{\n\
         println!(\"{{:?}}\", parse(text.chars().map(Token::Char)).map_err(|e| e.span().start));\n}} }}",
        rules.join(" | ")
    )
}

#[test]
fn direct_comparison_is_for_a_few_characters() {
    for (characters, is_direct) in [("abcdefghijké", true), ("abcdefghijkélmn", false)] {
        let folder = built(&places(characters), "");
        assert_eq!(folder.read("g.rs").contains("match yychar as u32"), is_direct);
        let answers = "Ok([10, 0, 11, 3, 6])\nErr(1)\nErr(0)\n";
        assert_eq!(folder.run("./g kaédg a? ü").ok().stdout, answers);
    }
}

#[test]
fn many_reductions_are_called_through_a_table() {
    let rules: Vec<String> =
        (0..450).map(|number| format!("T{number} WORD {{ ({number}, $2) }}")).collect();
    let tokens: String = (0..450).map(|number| format!(" T{number}")).collect();
    let grammar = format!(
        "%token <&'s str> WORD\n%token{tokens}\n%type <(u32, &'s str)> line pair\n%%\n\
         line : pair '.' ;\npair : {} ;\n%%\n\
         fn main() {{ let word = String::from(\"w\"); for token in [Token::T0, Token::T449] {{\n\
         print!(\"{{:?}}\", parse([token, Token::WORD(&word), Token::Char('.')]).unwrap());\n}} }}",
        rules.join(" | ")
    );
    let folder = built(&grammar, "");
    assert!(folder.read("g.rs").contains("yyreducers[yyrule]"));
    assert_eq!(folder.run("./g").ok().stdout, "(0, \"w\")(449, \"w\")");
}

#[test]
fn a_large_automaton_gets_its_states_reordered_unless_it_traces() {
    let rule = |number: u32| {
        let text = format!("{number:03}==");
        text.chars().map(|one| format!("'{one}' ")).collect::<String>() + &format!("{{ {number} }}")
    };
    let rules: Vec<String> = (0..340).map(rule).collect();
    let grammar = format!(
        "%type <u32> s\n%%\ns : {} | '(' s ')' {{ $2 }} | '(' error ')' {{ 999 }} ;\n%%\n\
         fn main() {{ for text in std::env::args().skip(1) {{\n\
         println!(\"{{:?}}\", parse(text.chars().map(Token::Char)).map_err(|e| e.expected().concat()));\n}} }}",
        rules.join(" | ")
    );
    let folder = built(&grammar, "");
    let answers = "Ok(339)\nOk(7)\nOk(999)\nErr(\"'0''1''2''3'\")\n";
    assert_eq!(folder.run("./g 339== ((007==)) (12=) 35").ok().stdout, answers);
    let symbols = |code: String| code.split("symbols: &[").nth(1).unwrap()[..80].to_owned();
    let traced = folder.run("lalrgen g.y -t -o -").ok().stdout;
    assert_ne!(symbols(folder.read("g.rs")), symbols(traced));
}

#[test]
fn rules_that_move_the_same_values_share_a_reduction() {
    let grammar = "%token <&'s str> W\n%type <String> s\n%%\n\
        s : W '+' W { [$1, $3].concat() } | '-' W W { [$3, $2].concat() } | W { $1.repeat(3) } ;\n%%\n\
        fn main() { let [a, b] = [\"a\", \"b\"].map(Token::W);\n\
        for tokens in [&[a, Token::Char('+'), b][..], &[Token::Char('-'), a, b], &[a]] {\n\
        print!(\"{} \", parse(tokens.iter().copied()).unwrap());\n} }";
    let folder = built(grammar, "--engine=table");
    assert_eq!(folder.read("g.rs").matches("fn shared_").count(), 2);
    assert_eq!(folder.run("./g").ok().stdout, "ab ba aaa ");
}

#[test]
fn an_identity_action_needs_no_reduction() {
    let reduces = |action: &str| {
        let folder =
            Folder::with("g.y", format!("%token <u8> N\n%type <u8> n\n%%\nn : N {action} ;"));
        folder.run("lalrgen g.y -o -").ok().stdout.contains("fn reduce_1")
    };
    let actions = ["", "{ $1 }", "{ $$ = $1; }", "{ $1 + 1 }"];
    assert_eq!(actions.map(reduces), [false, false, false, true]);
}

#[test]
fn a_small_scanner_is_code_until_its_walk_comes_round() {
    let rules = "(ab)+ print!(\"[{}]\", yytext);\n[0-9]+(\\.[0-9]+)? print!(\"<{}>\", yytext);\n";
    let word = format!("{} print!(\"!\");\n", "x".repeat(500));
    for (more, is_code) in [("", true), (&word, false)] {
        let folder = Folder::with("g.l", format!("%%\n{rules}{more}"));
        folder.run("lalrgen g.l").ok();
        assert_eq!(folder.read("g.rs").contains("break 'tables"), is_code);
        folder.run("rustc -Dwarnings g.rs").ok();
        let scanned = folder.feed("./g", "-ababab 12.5aba 3.ab7").ok().stdout;
        assert_eq!(scanned, "-[ababab] <12.5>[ab]a <3>.[ab]<7>");
    }
}
