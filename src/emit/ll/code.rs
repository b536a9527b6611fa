//! Writes a recursive-descent parser, with a function for each procedure of the rewritten grammar.

use std::collections::BTreeMap;

use super::function::{Function, Shared};
use super::{in_words, tables};
use crate::emit::Context;
use crate::emit::names::{Scope, from_string, sanitized};
use crate::emit::writer::{ALLOW, Code, comment, emit};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::ll::{Layout, Part, PartId, Rewritten, Role};

pub fn write(code: &mut Code, context: &Context<'_>, rewritten: &Rewritten, layout: &Layout) {
    let grammar = context.grammar;
    let mut scope = Scope::with(&[]);
    let is_function = |part: &Part| {
        matches!(part.role, Role::Entry(_)) && part.symbol != grammar.rules[RuleId(0)].lhs
    };
    let entries = rewritten.parts.enumerated().filter(|(_, part)| is_function(part));
    let names: BTreeMap<PartId, String> =
        entries.map(|(id, part)| (id, scope.claim(function_name(grammar, part)))).collect();
    let tokens = token_names(code, context);
    let shared = Shared { context, layout, names: &names, tokens: &tokens };

    let (generics, actions) = context.generic_actions();
    emit!(code, "\n{ALLOW}\nimpl YYProcedures {{");
    for (&entry, name) in &names {
        let part = &rewritten.parts[entry];
        grammar.rules_of[part.symbol]
            .iter()
            .for_each(|&rule| emit!(code, "// {}", comment(&grammar.show_rule(rule))));
        if let Role::Entry(limits) = &part.role {
            for (what, tokens) in [
                ("Ends before", &limits.declined),
                ("Fails on", &limits.forbidden),
                ("May end before", &limits.contested),
            ] {
                if !tokens.is_empty() {
                    emit!(code, "// {what} {}", comment(&grammar.spell(tokens)));
                }
            }
        }
        let generics = generics.declare_with(&[&format!("YYLexer: yyrt::Lexer<{actions}>")]);
        emit!(
            code,
            "fn {name}{generics}(mut yy: yyrt::Descent<'_, Self, {actions}, YYLexer>) -> yyrt::Result<(), yyrt::Stop> {{"
        );
        Function::new(&shared, rewritten, entry).write(code);
        emit!(code, "}}\n");
    }
    emit!(code, "}}");

    let descend = |code: &mut Code| {
        emit!(code, "match yyposition {{");
        names.iter().for_each(|(&entry, name)| {
            emit!(code, "{} => yyrt::Some(Self::{name}(yy)),", layout.positions[entry].0)
        });
        emit!(code, "_ => yyrt::None,\n}}");
    };
    tables::write(code, context, &layout.program(), Some(&descend));
}

fn function_name(grammar: &Grammar, part: &Part) -> String {
    match part.number {
        0 => in_words(grammar, part.symbol),
        number => format!("{}_{number}", in_words(grammar, part.symbol)),
    }
}

fn token_names(code: &mut Code, context: &Context<'_>) -> IndexVec<SymbolId, String> {
    let (grammar, mut scope) = (context.grammar, Scope::with(&[]));
    let name = |token: SymbolId| {
        let symbol = &grammar.symbols[token];
        let named = context
            .names
            .tokens
            .iter()
            .find(|name| name.token == token)
            .map(|name| name.variant.trim_start_matches("r#").to_owned());
        scope.claim(match symbol.character {
            Some('\n') => "NEWLINE".to_owned(),
            Some(character) => from_string(&character.to_string()),
            None => named
                .unwrap_or_else(|| sanitized(symbol.name.trim_start_matches('$')).to_uppercase()),
        })
    };
    let names: IndexVec<SymbolId, String> = grammar.tokens().map(name).collect();
    emit!(code, "\n{ALLOW}\nmod yytoken {{");
    names.enumerated().for_each(|(token, name)| emit!(code, "pub const {name}: usize = {token};"));
    emit!(code, "}}");
    names.iter().map(|name| format!("yytoken::{name}")).collect()
}
