//! Finds the tokens and start conditions that Rust or C code names, as in `return NUMBER` and
//! `Token::NUMBER`.
//!
//! Names in code are not resolved, so a word counts only where it could hardly be anything else.

use super::{Entity, Names, Role, SymbolKind};
use crate::grammar::Settings;
use crate::source::Span;
use crate::syntax::host::{self, Dialect, Kind, Token};
use crate::syntax::{DeclarationKind, Program, Spelling, Text, literal};

/// The paths that may stand before a token's constant, in Rust and in C++.
const MODULES: [&str; 6] = ["self", "super", "crate", "token", "yytokentype", "yyscanner"];

struct Reader<'a> {
    program: &'a Program,
    /// `Token`, or the enum of `api.token.type`.
    token_enum: &'a str,
    /// `api.token.prefix`, which constants have and variants lack.
    prefix: &'a str,
}

pub fn add(names: &mut Names, program: &Program, settings: Option<&Settings>) {
    let token_type = settings.and_then(|settings| settings.token_type.as_ref());
    let last_word = |path: &'_ Text| path.text.split('<').next().map_or(0, str::len);
    let token_enum = token_type.and_then(|path| path.text[..last_word(path)].rsplit(':').next());
    let prefix = settings.and_then(|settings| settings.token_prefix.as_ref());
    let reader = Reader {
        program,
        token_enum: token_enum.map_or("Token", str::trim),
        prefix: prefix.map_or("", |prefix| prefix.text.trim()),
    };
    if let Some(file) = &program.grammar {
        let is_union = |code: &Text| {
            let mut kinds = file.declarations.iter().map(|declaration| &declaration.kind);
            code.span < file.separator
                && kinds.any(
                    |kind| matches!(kind, DeclarationKind::Union(one) if one.span == code.span),
                )
        };
        file.for_each_block(&mut |code| {
            if !is_union(code) {
                reader.read(names, code);
            }
        });
    }
    program.scanner.iter().flat_map(|file| file.blocks()).for_each(|code| reader.read(names, code));
}

impl Reader<'_> {
    fn read(&self, names: &mut Names, code: &Text) {
        let tokens: Vec<Token<'_>> = host::tokens(&code.text, self.program.dialect).collect();
        // The name of the enum that is being defined, and the depth of brackets in it.
        let mut in_enum: Option<(&str, i32)> = None;
        for (at, token) in tokens.iter().enumerate() {
            let text = |offset: isize| {
                tokens.get(at.wrapping_add_signed(offset)).map_or("", |token| token.text)
            };
            in_enum = match in_enum {
                _ if token.text == "enum" && self.program.dialect == Dialect::Rust => {
                    Some((text(1), 0))
                }
                Some((_, 1)) if token.text == "}" => None,
                _ => in_enum.map(|(name, depth)| (name, depth + token.nesting())),
            };
            let found = match (token.kind, in_enum) {
                (Kind::Literal, _) => character(token.text, [text(-2), text(-1)]),
                (Kind::Word, Some((name, 1))) if name == self.token_enum => {
                    variant(names, token.text)
                }
                (Kind::Word, None) => self.word(names, &text),
                _ => None,
            };
            if let Some((length, entity)) = found {
                let end = code.span.start + token.end();
                names.add(Span::new(end - length, end), entity, Role::Code);
            }
        }
    }

    /// What the word at `text(0)` names, and how much of its end is the name.
    fn word<'t>(&self, names: &Names, text: &dyn Fn(isize) -> &'t str) -> Option<(usize, Entity)> {
        let (word, is_rust) = (text(0), self.program.dialect == Dialect::Rust);
        match [text(-3), text(-2), text(-1)] {
            [path, ":", ":"] if path == self.token_enum => return variant(names, word),
            [path, ":", ":"] if !MODULES.contains(&path) => return None,
            [_, ".", "."] => {}
            [.., "." | "$" | "@"] | [_, "-", ">"] | [_, "$" | "@", "["] | [_, "$", "<"] => {
                return None;
            }
            _ => {}
        }
        let conditions = self.program.scanner.iter().flat_map(|file| &file.conditions);
        let condition = conditions.into_iter().find(|condition| condition.name.text == word);
        // In Rust a variable or a type may have the name of a token.
        let may_be_other = is_rust && word.contains(char::is_lowercase);
        let is_called = text(1) == "(" && !is_rust;
        let is_given = text(-1) == "return" || [text(-1), text(-2)].contains(&"BEGIN");
        if is_called || (may_be_other && !is_given) {
            return None;
        }
        match (condition, word.strip_prefix(self.prefix).and_then(|name| variant(names, name))) {
            (Some(_), _) => Some((word.len(), Entity::Condition(word.to_owned()))),
            (None, None) if is_rust => variant(names, word),
            (None, token) => token,
        }
    }
}

fn variant(names: &Names, word: &str) -> Option<(usize, Entity)> {
    let is_token = word != "error" && names.symbols.get(word) == Some(&SymbolKind::Token);
    is_token.then(|| (word.len(), Entity::named(word)))
}

/// `return '+'` and `Char('+')`
fn character(literal: &str, before: [&str; 2]) -> Option<(usize, Entity)> {
    let is_token = matches!(before, [_, "return"] | ["Char" | "return", "("]);
    let is_quoted = literal.len() > 2 && literal.starts_with('\'') && literal.ends_with('\'');
    let value = (is_token && is_quoted).then(|| literal::unquote(literal).ok())??;
    Some((literal.len(), Entity::Symbol(Spelling::Char(value.parse().ok()?))))
}
