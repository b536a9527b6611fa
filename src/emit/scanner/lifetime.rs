//! Works out the lifetime of the text that `parse_str` receives, from which tokens may borrow.

use std::collections::BTreeSet;

use crate::analysis::Generics;
use crate::emit::Context;
use crate::emit::writer::joined;
use crate::syntax::host::{self, Kind};

pub struct TextLifetime {
    /// `'input`
    pub name: String,
    /// Its declaration, such as `'yytext: 'a + 'b`, unless it is one of the parser's own lifetimes.
    declaration: Option<String>,
    pub is_borrowed: bool,
}

impl TextLifetime {
    /// The text must outlive the lifetimes in the types of tokens. A lifetime that a parameter also
    /// has, such as an arena's, is assumed to belong to the parameter, unless the token's value may
    /// be its text.
    pub fn of(context: &Context<'_>) -> TextLifetime {
        let mut borrowers = BTreeSet::new();
        let may_lend = context.input.scanner.is_none_or(|(file, _)| {
            let mut actions = file.rules.iter().filter_map(|rule| rule.action.as_ref());
            actions.any(|action| super::lex::may_keep_text(&action.text))
        });
        if let Some(semantics) = context.input.semantics.filter(|_| may_lend) {
            let is_seen = |of_lexer: bool| of_lexer || context.input.text_scanner.is_some();
            let params = semantics.params.iter().filter(|param| is_seen(param.of_lexer));
            let of_params: BTreeSet<&str> =
                params.flat_map(|param| lifetimes(&param.of_type)).collect();
            for token in context.grammar.input_tokens() {
                let is_text =
                    context.input.text_scanner.is_some_and(|text| text.may_be_text(token));
                let own = lifetimes(semantics.types.name(token));
                borrowers.extend(own.filter(|name| is_text || !of_params.contains(name)));
            }
            let declared = semantics.generics.apply();
            borrowers.retain(|&name| lifetimes(&declared).any(|known| known == name));
        }
        let (name, declaration) = match borrowers.first() {
            None => ("'yytext", Some("'yytext".to_owned())),
            Some(&only) if borrowers.len() == 1 => (only, None),
            Some(_) => ("'yytext", Some(format!("'yytext: {}", joined(&borrowers, " + ")))),
        };
        TextLifetime { name: name.to_owned(), declaration, is_borrowed: !borrowers.is_empty() }
    }

    /// The declaration for a function that already has the parser's generics in scope.
    pub fn declare_alone(&self) -> String {
        self.declare_before(&Generics::default())
    }

    pub fn declare_before(&self, generics: &Generics) -> String {
        prepended(self.declaration.as_deref(), generics.declare())
    }

    pub fn apply_before(&self, generics: &Generics) -> String {
        prepended(self.declaration.as_ref().map(|_| self.name.as_str()), generics.apply())
    }
}

fn lifetimes(of_type: &str) -> impl Iterator<Item = &str> {
    let tokens = host::rust_tokens(of_type).into_iter();
    tokens.filter(|token| token.kind == Kind::Lifetime).map(|token| token.text)
}

fn prepended(first: Option<&str>, bracketed: String) -> String {
    match (first, bracketed.strip_prefix('<')) {
        (None, _) => bracketed,
        (Some(first), None) => format!("<{first}>"),
        (Some(first), Some(rest)) => format!("<{first}, {rest}"),
    }
}
