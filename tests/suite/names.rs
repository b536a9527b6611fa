//! A grammar's names never collide with generated ones or with each other, and its text stays
//! text in Rust and JSON. `conflicts::pictures` has HTML and dot.

use std::collections::BTreeSet;

use crate::support::Folder;

const CALLS: [&str; 4] = [
    "--engine=code --recover=repair",
    "g.l --backtrack -t",
    "--ll1=table -p own_",
    "--actions=tree --main --engine=table",
];

/// A grammar that needs most of what can be generated, with more symbols and more code.
fn grammar(tokens: &[&str], nonterminals: &[&str], code: &str) -> String {
    let uses: String = nonterminals.iter().map(|name| format!(" {name}")).collect();
    let rules: String = nonterminals.iter().map(|name| format!("{name}: 'x' | 'y';\n")).collect();
    format!(
        "%parse-param {{depth: u8}}\n%union {{ n: i32, s: Box<str> }}\n%token <n> OWN1\n\
         %token <s> OWN2 {}\n%type <n> own3\n%start own3 own4\n%left '+'\n%%\n\
         own3: OWN1 | own3 '+' own3 {{ _ = (@1, depth); $1 + $3 }} | error {{ yyerrok; 0 }}\n\
         | '(' OWN2* ')' {{ $2.len() as i32 }};\nown4: 'a' {uses} ';';\n{rules}%%\n{code}",
        tokens.iter().map(|name| format!("\n%token {name}")).collect::<String>(),
    )
}

/// Every word that the generator writes outside its runtime is tried as a token, as a nonterminal
/// and, if it is not one of ours or Rust's, as a type of the user's.
#[test]
fn whatever_generated_code_calls_anything() {
    let folder = Folder::with("g.l", "%x None\n%%\n[0-9]+ { yylval.n = 1; return OWN1; }\n");
    let mut modules = String::new();
    for (number, call) in CALLS.into_iter().enumerate() {
        let lexer = match call.contains("g.l") {
            true => "",
            false => "fn yylex(_: &mut YYSTYPE, _: &mut YYLTYPE) -> i32 { 0 }\n",
        };
        let generate = |grammar: String| {
            folder.write("g.y", grammar);
            folder.run(&format!("lalrgen g.y {call} -o -")).ok().stdout
        };
        let plain = generate(grammar(&[], &[], lexer));
        let lines = plain.split("mod yyrt {").next().unwrap().lines();
        let words = lines
            .filter(|line| !line.trim().starts_with("//"))
            .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
            .filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()));
        let declared = "OWN1 OWN2 own3 own4 error YYEOF YYerror YYUNDEF";
        let words = words.filter(|word| !declared.split(' ').any(|own| own == *word));
        let words = Vec::from_iter(words.collect::<BTreeSet<_>>());
        assert!(words.len() > 150 && words.contains(&"YYTABLES"));

        let is_free = |word: &&&str| {
            word.starts_with(char::is_uppercase)
                && !word.starts_with("YY")
                && !["Box", "Self", "INITIAL", "None"].contains(*word)
        };
        let types = words.iter().filter(is_free).map(|word| format!("pub enum {word} {{}}\n"));
        let code = types.collect::<String>() + "pub fn parse_own4() {}\n" + lexer;
        let grammars =
            [grammar(&words, &[], lexer), grammar(&[], &words, lexer), grammar(&[], &[], &code)];
        for (kind, grammar) in ["tokens", "nonterminals", "types"].into_iter().zip(grammars) {
            folder.write(&format!("{kind}{number}.rs"), generate(grammar));
            modules += &format!("pub mod {kind}{number};\n");
        }
    }
    folder.write("lib.rs", modules);
    folder
        .run("rustc --edition=2021 --crate-type=lib --emit=metadata --error-format=short lib.rs")
        .ok();
}

#[test]
fn a_thousand_tokens_with_one_name_in_rust() {
    let name = |n: usize| format!("a{n:010b}").replace('0', ".").replace('1', "-");
    let tokens: Vec<String> = (0..1000).map(name).collect();
    let folder = Folder::with("g.y", format!("%token {}\n%%\ns: ;", tokens.join(" ")));
    folder.run("lalrgen g.y").ok();
    folder.run("rustc --crate-type=lib --emit=metadata -Dwarnings g.rs").ok();
    assert!(!folder.read("g.rs").contains(&"_".repeat(40)));
}

#[test]
fn keywords_as_members_parameters_labels_and_start_symbols() {
    let grammar = "%union { type: i32, r#match: u8 }\n%parse-param {r#ref: i32}\n\
        %token <type> A\n%token <match> B\n%token ref\n%type <r#type> Self a.b-c\n\
        %start Self a.b-c\n%%\n\
        Self: A[self] B[fn] { $self + $fn as i32 + r#ref };\n\
        a.b-c: Self ref { $Self };\n%%\n\
        fn yylex(value: &mut YYSTYPE) -> i32 { (value.r#type, value.r#match) = (0, 0); ref_ }\n\
        fn main() { print!(\"{:?}\", parse_a_b_c([Token::A(1), Token::B(20), Token::r#ref], 300)); }";
    let folder = Folder::with("g.y", grammar);
    folder.build("");
    assert_eq!(folder.run("./g").stdout, "Ok(321)");
}

/// As the grammar spells each, and as JSON does.
const TEXTS: [(&str, &str); 8] = [
    (r#""</script>""#, r#""\"</script>\"""#),
    (r#""*/""#, r#""\"*/\"""#),
    (r#""/* {0} \\""#, r#""\"/* {0} \\\\\"""#),
    (r##""\"#""##, r##""\"\\\"#\"""##),
    ("\"`\t\u{202e}\"", "\"\\\"`\\u0009\u{202e}\\\"\""),
    ("type", r#""type""#),
    ("Self", r#""Self""#),
    ("a.b-c", r#""a.b-c""#),
];

#[test]
fn text_comes_back_from_a_parser_as_it_was_written() {
    let (names, json): (Vec<&str>, Vec<&str>) = TEXTS.into_iter().unzip();
    let grammar =
        format!("%token type Self a.b-c\n%%\nfn: mod.rs 'x'; mod.rs: {};", names.join(" | "));
    let folder = Folder::with("g.y", grammar);
    let input: String = names.iter().map(|name| format!("{name} x\n")).collect::<String>() + "x\n";
    let answers = folder.feed("lalrgen g.y --parse --format=json", &input).stdout;
    assert_eq!(answers.matches(r#""accepted":true"#).count(), names.len());
    let expected = [&json[5..], &json[..5]].concat().join(",");
    assert!(answers.ends_with(&format!("\"expected\":[{expected}]}}]}}\n")), "{answers}");
    for mode in ["--engine=code", "--ll1"] {
        folder.build(&format!("{mode} --actions=tree --main -t"));
        assert_eq!(folder.feed("./g --format=json", &input).stdout, answers);
    }
}

#[test]
fn text_stays_text_in_messages_as_json() {
    for (name, json) in TEXTS {
        let folder =
            Folder::with("g.y", format!("%token type Self a.b-c\n%%\ne: e {name} e | 'x';"));
        let messages = folder.run("lalrgen g.y --message-format=json").ok().stderr;
        assert_eq!(messages.lines().count(), 1);
        // A message shows a blank for a control character.
        let told = format!("conflict on {}", &json[1..]);
        assert!(messages.contains(&told) || name.contains('\t'), "{messages}");
        assert!(!messages.trim_end().contains(char::is_control));
    }
}
