//! Uses the parser of `functions.y`.

mod check;
mod g;

use check::outline;
use g::{Kind, ast};

const FUNCTIONS: [&str; 3] = [
    "fn f ( a , b ) { x = a + 1 ; if x { y = ( x + b ) ; } else { y = 2 ; } }",
    "fn g ( ) { if a { if b { c = 1 ; } } d = 2 + e ; }",
    "fn h ( c ) { x = 1 ; y = 2 ; }",
];

fn parse(text: &str) -> g::Tree {
    let tree = g::parse_str(text);
    outline(&tree, text);
    tree
}

fn texts_of(tree: &g::Tree, kind: Kind) -> Vec<&str> {
    let nodes = tree.root().walk().map(|(_, node)| node);
    nodes.filter(|node| node.kind() == kind && !node.has_error()).map(|node| node.text()).collect()
}

fn accessors_find_children_and_holes() {
    let tree = parse(FUNCTIONS[0]);
    let function = ast::File::cast(tree.root()).unwrap().functions().next().unwrap();
    assert_eq!(function.name().unwrap().text(), "f");
    assert_eq!(function.parameters().map(|one| one.text()).collect::<Vec<_>>(), ["a", "b"]);
    let statements: Vec<_> = function.block().unwrap().statements().unwrap().statements().collect();
    let [ast::Statement::Assignment(first), ast::Statement::Branch(second)] = statements[..] else {
        panic!("{statements:?}")
    };
    assert!(matches!(first.expr(), Some(ast::Expr::Sum(_))));
    assert_eq!(second.otherwise().unwrap().syntax().text(), "{ y = 2 ; }");
    assert_eq!(tree.covering(21..26).unwrap().text(), "a + 1");

    let tree = parse("fn () {}");
    let function = tree.root().children().find_map(ast::Function::cast).unwrap();
    assert!(function.name().is_none() && function.block().is_some());
}

fn children_of_one_kind_are_told_apart() {
    let tree = parse("fn f(a) { x = y; = z; w = 1 + 2; if c {} }");
    let nodes = || tree.root().walk().map(|(_, node)| node);
    let text = |expr: Option<ast::Expr<'_>>| expr.unwrap().syntax().text().to_owned();
    let sides = |one: ast::Assignment<'_>| format!("{:?} {}", one.name().map(|name| name.text()), text(one.expr()));
    let sides: Vec<String> = nodes().filter_map(ast::Assignment::cast).map(sides).collect();
    assert_eq!(sides, ["Some(\"x\") y", "None z", "Some(\"w\") 1 + 2"]);
    let sum = nodes().find_map(ast::Sum::cast).unwrap();
    assert_eq!([text(sum.left()), text(sum.right())], ["1", "2"]);
    let branch = nodes().find_map(ast::Branch::cast).unwrap();
    assert!(branch.block().is_some() && branch.otherwise().is_none());
}

fn one_damaged_token_leaves_the_other_functions_whole() {
    let (mut whole, mut all) = (0, 0);
    for (damaged, function) in FUNCTIONS.iter().enumerate() {
        let words: Vec<&str> = function.split(' ').collect();
        for at in 0..words.len() {
            for other in ["", "{", "}", "fn", "(", ";", "?", "? ? ? ? ? ?"] {
                let changed = [&words[..at], &[other], &words[at + 1..]].concat().join(" ");
                let mut functions = FUNCTIONS;
                functions[damaged] = &changed;
                let tree = parse(&functions.join("\n# note\n"));
                let found = texts_of(&tree, Kind::Function);
                let is_whole = |one: usize| one == damaged || found.contains(&FUNCTIONS[one]);
                (whole, all) = (whole + usize::from((0..3).all(is_whole)), all + 1);
            }
        }
    }
    assert!(whole * 100 >= all * 95, "{whole} of {all}");
}

fn what_cannot_be_repaired_is_one_item() {
    let tree = parse("fn f() { a = 1; b = ? ? # kept\n ? ? ?; c = 3; }");
    let error = tree.root().walk().find(|(_, node)| node.is_error()).unwrap().1;
    assert_eq!(error.text(), "b = ? ? # kept\n ? ? ?;");
    assert_eq!(error.parent().unwrap().kind(), Kind::Statements);
    assert_eq!(texts_of(&tree, Kind::Assignment), ["a = 1;", "c = 3;"]);
    assert_eq!((texts_of(&tree, Kind::COMMENT), tree.errors().len()), (vec!["# kept"], 1));
}

fn skipped_text_has_the_kind_that_is_named() {
    let tree = parse("\u{feff} fn  f()\u{2003} { # a\n}\n");
    let skipped = tree.root().tokens().filter(|token| token.is_skipped());
    let (texts, kinds): (Vec<&str>, Vec<Kind>) = skipped.map(|one| (one.text(), one.kind())).unzip();
    assert_eq!(texts, ["\u{feff}", " ", "  ", "\u{2003} ", " ", "# a", "\n", "\n"]);
    let others: Vec<Kind> = kinds.into_iter().filter(|&kind| kind != Kind::BLANKS).collect();
    assert_eq!(others, [Kind::Skipped, Kind::COMMENT]);
}

fn depth_and_length_take_no_stack() {
    let deep = format!("fn f() {{ x = {}1{}; }}", "(".repeat(20_000), ")".repeat(20_000));
    assert!(parse(&deep).errors().is_empty());
    assert!(parse(&deep[..30_000]).root().has_error());
    assert_eq!(g::Parser::new().max_depth(50).parse_str(&deep).root().text(), deep);
    let long = parse(&format!("fn f() {{ {} }}", "x = 1; ".repeat(5_000)));
    assert_eq!(long.root().walk().map(|(depth, _)| depth).max(), Some(5));
    let damaged = "x = 1; if y { z = ; } ? ? ? ? ? ".repeat(150);
    assert!(parse(&format!("fn f() {{ {damaged} if {damaged}")).root().has_error());
}

fn a_lexer_of_ones_own_gives_the_same_tree() {
    let text = "fn f() { é = 1 ? }";
    let tree = g::parse(text, g::Scanner::new(text));
    assert!(outline(&tree, text).is_none());
    assert_eq!(tree.to_string(), parse(text).to_string());
    let astray = [10..11, 3..1, 9..99, 200..300].map(|span| (g::Token::NAME, span));
    assert!(outline(&g::parse(text, astray), text).is_none());
}

#[cfg(target_pointer_width = "64")]
fn a_text_of_4_gib_is_an_error() {
    // The pages are never touched, and so take no memory.
    let layout = std::alloc::Layout::array::<u8>(1 << 32).unwrap();
    let zeros = unsafe { std::alloc::alloc_zeroed(layout) };
    assert!(!zeros.is_null(), "no room for 4 GiB of addresses");
    let text = unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(zeros, layout.size())) };
    for tree in [g::parse_str(text), g::parse(text, [(g::Token::NAME, 0..1)])] {
        outline(&tree, "");
        assert!(tree.errors()[0].message.contains("4 GiB") && tree.root().kind() == Kind::File);
    }
}

fn main() {
    #[cfg(target_pointer_width = "64")]
    a_text_of_4_gib_is_an_error();
    children_of_one_kind_are_told_apart();
    accessors_find_children_and_holes();
    one_damaged_token_leaves_the_other_functions_whole();
    what_cannot_be_repaired_is_one_item();
    skipped_text_has_the_kind_that_is_named();
    depth_and_length_take_no_stack();
    a_lexer_of_ones_own_gives_the_same_tree();
}
