//! Checks that a generated file embeds only the runtime code that it needs, and all that its user
//! may call.

use std::collections::BTreeSet;
use std::path::Path;

use lalrgen_runtime::source;
use syn::visit::{self, Visit};

use crate::support::grammars::Grammar;
use crate::support::random::Random;
use crate::support::{Folder, root};

/// Between them they use every engine and every interface.
const CALLS: [&str; 7] = [
    "examples/calculator/src/calculator.y",
    "examples/calc.y --ll1 -t",
    "examples/variables.y --engine=table --recover=repair",
    "examples/lexed.y examples/lexed.l",
    "testdata/grammars/palindromes.y --backtrack",
    "testdata/grammars/literals.y --actions=tree --main",
    "testdata/scanners/programs/count.l",
];

const MACROS: &str = "assert assert_eq debug_assert eprint eprintln format format_args matches \
    panic print println thread_local unreachable vec write writeln";

/// The grammar's own code gets paths for Rust's macros, so that only ours can go wrong.
fn generated(call: &str) -> String {
    let folder = Folder::new();
    for path in call.split(' ').filter(|word| !word.starts_with('-')) {
        let mut text = std::fs::read_to_string(root().join(path)).unwrap();
        for (name, before) in MACROS.split(' ').flat_map(|name| [(name, ' '), (name, '&')]) {
            text = text.replace(&format!("{before}{name}!"), &format!("{before}std::{name}!"));
        }
        folder.write(path, text);
    }
    folder.run(&format!("lalrgen {call} -o -")).ok().stdout
}

/// What rustc says of a crate with a module for each call.
fn messages_about(head: &str, text_of: impl Fn(&str) -> String) -> String {
    let (folder, mut library) = (Folder::new(), head.to_owned());
    for (number, call) in CALLS.iter().enumerate() {
        folder.write(&format!("p{number}.rs"), text_of(call));
        library += &format!("pub mod p{number};\n");
    }
    folder.write("lib.rs", library);
    let flags = "--edition=2021 --crate-type=lib --emit=metadata --error-format=short";
    folder.run(&format!("rustc {flags} lib.rs")).ok().stderr
}

#[test]
fn it_embeds_only_the_parts_that_it_uses() {
    let folder = Folder::of(Path::new("examples/calculator/src/calculator.y"));
    let parts = [
        "fn by_tables",
        "struct Lr<",
        "struct Ll<",
        "struct Search",
        "fn yacc_parse",
        "struct Tree<",
    ];
    for (flags, wanted) in [
        ("--engine=code", &[1][..]),
        ("--engine=table", &[0, 1]),
        ("--backtrack", &[2]),
        ("--ll1 --actions=tree", &[2, 5]),
    ] {
        let text = folder.run(&format!("lalrgen g.y {flags} -o -")).ok().stdout;
        assert_eq!(
            (0..parts.len()).filter(|&part| text.contains(parts[part])).collect::<Vec<_>>(),
            wanted,
            "{flags}"
        );
    }
}

/// A method may be taken for another of its name, or a function for a variable, but not a type.
#[test]
fn rustc_finds_no_type_in_it_that_is_never_used() {
    let messages = messages_about("", |call| {
        let text = generated(call).replace("\nfn main(", "\npub fn main(");
        text.replace("#[allow(dead_code, missing_docs, unused, ", "#[allow(missing_docs, ")
    });
    assert!(messages.contains("never"), "the lint is on");
    let is_about_type = |line: &&str| line.contains(": struct `") || line.contains(": enum `");
    assert_eq!(messages.lines().filter(is_about_type).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_macro_of_the_users_reaches_into_it() {
    let own = |name| format!("macro_rules! {name} {{ () => {{}} }}\n");
    messages_about(&MACROS.split(' ').map(own).collect::<String>(), generated);
}

/// A grammar's own call of `save` embeds the runtime's `save` too, which must not need a part that
/// the parser has been spared.
#[test]
fn no_name_of_the_users_methods_brings_in_what_cannot_compile() {
    let words = source::FILES.iter().flat_map(|file| file.split("pub fn ").skip(1));
    let names: BTreeSet<&str> = words.filter_map(|rest| rest.split(['(', '<']).next()).collect();
    let is_harmless =
        |name: &&&str| !["report", "recoverable", "lexer_error"].iter().any(|it| name.contains(it));
    let calls: String =
        names.iter().filter(is_harmless).map(|name| format!("x.{name}();")).collect();
    let code = format!(
        "#[cfg(any())]\nfn calls() {{ {calls} }}\nfn yylex(_: &mut YYSTYPE) -> i32 {{ 0 }}\nfn main() {{}}"
    );
    let (folder, mut library) =
        (Folder::with("g.y", format!("%%\ns : 'a' | s 'b' ;\n%%\n{code}")), String::new());
    for (number, flags) in
        ["", "--engine=table", "--recover=repair", "--backtrack"].iter().enumerate()
    {
        folder.run(&format!("lalrgen g.y {flags} -o p{number}.rs")).ok();
        library += &format!("pub mod p{number};\n");
    }
    folder.write("lib.rs", library);
    folder
        .run("rustc --edition=2021 --crate-type=lib --emit=metadata --error-format=short lib.rs")
        .ok();
}

/// Each row is a piece of the runtime, and what a grammar says that needs it.
#[test]
fn it_has_no_machinery_for_what_the_grammar_never_does() {
    let cases = [
        ("fn jump(", "", "| 'j' { YYABORT; }", ""),
        ("struct Retries", "", "| error", ""),
        ("struct Shortcuts", "", "| '(' s error ')'", ""),
        ("fn save_down_to", "", "| 'e' empty 'f' ; empty : | 'e'", ""),
        ("enum Event", "%define parse.trace", "", ""),
        ("struct Description", "%nterm s \"a list\"", "", ""),
        ("struct ParseReport", "", "", "fn show(error: ParseError) { error.report(\"\", \"\"); }"),
    ];
    let generate = |declarations: &str, rules: &str, code: &str| {
        let grammar =
            format!("{declarations}\n%%\ns : 'a' | s 'b' {rules} ;\n%%\nfn main() {{}}\n{code}");
        Folder::with("g.y", grammar).run("lalrgen g.y -o -").ok().stdout
    };
    let least = generate("", "", "");
    for (piece, declarations, rules, code) in cases {
        assert!(
            !least.contains(piece) && generate(declarations, rules, code).contains(piece),
            "{piece}"
        );
    }
    let calculator = generated("examples/calc.y");
    assert!(!calculator.contains("struct Shortcuts"), "its errors leave a shallow stack");
    assert!(calculator.lines().count() <= 1553, "{}", calculator.lines().count());
}

const COMPARE: &str = r#"
macro_rules! outcome { ($parser:ident, $text:expr) => {{
    let (mut log, tokens) = (Vec::new(), $text.chars().map($parser::Token::Char));
    let outcome = $parser::Parser::new(&mut log).max_depth(200).parse_recovering(tokens);
    format!("{outcome:?} {log:?}")
}} }
macro_rules! compare { ($spared:ident, $whole:ident, $texts:expr) => { for text in $texts {
    assert_eq!(outcome!($spared, text), outcome!($whole, text), "{} on `{text}`", stringify!($spared));
} } }"#;

/// Each grammar needs other parts of the runtime, and the crate has all of them.
#[test]
fn on_random_grammars_it_does_what_the_whole_runtime_does() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (mut random, folder) = (Random::new(number("SEED", 3)), Folder::new());
    let (mut modules, mut calls, mut count) = (String::new(), String::new(), 0);
    while count < number("GRAMMARS", 6) {
        let grammar = Grammar::random(&mut random, count % 3 == 0);
        let extra = *random.pick(&[
            "",
            "",
            "yyerrok;",
            "yyclearin;",
            "YYERROR;",
            "YYACCEPT;",
            "log.push(@$.end);",
        ]);
        let rules = grammar.text(|index| {
            format!("log.push({index}); {}", if index % 4 == 1 { extra } else { "" })
        });
        let main = *random.pick(&["", "#[allow(dead_code)]\nfn main() {}"]);
        folder.write("g.y", format!("%parse-param {{log: &mut Vec<usize>}}\n{rules}%%\n{main}"));
        let flags = *random.pick(&["", "", "--engine=table", "--recover=repair", "--backtrack"]);
        if folder.run(&format!("lalrgen g.y {flags} -o spared{count}.rs")).status != 0 {
            continue;
        }
        folder.run(&format!("lalrgen g.y {flags} --runtime=crate -o whole{count}.rs")).ok();
        modules += &format!("mod spared{count};\nmod whole{count};\n");
        calls += &format!(
            "compare!(spared{count}, whole{count}, {:?});\n",
            grammar.sentences(&mut random, 40)
        );
        count += 1;
    }
    folder.build_runtime();
    folder.write("all.rs", format!("{modules}{COMPARE}\nfn main() {{\n{calls}}}\n"));
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    folder.run("./all").ok();
}

/// The names in the public aliases, imports and signatures of what it visits.
#[derive(Default)]
struct PublicNames {
    names: BTreeSet<String>,
    is_in_public: bool,
}

impl PublicNames {
    fn within(&mut self, visibility: &syn::Visibility, visit: impl FnOnce(&mut Self)) {
        self.is_in_public = matches!(visibility, syn::Visibility::Public(_));
        visit(self);
        self.is_in_public = false;
    }
}

impl Visit<'_> for PublicNames {
    fn visit_ident(&mut self, name: &syn::Ident) {
        self.names.extend(self.is_in_public.then(|| name.to_string()));
    }

    fn visit_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Fn(it) => self.within(&it.vis, |names| names.visit_signature(&it.sig)),
            syn::Item::Type(it) => self.within(&it.vis, |names| names.visit_type(&it.ty)),
            syn::Item::Use(it) => self.within(&it.vis, |names| names.visit_use_tree(&it.tree)),
            syn::Item::Mod(it) if it.ident == "yyrt" => {}
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        let is_hidden = |it: &syn::Attribute| {
            it.meta.require_list().is_ok_and(|list| list.tokens.to_string() == "hidden")
        };
        if !method.attrs.iter().any(is_hidden) {
            self.within(&method.vis, |names| names.visit_signature(&method.sig));
        }
    }
}

/// Of any other type, only the methods that the generated code calls are embedded.
#[test]
fn each_type_with_methods_that_a_user_can_hold_is_exported_by_the_runtime() {
    let names_in = |items: &[syn::Item]| {
        let mut public = PublicNames::default();
        items.iter().for_each(|item| public.visit_item(item));
        public.names
    };
    let parse = |text: &str| syn::parse_file(text).unwrap().items;
    let mut exports = parse(source::ROOT);
    exports.retain(|item| matches!(item, syn::Item::Use(_)));
    let exported = names_in(&exports);

    let mut held: BTreeSet<String> =
        CALLS.iter().flat_map(|call| names_in(&parse(&generated(call)))).collect();
    let mut with_methods = BTreeSet::new();
    for item in source::FILES.iter().flat_map(|file| parse(file)) {
        if let syn::Item::Impl(block @ syn::ItemImpl { trait_: None, .. }) = &item
            && let syn::Type::Path(of_type) = &*block.self_ty
        {
            let name = of_type.path.segments[0].ident.to_string();
            if exported.contains(&name) {
                held.extend(names_in(&[item]));
            }
            with_methods.insert(name);
        }
    }
    let held: BTreeSet<String> = &held & &with_methods;
    assert!(held.contains("ParseError") && held.contains("Node"), "{held:?}");
    assert_eq!(&held - &exported, BTreeSet::new(), "these need a `pub use` in the runtime's root");
}
