//! The `Token` enum, and how a token becomes the number and value that an engine takes.

use super::Context;
use super::names::TokenName;
use super::text::{ALLOW, Code, doc_code, emit, joined};
use crate::grammar::SymbolId;
use crate::semantics::{Generics, is_copy};

pub fn write(code: &mut Code, context: &Context<'_>) {
    if own_enum(context).is_none() {
        write_enum(code, context);
    }
    let grammar = context.grammar;
    let count = if context.traces || context.input.semantics.is_none() {
        grammar.useful_symbol_count
    } else {
        grammar.token_count
    };
    emit!(code, "\nconst YYNAMES: &[&str] = &[");
    code.list(grammar.symbols.iter().take(count).map(|symbol| format!("{:?}", symbol.name)));
    emit!(code, "];");

    let ascii = grammar.tokens().filter_map(|token| {
        Some((grammar.symbols[token].character.filter(char::is_ascii)? as usize, token))
    });
    number_table(code, "YYCHARS", ascii);

    let actions = &context.actions;
    emit!(
        code,
        "\n{ALLOW}\nstruct YYTokens;\n\n{ALLOW}\nimpl{} yyrt::Tokens<{actions}> for YYTokens {{",
        context.generics.0
    );
    emit!(
        code,
        "type Token = {};\nconst NAMES: &'static [&'static str] = YYNAMES;",
        token_type(context)
    );
    emit!(
        code,
        "\n#[inline]\nfn classify(yytoken: Self::Token) -> (usize, <{actions} as yyrt::Actions>::Value) {{"
    );
    classify(code, context);
    emit!(code, "(yynumber, <{actions} as yyrt::Actions>::blank(yynumber))\n}}\n}}");
}

fn own_enum<'c>(context: &'c Context<'_>) -> Option<&'c str> {
    context.input.semantics?.types.token_enum.as_deref()
}

/// `Token<'input>`
pub fn token_type(context: &Context<'_>) -> String {
    own_enum(context)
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

fn write_enum(code: &mut Code, context: &Context<'_>) {
    let is_plain = payloads(context).into_iter().all(is_copy);
    emit!(code, "\n/// A token of the grammar.\n{ALLOW}");
    if is_plain {
        emit!(code, "#[derive(Clone, Copy, Debug, PartialEq)]");
    }
    emit!(code, "pub enum {}{} {{", context.names.public("Token"), generics(context).declare());
    for name in &context.names.tokens {
        let payload =
            payload(context, name.token).map_or(String::new(), |payload| format!("({payload})"));
        emit!(
            code,
            "/// {}\n{}{payload},",
            doc_code(context.grammar.name(name.token)),
            name.variant
        );
    }
    emit!(code, "/// A character token, such as `'+'`.\nChar(char),\n}}");
    if !is_plain {
        write_traits(code, context);
    }
}

/// Values need not be `Clone`, `Debug` or `PartialEq`, but where they are, so is `Token`. The
/// `for<'yy>` keeps a bound that does not hold from being an error.
fn write_traits(code: &mut Code, context: &Context<'_>) {
    let named = context
        .names
        .tokens
        .iter()
        .map(|name| (name.variant.as_str(), payload(context, name.token).is_some()));
    let variants: Vec<(&str, bool)> = named.chain([("Char", true)]).collect();
    let mut implement = |name: &str, head: &str, arm: fn(&str, bool) -> String, last: &str| {
        let bounds = joined(
            payloads(context).iter().map(|payload| format!("for<'yy> {payload}: {name}")),
            ", ",
        );
        emit!(
            code,
            "\n{ALLOW}\nimpl{} {name} for {} where {bounds} {{\n{head} {{",
            generics(context).declare(),
            token_type(context)
        );
        variants
            .iter()
            .for_each(|&(variant, has_value)| emit!(code, "{},", arm(variant, has_value)));
        emit!(code, "{last}}}\n}}\n}}");
    };
    let clone = |name: &str, has_value| match has_value {
        true => format!("Self::{name}(yy) => Self::{name}(Clone::clone(yy))"),
        false => format!("Self::{name} => Self::{name}"),
    };
    let debug = |name: &str, has_value| match (has_value, name.trim_start_matches("r#")) {
        (true, text) => {
            format!("Self::{name}(yy) => yyout.debug_tuple({text:?}).field(yy).finish()")
        }
        (false, text) => format!("Self::{name} => yyout.write_str({text:?})"),
    };
    let equal = |name: &str, has_value| match has_value {
        true => format!("(Self::{name}(yy1), Self::{name}(yy2)) => PartialEq::eq(yy1, yy2)"),
        false => format!("(Self::{name}, Self::{name}) => true"),
    };
    implement("Clone", "fn clone(&self) -> Self {\nmatch self", clone, "");
    implement(
        "yyrt::fmt::Debug",
        "fn fmt(&self, yyout: &mut yyrt::fmt::Formatter<'_>) -> yyrt::fmt::Result {\nmatch self",
        debug,
        "",
    );
    implement(
        "PartialEq",
        "fn eq(&self, yyother: &Self) -> bool {\nmatch (self, yyother)",
        equal,
        "_ => false,\n",
    );
}

/// Tokens with values are told apart first, so that the others need a look-up and no branch.
fn classify(code: &mut Code, context: &Context<'_>) {
    let grammar = context.grammar;
    let own = own_enum(context);
    let path = own.map_or_else(
        || context.names.public("Token"),
        |name| name.split('<').next().unwrap_or(name).to_owned(),
    );
    // The user's enum need not have the tokens that only give a precedence.
    let is_variant = |token: SymbolId| own.is_none() || grammar.uses(token);
    let stack_of = |token: SymbolId| {
        context.input.semantics?.stack_of(token).filter(|_| token != SymbolId::END)
    };
    let named = context.names.tokens.iter().filter(|name| is_variant(name.token));

    emit!(code, "let yytoken = match yytoken {{");
    for TokenName { token, variant, .. } in named.clone() {
        if let Some(stack) = stack_of(*token) {
            emit!(
                code,
                "{path}::{variant}(yyval) => return ({token}, YYValue::For{stack}(yyval)),"
            );
        }
    }
    emit!(code, "yytoken => yytoken,\n}};\nlet yynumber = match yytoken {{");
    for TokenName { token, variant, .. } in named.filter(|name| stack_of(name.token).is_none()) {
        // A binding spares the user's enum a warning that its field is never read.
        let fields = if own.is_some() && context.grammar.symbols[*token].tag.is_some() {
            "(_yyval)"
        } else {
            " { .. }"
        };
        emit!(code, "{path}::{variant}{fields} => {token},");
    }
    let characters =
        grammar.tokens().filter_map(|token| Some((token, grammar.symbols[token].character?)));
    if own.is_none() || characters.clone().any(|(token, _)| is_variant(token)) {
        for (token, character) in characters.filter(|token| !token.1.is_ascii()) {
            emit!(code, "{path}::Char({character:?}) => {token},");
        }
        emit!(code, "{path}::Char(yychar) => yyrt::look_up(YYCHARS, yychar as usize),");
    }
    emit!(code, "_ => yyrt::UNDEFINED,\n}};");
}

/// The token for each of some small keys. A `match` would be a branch that is hard to predict.
pub fn number_table(code: &mut Code, name: &str, tokens: impl Iterator<Item = (usize, SymbolId)>) {
    let mut table = Vec::new();
    for (key, token) in tokens {
        table.resize(table.len().max(key + 1), SymbolId::UNDEFINED);
        table[key] = token;
    }
    let width = if table.iter().all(|token| token.0 <= u16::MAX.into()) { "u16" } else { "u32" };
    emit!(code, "\n#[allow(dead_code)]\nconst {name}: &[{width}] = &[");
    code.list(table);
    emit!(code, "];");
}
