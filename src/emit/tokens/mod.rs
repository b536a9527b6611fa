//! Writes the tokens of the Rust interface: their type, their names and their numbers.

mod classify;
mod declaration;

pub use classify::{compares_characters, fields};
pub use declaration::write as declare;

use super::Context;
use super::names::TokenName;
use super::writer::{Code, emit};
use crate::analysis::Generics;
use crate::grammar::SymbolId;

pub fn write(code: &mut Code, context: &Context<'_>) {
    if user_token_enum(context).is_none() {
        declaration::write(code, context);
    }
    let grammar = context.grammar;
    let count =
        if context.traces || context.machine.forks().is_some() || context.input.semantics.is_none()
        {
            grammar.useful_symbol_count
        } else {
            grammar.token_count
        };
    let names = grammar.symbols.iter().take(count).map(|symbol| format!("{:?}", symbol.name));
    code.enclosed("\nconst YYNAMES: &[&str] = &[", names, "];");

    // The user's enum need not have the tokens that only give a precedence.
    let is_variant =
        |name: &&TokenName| user_token_enum(context).is_none() || grammar.uses(name.token);
    let variants: Vec<&TokenName> = context.names.tokens.iter().filter(is_variant).collect();
    let ascii = grammar.tokens().filter_map(|token| {
        let character = grammar.symbols[token].character.filter(char::is_ascii)?;
        Some((variants.len() + 1 + character as usize, token))
    });
    let named = variants.iter().map(|name| name.token).chain([SymbolId::UNDEFINED]).enumerate();
    match classify::compares_characters(context) {
        true => number_table(code, ("YYKEYS", "each variant"), named),
        false => number_table(
            code,
            ("YYKEYS", "each variant, and then each ASCII character"),
            named.chain(ascii),
        ),
    }

    let actions = &context.actions;
    emit!(code, "\nstruct YYTokens;");
    let code = code.private_impls();
    emit!(code, "\nimpl{} yyrt::Tokens<{actions}> for YYTokens {{", context.generics.0);
    emit!(code, "type Token = {};", token_type(context));
    emit!(
        code,
        "\n#[inline] fn classify(yytoken: Self::Token) -> (usize, <{actions} as yyrt::Actions>::Value) {{"
    );
    classify::write(code, context, &variants);
    emit!(code, "}}\n}}");
}

fn user_token_enum<'c>(context: &'c Context<'_>) -> Option<&'c str> {
    context.input.semantics?.types.token_enum.as_deref()
}

/// `Token<'input>`
pub fn token_type(context: &Context<'_>) -> String {
    user_token_enum(context)
        .map_or_else(|| context.names.public("Token") + &generics(context).apply(), str::to_owned)
}

fn payload<'c>(context: &'c Context<'_>, token: SymbolId) -> Option<&'c str> {
    let types = &context.input.semantics?.types;
    types.of[token].filter(|_| token != SymbolId::END).map(|id| types.names[id].as_str())
}

fn payloads<'c>(context: &'c Context<'_>) -> Vec<&'c str> {
    let mut payloads: Vec<&str> =
        context.names.tokens.iter().filter_map(|name| payload(context, name.token)).collect();
    payloads.sort_unstable();
    payloads.dedup();
    payloads
}

fn generics(context: &Context<'_>) -> Generics {
    context
        .input
        .semantics
        .map(|semantics| semantics.generics.used_by(payloads(context)))
        .unwrap_or_default()
}

/// Writes a table from small keys to tokens. A `match` would be a branch that is hard to predict.
pub fn number_table(
    code: &mut Code,
    (name, keys): (&str, &str),
    tokens: impl Iterator<Item = (usize, SymbolId)>,
) {
    let mut table = Vec::new();
    for (key, token) in tokens {
        table.resize(table.len().max(key + 1), SymbolId::UNDEFINED);
        table[key] = token;
    }
    let width = if table.iter().all(|token| token.0 <= u16::MAX.into()) { "u16" } else { "u32" };
    emit!(code, "\n/// The parser's number for {keys}.\n#[allow(dead_code)]");
    code.enclosed(&format!("const {name}: &[{width}] = &["), table, "];");
}
