//! Redirects paths into grmtools' crates to a small replacement module, which is appended to the
//! grammar.

use super::Rewriter;
use crate::diagnostics::Severity;
use crate::grmtools::cursor::Slice;
use crate::rust::is_identifier;
use crate::syntax::host::{self, Kind, Token};

pub const CRATES: [&str; 3] = ["cfgrammar", "lrlex", "lrpar"];

const MODULE: &str = include_str!("types.rs.txt");
/// The items of grmtools that [`MODULE`] replaces.
const ITEMS: [&str; 5] =
    ["DefaultLexeme", "DefaultLexerTypes", "Lexeme", "NonStreamingLexer", "Span"];

impl<'a> Rewriter<'a> {
    /// Rewrites the paths in the code, and returns the `TODO` comments that it added.
    pub(super) fn change_paths(&mut self, rust: Slice<'a>) -> String {
        let mut marks = String::new();
        let tokens = host::rust_tokens(rust.text);
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let are_colons = |at: usize| [text(at), text(at.wrapping_add(1))] == [":", ":"];
        for at in (0..tokens.len()).filter(|&at| CRATES.contains(&text(at)) && are_colons(at + 1)) {
            let first = if are_colons(at.wrapping_sub(2)) { at - 2 } else { at };
            let is_inner = first < at
                && first > 0
                && tokens[first - 1].kind == Kind::Word
                && tokens[first - 1].end() == tokens[first].start;
            let span = rust.part(tokens[first].start..tokens[at].end()).span;
            if is_inner {
                continue;
            } else if names_only_items(&tokens[at + 3..]) {
                self.needs_types = true;
                self.edits.replace(span, "self::grmtools");
            } else {
                let message = format!("this still needs the crate {}", text(at));
                let help = format!("a port has its own {}, and nothing else", ITEMS.join(", "));
                let mark = self.todo(Severity::Warning, span, &message, &help);
                marks += &mark;
                self.edits.insert(span.start, mark);
            }
        }
        marks
    }

    /// A lexer of the user's own gets the constants that `ct_token_map` gave it.
    pub(super) fn module_of_types(&self, has_lexer: bool) -> String {
        let named = self.names.tokens.iter().enumerate();
        let named = named.filter(|(_, token)| !has_lexer && is_identifier(token.name));
        let mut seen = std::collections::HashSet::new();
        let constants: String = named
            .map(|(number, token)| (token.name.to_uppercase(), number))
            .filter(|(name, _)| seen.insert(name.clone()))
            .map(|(name, number)| format!("    pub const T_{name}: StorageT = {number};\n"))
            .collect();
        let storage = format!("    pub type StorageT = {};\n{constants}", self.storage_type());
        MODULE.replacen("    pub type StorageT = u32;\n", &storage, 1)
    }

    /// The type of tokens' numbers is chosen in `build.rs`, but the code must agree with that.
    fn storage_type(&self) -> &'a str {
        let found = self.grammar.rust().find_map(|rust| {
            host::rust_tokens(rust.text).windows(3).find_map(|three| {
                match [three[0].text, three[1].text, three[2].text] {
                    ["StorageT", "=", name]
                    | ["DefaultLexeme" | "DefaultLexerTypes", "<", name] => {
                        ["u8", "u16", "u32", "u64", "usize"].contains(&name).then_some(name)
                    }
                    _ => None,
                }
            })
        });
        found.unwrap_or("u32")
    }
}

/// Whether `tokens` begin with one of [`ITEMS`], or with `{ }` around such.
fn names_only_items(tokens: &[Token<'_>]) -> bool {
    let is_item = |token: &Token<'_>| ITEMS.contains(&token.text);
    if tokens.first().is_none_or(|first| first.text != "{") {
        return tokens.first().is_some_and(is_item);
    }
    let mut pairs = tokens.windows(2).take_while(|two| two[1].text != "}");
    pairs.all(|two| {
        is_item(&two[1]) || [two[0].text, two[1].text].contains(&"as") || two[1].text == ","
    })
}
