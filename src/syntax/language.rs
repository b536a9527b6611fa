//! Decides whether a grammar's code is Rust or C, by weighing the constructs that only one of them
//! uses. Code that could be either, such as `$$ = $1 + $3;`, counts as Rust.

use super::host::{self, Kind, Token};
use super::{DeclarationKind, File, Program, Text};
use crate::source::Span;

/// Words that, with a name after them, declare something in C or one of its kin.
const DECLARATION_WORDS: &[&str] = &[
    "bool", "char", "class", "double", "float", "func", "import", "int", "long", "new", "package",
    "private", "public", "short", "typedef", "unsigned", "var", "void",
];
const C_LIBRARY: &[&str] = &[
    "printf", "fprintf", "sprintf", "puts", "putchar", "getchar", "malloc", "strdup", "sizeof",
    "atoi", "atof", "sscanf",
];

/// The weight at which the code is clearly C. One `#include` weighs this much.
const CONVINCING: i64 = 10;
/// The weight at which the rest of the code is no longer examined.
const DECISIVE: i64 = 50;
/// A weight that no other evidence can outweigh.
const CERTAIN: i64 = 1 << 32;

/// The evidence about the language of a program's code.
#[derive(Default)]
pub struct Evidence {
    /// Positive for C and its kin, negative for Rust.
    weight: i64,
    /// The first thing that does not look like Rust.
    first_sign: Option<Span>,
}

impl Evidence {
    pub fn of(program: &Program) -> Evidence {
        let mut evidence = Evidence::default();
        if let Some(file) = &program.grammar {
            evidence.weigh_declarations(file);
        }
        let mut add = |block: &Text| {
            if evidence.weight.abs() < DECISIVE || block.text.contains("#![") {
                let tokens: Vec<Token<'_>> = host::tokens(&block.text, program.dialect).collect();
                for (at, token) in tokens.iter().enumerate() {
                    let start = block.span.start + token.start;
                    evidence.add(weigh(&tokens, at), Span::new(start, start + token.text.len()));
                }
            }
        };
        program.grammar.iter().for_each(|file| file.for_each_block(&mut add));
        program.scanner.iter().flat_map(|file| file.blocks()).for_each(add);
        evidence
    }

    pub fn is_foreign(&self) -> bool {
        self.weight > 0
    }

    /// The first sign of C, if the signs are so few that the code may be Rust after all.
    pub fn weak_sign_of_c(&self) -> Option<Span> {
        self.first_sign.filter(|_| (1..CONVINCING).contains(&self.weight))
    }

    fn add(&mut self, weight: i64, span: Span) {
        self.weight += weight;
        if weight > 0 {
            self.first_sign.get_or_insert(span);
        }
    }

    fn weigh_declarations(&mut self, file: &File) {
        if let Some(pattern) = file.patterns.first() {
            return self.add(-CERTAIN, pattern.span);
        }
        let (mut has_union, mut types) = (false, Vec::new());
        for declaration in &file.declarations {
            match &declaration.kind {
                DeclarationKind::Language(name) => {
                    let is_rust = name.text.eq_ignore_ascii_case("rust");
                    return self.add(if is_rust { -CERTAIN } else { CERTAIN }, name.span);
                }
                // `{int n;}`, not `{n: i32}`.
                DeclarationKind::Union(members) => {
                    has_union = true;
                    self.add(5 * i64::from(lacks_colon(&members.text)), declaration.span);
                }
                DeclarationKind::Params { params, .. } => {
                    for param in params {
                        self.add(if lacks_colon(&param.text) { 1 } else { -1 }, param.span);
                    }
                }
                DeclarationKind::Symbols(_, entries) => {
                    types.extend(entries.iter().filter_map(|entry| entry.tag.as_ref()))
                }
                DeclarationKind::Define { variable, value }
                    if variable.text == "api.value.type" =>
                {
                    types.extend(value)
                }
                _ => {}
            }
        }
        types.extend(file.rules.iter().filter_map(|rule| rule.result_type.as_ref()));
        // The members of a union may be called anything, `i32` too.
        if let Some(tag) = types.iter().find(|tag| !has_union && is_rust_type(&tag.text)) {
            self.add(-5, tag.span);
        }
    }
}

fn is_rust_type(text: &str) -> bool {
    let tokens = host::rust_tokens(text);
    let is_generic =
        |name: &str| tokens.windows(2).any(|two| [two[0].text, two[1].text] == [name, "<"]);
    text.starts_with(['&', '(', '['])
        || ["f32", "f64", "i32", "i64", "u8", "u32", "u64", "usize"].contains(&text)
        || ["Box", "Option", "Rc", "Vec"].into_iter().any(is_generic)
}

fn lacks_colon(text: &str) -> bool {
    let tokens = host::rust_tokens(text);
    tokens.len() > 1 && !tokens.iter().any(|token| token.text == ":")
}

/// The weight of the token at this index: positive for C, negative for Rust.
fn weigh(tokens: &[Token<'_>], at: usize) -> i64 {
    let text =
        |offset: isize| tokens.get(at.wrapping_add_signed(offset)).map_or("", |token| token.text);
    let name_follows = tokens.get(at + 1).is_some_and(|token| token.kind == Kind::Word);
    match [text(-1), text(0), text(1), text(2)] {
        [_, "#", "include" | "define" | "ifdef" | "ifndef" | "pragma" | "if", _] => 10,
        [_, "#", "!", "["] => -CERTAIN,
        [_, "fn" | "let" | "impl" | "use" | "pub", ..] if name_follows => -3,
        [_, "&", "mut", _] | [_, "#", "[", _] | [":", ":", "<", _] => -2,
        [_, word, "!", "(" | "["] if tokens[at].kind == Kind::Word && word != "return" => -2,
        ["$", _, "-", ">"] | ["(", "void", ")", _] => 1,
        [_, ":", "=", _] | ["yytext", "[", "0", "]"] | ["return", "*", "yytext", _] => 1,
        ["." | "fn" | "as", ..] => 0,
        // After `::`, or as the type of a Rust field or variable.
        [":", word, ..] if text(-2) == ":" || !["NULL", "nullptr", "nil"].contains(&word) => 0,
        // A call or a path of that name is the user's own.
        [_, "NULL" | "nullptr" | "nil", next, _] => {
            i64::from(!["(", "!", "{", ":"].contains(&next))
        }
        [_, word, "(", _] if C_LIBRARY.contains(&word) => 1,
        [_, word, next, _] if DECLARATION_WORDS.contains(&word) && name_follows => {
            i64::from(!["as", "in", "if", "else"].contains(&next))
        }
        _ => 0,
    }
}
