//! Describes `yylval`, the variable in which `yylex` leaves a token's value, and declares its type
//! `YYSTYPE`.

use super::Context;
use super::names::Scope;
use super::writer::{ALLOW, Code, doc_code, emit};
use crate::analysis::{Semantics, TypeId};
use crate::grammar::{Origin, SymbolId};
use std::collections::BTreeMap;

/// The shape of `yylval`: a single type, or a struct with a field for each type.
pub enum Yylval {
    Plain(Option<TypeId>),
    /// For each token with a value, its field.
    Fields(BTreeMap<SymbolId, (String, TypeId)>),
}

impl Yylval {
    pub fn new(context: &Context<'_>, semantics: &Semantics) -> Yylval {
        let (grammar, types) = (context.grammar, &semantics.types);
        let typed =
            grammar.tokens().filter(|&token| grammar.symbols[token].origin != Origin::Predefined);
        let typed: Vec<(SymbolId, TypeId)> =
            typed.filter_map(|token| Some((token, types.of[token]?))).collect();
        let by_token =
            context.input.settings.value_type.as_ref().is_some_and(|kind| kind.text == "union");
        if types.union.is_none() && !by_token && typed.iter().all(|token| token.1 == typed[0].1) {
            return Yylval::Plain(typed.first().map(|token| token.1).or(types.universal));
        }
        let field = |token: SymbolId| match &types.tags[token] {
            Some(member) if types.union.is_some() => {
                Scope::with(&[]).claim(member.trim_start_matches("r#").to_owned())
            }
            _ => {
                let named = context.names.tokens.iter().find(|name| name.token == token);
                named.map_or(format!("char_{}", grammar.symbols[token].code), |name| {
                    name.variant.clone()
                })
            }
        };
        Yylval::Fields(typed.into_iter().map(|(token, id)| (token, (field(token), id))).collect())
    }

    /// Declares `YYSTYPE` unless the user has, and returns its name with generics.
    pub fn declare(&self, code: &mut Code, semantics: &Semantics) -> String {
        const DOC: &str = "/// A token's value, which `yylex` sets.";
        let names = &semantics.types.names;
        let generics = match self {
            _ if semantics.outline.has("YYSTYPE") => return "YYSTYPE".to_owned(),
            Yylval::Plain(id) => {
                let of_type = id.map_or("()", |id| &names[id]);
                let generics = semantics.generics.used_by([of_type]);
                emit!(code, "\n{DOC}\n{ALLOW}\npub type YYSTYPE{} = {of_type};", generics.apply());
                generics
            }
            Yylval::Fields(by_token) => {
                let fields: BTreeMap<&str, &str> = by_token
                    .values()
                    .map(|(name, id)| (name.as_str(), names[*id].as_str()))
                    .collect();
                let generics = semantics.generics.used_by(fields.values().copied());
                emit!(
                    code,
                    "\n{DOC}\n{ALLOW}\n#[derive(Default)]\npub struct YYSTYPE{} {{",
                    generics.declare()
                );
                fields.iter().for_each(|(name, of_type)| {
                    emit!(code, "/// {}\npub {name}: {of_type},", doc_code(of_type))
                });
                emit!(code, "}}");
                generics
            }
        };
        format!("YYSTYPE{}", generics.apply())
    }

    /// Where `yylex` leaves the token's value.
    pub fn place(&self, token: SymbolId) -> String {
        match self {
            Yylval::Plain(_) => "self.yylval".to_owned(),
            Yylval::Fields(by_token) => format!("self.yylval.{}", by_token[&token].0),
        }
    }

    /// As in C, a value that is `Copy` stays in `yylval` for the next token. Others are moved out.
    pub fn take(&self, semantics: &Semantics, token: SymbolId) -> String {
        let place = self.place(token);
        let name = semantics.types.name(token);
        if semantics.types.of[token].is_some_and(|id| semantics.types.is_plain(id)) {
            place
        } else {
            format!("yyrt::type_pair::<{name}, {name}>().copy_or_take(&mut {place})")
        }
    }
}

/// `YYSTYPE<'a>`
pub fn yystype(context: &Context<'_>, semantics: &Semantics) -> String {
    Yylval::new(context, semantics).declare(&mut Code::default(), semantics)
}
