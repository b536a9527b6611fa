//! Tells whether a grammar's code is Rust, from turns of phrase that only one side uses.
//! Code that could be either, such as `$$ = $1 + $3;`, is Rust.

use super::host::{self, Kind, Token};
use super::{DeclarationKind, Program, Text};

/// Words that, with a name after them, declare something in C or one of its kin.
const DECLARES: &[&str] = &[
    "bool", "char", "class", "double", "float", "func", "import", "int", "long", "new", "package",
    "private", "public", "short", "typedef", "unsigned", "var", "void",
];
const C_LIBRARY: &[&str] = &[
    "printf", "fprintf", "sprintf", "puts", "putchar", "getchar", "malloc", "strdup", "sizeof",
    "atoi", "atof", "sscanf",
];

/// A lead that the rest of a file will not overturn.
const DECISIVE: i64 = 50;
/// More than any file can weigh.
const RUST_FOR_CERTAIN: i64 = 1 << 32;

pub fn is_foreign(program: &Program) -> bool {
    let mut foreign = 0;
    for declaration in program.grammar.iter().flat_map(|file| &file.declarations) {
        match &declaration.kind {
            DeclarationKind::Language(name) => return !name.text.eq_ignore_ascii_case("rust"),
            // `{int n;}`, not `{n: i32}`.
            DeclarationKind::Union(members) => foreign += 5 * i64::from(lacks_colon(&members.text)),
            DeclarationKind::Params { params, .. } => {
                foreign += params.iter().filter(|param| lacks_colon(&param.text)).count() as i64;
            }
            _ => {}
        }
    }
    let mut add = |block: &Text| {
        if foreign.abs() < DECISIVE || block.text.contains("#![") {
            let tokens: Vec<Token<'_>> = host::tokens(&block.text, program.dialect).collect();
            foreign += (0..tokens.len()).map(|at| weigh(&tokens, at)).sum::<i64>();
        }
    };
    program.grammar.iter().for_each(|file| file.for_each_block(&mut add));
    program.scanner.iter().flat_map(|file| file.blocks()).for_each(add);
    foreign > 0
}

fn lacks_colon(text: &str) -> bool {
    let tokens = host::rust_tokens(text);
    tokens.len() > 1 && !tokens.iter().any(|token| token.text == ":")
}

/// Positive for C, negative for Rust.
fn weigh(tokens: &[Token<'_>], at: usize) -> i64 {
    let text =
        |offset: isize| tokens.get(at.wrapping_add_signed(offset)).map_or("", |token| token.text);
    let name_follows = tokens.get(at + 1).is_some_and(|token| token.kind == Kind::Word);
    match [text(-1), text(0), text(1), text(2)] {
        [_, "#", "include" | "define" | "ifdef" | "ifndef" | "pragma" | "if", _] => 10,
        [_, "#", "!", "["] => -RUST_FOR_CERTAIN,
        [_, "fn" | "let" | "impl" | "use" | "pub", ..] if name_follows => -3,
        [_, "&", "mut", _] | [_, "#", "[", _] | [":", ":", "<", _] => -2,
        [_, word, "!", "(" | "["] if tokens[at].kind == Kind::Word && word != "return" => -2,
        ["$", _, "-", ">"] | ["(", "void", ")", _] | [_, "NULL" | "nullptr" | "nil", ..] => 1,
        [_, ":", "=", _] | ["yytext", "[", "0", "]"] | ["return", "*", "yytext", _] => 1,
        ["." | ":" | "fn" | "as", ..] => 0,
        [_, word, "(", _] if C_LIBRARY.contains(&word) => 1,
        [_, word, next, _] if DECLARES.contains(&word) && name_follows => {
            i64::from(!["as", "in", "if", "else"].contains(&next))
        }
        _ => 0,
    }
}
