//! Checks that a grammar gives the same results if its types are spelled differently, or if its
//! inlined rules are expanded by hand.

use crate::support::grammars::{Grammar, TOKENS};
use crate::support::random::Random;
use crate::support::{Folder, MODES};

/// Generates both grammars of each pair, and runs the two parsers on the pair's sentences.
fn compare(pairs: &[([String; 2], Vec<String>)], items: &str) {
    let (folder, mut modules, mut calls) = (Folder::new(), String::new(), String::new());
    for (number, (grammars, sentences)) in pairs.iter().enumerate() {
        let generate = |mode: &str| {
            [0, 1].map(|side| {
                let name = format!("p{number}_{side}");
                folder.write(&format!("{name}.y"), &grammars[side]);
                folder.run(&format!("lalrgen {name}.y {mode} --runtime=crate -Wnone"))
            })
        };
        let mut runs = generate(MODES[number % MODES.len()]);
        if runs.iter().all(|run| run.stderr.contains("not LL(1)")) {
            runs = generate("--backtrack");
        }
        runs.into_iter().for_each(|run| drop(run.ok()));
        modules += &format!("mod p{number}_0;\nmod p{number}_1;\n");
        calls += &format!(
            "for text in {sentences:?} {{
                let [one, other] = [show!(p{number}_0, text), show!(p{number}_1, text)];
                assert_eq!(one, other, \"pair {number} on {{text}}\");
                accepted += usize::from(one.starts_with(\"Ok\"));
            }}\n"
        );
    }
    let show = "macro_rules! show { ($parser:ident, $text:expr) => {
        format!(\"{:?}\", $parser::parse($text.chars().map($parser::Token::Char)).map_err(|error| error.to_string()))
    } }";
    let main = format!("fn main() {{\nlet mut accepted = 0;\n{calls}assert!(accepted > 100);\n}}");
    folder.write("all.rs", format!("{modules}{items}\n{show}\n{main}\n"));
    folder.build_runtime();
    folder.run("rustc --edition=2021 -Dwarnings --extern lalrgen_runtime -L. all.rs").ok();
    folder.run("./all").ok();
}

struct Type {
    /// The last is an alias that lalrgen cannot see.
    spellings: [&'static str; 4],
    /// Actions for a rule whose first symbol has this type too, and for any rule.
    from_first: &'static [&'static str],
    from_nothing: &'static [&'static str],
}

const TYPES: [Type; 2] = [
    Type {
        spellings: ["i64", "::core::primitive::i64", "Number", "crate::Number"],
        from_first: &[
            "",
            "{ $1 += 7; }",
            "{ $$ += 3; }",
            "{ if $1 > 4 { $$ = 1; } }",
            "{ for _ in 0..2 { $$ += $1 % 5; } }",
            "{ $1 += 1; $$ *= 2; }",
            "{ debug_assert!($1 >= 0) }",
        ],
        from_nothing: &[
            "{ 2 }",
            "{ $$ += 5; }",
            "{ match @$.len() { 0 => $$ = 1, n => $$ = n as i64 } }",
        ],
    },
    Type {
        spellings: ["Vec<u8>", "std::vec::Vec<u8>", "List<u8>", "crate::Bytes"],
        from_first: &[
            "",
            "{ $1.push(1); }",
            "{ $$.push(2); }",
            "{ if $1.len() > 2 { $$ = vec![9]; } }",
            "{ $1.push(3); $$.push(4); }",
        ],
        from_nothing: &["{ vec![5] }", "{ $$.push(6); }"],
    },
];

#[test]
fn respelling_types_changes_no_result() {
    let mut random = Random::new(3);
    let pair = |_| {
        let grammar = Grammar::random(&mut random, true);
        let kinds: Vec<usize> = (0..4).map(|_| random.below(3) / 2).collect();
        let kind_of = |symbol: char| "STUV".find(symbol).map(|at| kinds[at]);
        let mut rules = String::new();
        for (left, right) in &grammar.rules {
            let own = &TYPES[kind_of(*left).unwrap()];
            let agrees = right.first().is_some_and(|&first| kind_of(first) == kind_of(*left));
            let action = random.pick(if agrees { own.from_first } else { own.from_nothing });
            rules += &format!("{left} :{} {action} ;\n", spelled(right));
        }
        let texts = [1, 4].map(|choices| {
            let mut text =
                "%{\n#[allow(dead_code)] type Number = i64;\n#[allow(dead_code)] type List<T> = Vec<T>;\n%}\n%start S\n".to_owned();
            for name in
                "STUV".chars().filter(|name| grammar.rules.iter().any(|rule| rule.0 == *name))
            {
                let spelling = random.pick(&TYPES[kind_of(name).unwrap()].spellings[..choices]);
                text += &format!("%type <{spelling}> {name}\n");
            }
            format!("{text}%%\n{rules}")
        });
        (texts, grammar.sentences(&mut random, 40))
    };
    let pairs: Vec<_> = (0..20).map(pair).collect();
    compare(
        &pairs,
        "#[allow(dead_code)] type Number = i64;\n#[allow(dead_code)] type Bytes = Vec<u8>;",
    );
}

fn spelled(symbols: &[char]) -> String {
    let word = |symbol: &char| match symbol.is_lowercase() {
        true => format!(" '{symbol}'"),
        false => format!(" {symbol}"),
    };
    symbols.iter().map(word).collect()
}

/// Each way to write the rule with no `I` or `J` in it: its symbols, and an expression for its
/// value. `before` symbols come before it. With no `rules` to inline, that is the rule itself.
fn written_out(
    name: char,
    right: &[char],
    before: usize,
    rules: &[(char, Vec<char>)],
) -> Vec<(Vec<char>, String)> {
    let mut ways = vec![(Vec::new(), String::new())];
    for &symbol in right {
        let longer = |(symbols, values): (Vec<char>, String)| {
            let at = before + symbols.len();
            let inlined = rules.iter().filter(|rule| rule.0 == symbol && "IJ".contains(symbol));
            let mut parts: Vec<_> =
                inlined.flat_map(|rule| written_out(symbol, &rule.1, at, rules)).collect();
            if parts.is_empty() {
                parts.push((vec![symbol], format!("${}.to_string()", at + 1)));
            }
            let join = move |part: (Vec<char>, String)| {
                ([&symbols[..], &part.0].concat(), format!("{values}{}, ", part.1))
            };
            parts.into_iter().map(join)
        };
        ways = ways.into_iter().flat_map(longer).collect();
    }
    let value = |values: String| format!("crate::node('{name}', &[{values}])");
    ways.into_iter().map(|(symbols, values)| (symbols, value(values))).collect()
}

#[test]
fn writing_inlined_rules_out_changes_no_result() {
    let mut random = Random::new(5);
    let pair = |_| {
        let mut grammar = Grammar::random(&mut random, true);
        for (name, symbols) in [('I', "abcSJ"), ('J', "cde")] {
            let symbols: Vec<char> = symbols.chars().collect();
            grammar.rules.push((name, vec![*random.pick(&TOKENS)]));
            grammar
                .rules
                .push((name, (0..random.below(3)).map(|_| *random.pick(&symbols)).collect()));
        }
        for right in ["SIS", "aJI"] {
            grammar.rules.insert(random.below(3), ('S', right.chars().collect()));
        }
        let levels: String = (TOKENS.iter())
            .map(|token| format!("%{} '{token}'\n", random.pick(&["left", "right", "token"])))
            .collect();
        let texts = [&[][..], &grammar.rules].map(|inlined| {
            let head = if inlined.is_empty() { "%inline I J\n" } else { "" };
            let mut text =
                format!("{head}{levels}%type <char> 'a' 'b' 'c' 'd' 'e'\n%start S\n%%\n");
            for (left, right) in
                grammar.rules.iter().filter(|rule| inlined.is_empty() || !"IJ".contains(rule.0))
            {
                for (symbols, value) in written_out(*left, right, 0, inlined) {
                    text += &format!("{left} -> String :{} {{ {value} }} ;\n", spelled(&symbols));
                }
            }
            text
        });
        (texts, grammar.sentences(&mut random, 40))
    };
    let pairs: Vec<_> = (0..10).map(pair).collect();
    compare(
        &pairs,
        "fn node(name: char, parts: &[String]) -> String { format!(\"{name}({})\", parts.join(\" \")) }",
    );
}

/// Neither recurses without end, nor takes the time that its size written out would.
#[test]
fn types_and_inlining_that_grow_too_fast_are_refused() {
    let chain = |rule: &dyn Fn(usize) -> String| (0..60).map(rule).collect::<String>();
    let names: String = chain(&|n| format!(" n{n}"));
    let doubling = chain(&|n| format!("n{n} : n{0} n{0} ;\n", n + 1));
    let deep = |open: &str, close: &str| format!("{}u8{}", open.repeat(5000), close.repeat(5000));
    for (grammar, limit) in [
        (format!("%token <u8> N\n%%\ns : n0 {{ drop($1); }} ;\n{doubling}n60 : N ;"), "nesting"),
        (format!("%inline{names}\n%%\ns : n0 ;\n{doubling}n60 : 'n' ;"), "expansion"),
        (format!("%token <{}> N\n%%\ns : N ;", deep("Vec<", ">")), "nesting"),
        (format!("%token <{}> N\n%%\ns : N ;", deep("&", "")), "nesting"),
    ] {
        let run = Folder::with("g.y", grammar).run("lalrgen g.y --message-format=json");
        assert!(
            run.status == 1 && run.stderr.contains(&format!("--limit {limit}=")),
            "{:.500}",
            run.stderr
        );
    }
    // Just within what syn is given, and beyond it.
    let aliases = chain(&|n| format!("type T{n} = (T{0}, T{0});\n", n + 1));
    for (open, close) in
        [("(", ")"), ("{", "}"), ("-", ""), ("if a {", "} else { 1 }"), ("|a, b| ", "")]
    {
        for count in [240, 330, 490, 1990, 20_000] {
            let action = format!("$$ = 0; $$ = {}1{};", open.repeat(count), close.repeat(count));
            let grammar = format!("%{{\n{aliases}%}}\n%%\ns -> T0 : 'a' {{ {action} }} ;");
            Folder::with("g.y", grammar).run("lalrgen g.y --actions=rust").ok();
        }
    }
}

#[test]
fn rustc_shows_the_names_that_an_action_uses() {
    let grammar = "%token <u8> N\n%%\nbody -> u8 : N block[last] { $last.nope() } ;\nblock -> u8 : N { $block = $N; $block.nope(); } ;";
    let folder = Folder::with("g.y", grammar);
    folder.run("lalrgen g.y").ok();
    let errors = folder.run("rustc --crate-type=lib g.rs").stderr;
    assert!(
        errors.contains("yy2_last.nope()") && errors.contains("yyval_block.nope()"),
        "{errors}"
    );
}

#[test]
fn rustc_refuses_types_that_turn_out_to_differ_on_the_rules_line() {
    let grammar = "%{\ntype Wide = u64;\n%}\n%token <u8> N\n%%\ntop -> crate::Wide : N\n  | '-' N { note(); }\n  | N '!' { if $1 > 0 { $$ = 1; } } ;\n%%\nfn note() -> u8 { 0 }";
    let folder = Folder::with("g.y", grammar);
    folder.run("lalrgen g.y").ok();
    let errors = folder.run("rustc --crate-type=lib --error-format=short g.rs").stderr;
    assert!([6, 7, 8].iter().all(|line| errors.contains(&format!("g.rs:{line}:"))), "{errors}");
}
