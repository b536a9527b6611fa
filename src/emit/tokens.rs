//! The `Token` enum, and how a token becomes the number and value that an engine takes.

use std::collections::BTreeMap;

use super::names::TokenName;
use super::switch::{Arm, MOST_COMPARED, switch};
use super::text::{ALLOW, Code, comment, doc_code, emit, joined};
use super::{Context, lr_code};
use crate::grammar::SymbolId;
use crate::machine::Machine;
use crate::semantics::{Generics, TypeId, is_copy};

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

    // The user's enum need not have the tokens that only give a precedence.
    let is_variant = |name: &&TokenName| own_enum(context).is_none() || grammar.uses(name.token);
    let variants: Vec<&TokenName> = context.names.tokens.iter().filter(is_variant).collect();
    let ascii = grammar.tokens().filter_map(|token| {
        let character = grammar.symbols[token].character.filter(char::is_ascii)?;
        Some((variants.len() + 1 + character as usize, token))
    });
    let named = variants.iter().map(|name| name.token).chain([SymbolId::UNDEFINED]).enumerate();
    number_table(code, "YYKEYS", named.chain(ascii));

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
    classify(code, context, &variants);
    emit!(code, "}}\n}}");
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
        true => format!("Self::{name}(yy) => Self::{name}(yyrt::Clone::clone(yy))"),
        false => format!("Self::{name} => Self::{name}"),
    };
    let debug = |name: &str, has_value| match (has_value, name.trim_start_matches("r#")) {
        (true, text) => {
            format!("Self::{name}(yy) => yyformatter.debug_tuple({text:?}).field(yy).finish()")
        }
        (false, text) => format!("Self::{name} => yyformatter.write_str({text:?})"),
    };
    let equal = |name: &str, has_value| match has_value {
        true => format!("(Self::{name}(yy1), Self::{name}(yy2)) => yyrt::PartialEq::eq(yy1, yy2)"),
        false => format!("(Self::{name}, Self::{name}) => true"),
    };
    implement("yyrt::Clone", "fn clone(&self) -> Self {\nmatch self", clone, "");
    implement(
        "yyrt::fmt::Debug",
        "fn fmt(&self, yyformatter: &mut yyrt::fmt::Formatter<'_>) -> yyrt::fmt::Result {\nmatch self",
        debug,
        "",
    );
    implement(
        "yyrt::PartialEq",
        "fn eq(&self, yyother: &Self) -> bool {\nmatch (self, yyother)",
        equal,
        "_ => false,\n",
    );
}

/// A `match` with an arm for each token would be a jump that is hard to predict, so numbers are
/// looked up. Where the arms only count the variants, rustc reads the discriminant instead.
fn classify(code: &mut Code, context: &Context<'_>, variants: &[&TokenName]) {
    let grammar = context.grammar;
    let own = own_enum(context);
    let path = own.map_or_else(
        || context.names.public("Token"),
        |name| name.split('<').next().unwrap_or(name).to_owned(),
    );
    let characters =
        grammar.tokens().filter_map(|token| Some((token, grammar.symbols[token].character?)));
    let has_char = own.is_none() || characters.clone().any(|(token, _)| grammar.uses(token));

    let blank = format!("<{} as yyrt::Actions>::blank(yynumber)", context.actions);
    emit!(code, "let yynumber = match yytoken {{");
    for (token, character) in characters.filter(|token| has_char && !token.1.is_ascii()) {
        emit!(code, "{path}::Char({character:?}) => {token},");
    }
    // Code that is about to branch on the token loses nothing by doing so now. Tables would.
    let runs_by_tables =
        matches!(context.machine, Machine::Lr { table, .. } if !lr_code::is_chosen(context, table));
    if has_char && !runs_by_tables {
        let number = number_of_char(context, variants.len() + 1);
        emit!(code, "{path}::Char(yychar) => {{\nlet yynumber = {number};");
        emit!(code, "return (yynumber, {blank});\n}}");
    }
    emit!(code, "_ => {{\nlet yykey: usize = match &yytoken {{");
    for (index, TokenName { token, variant, .. }) in variants.iter().enumerate() {
        // A binding spares the user's enum a warning that its field is never read.
        let has_field = own.is_some() && grammar.symbols[*token].tag.is_some();
        emit!(
            code,
            "{path}::{variant}{} => {index},",
            if has_field { "(_yyval)" } else { " { .. }" }
        );
    }
    let rest = if own.is_some() { "_".to_owned() } else { format!("{path}::Char(_)") };
    emit!(code, "{rest} => {},\n}};", variants.len());
    if has_char && runs_by_tables {
        emit!(
            code,
            "let yykey = yykey + yyrt::key_of_char(match yytoken {{\n{path}::Char(yychar) => yyrt::Some(yychar),\n_ => yyrt::None,\n}});"
        );
    }
    emit!(code, "yyrt::look_up(YYKEYS, yykey)\n}}\n}};\nmatch yytoken {{");
    let valued = variants.iter().filter_map(|name| Some((name, stack_of(context, name.token)?)));
    let is_only = valued.clone().count() == 1;
    let mut arms: BTreeMap<(TypeId, String), Vec<String>> = BTreeMap::new();
    for (TokenName { token, variant, .. }, stack) in valued {
        let number = if is_only { token.to_string() } else { "yynumber".to_owned() };
        arms.entry((stack, number)).or_default().push(format!("{path}::{variant}(yyval)"));
    }
    for ((stack, number), patterns) in arms {
        emit!(code, "{} => ({number}, YYValue::For{stack}(yyval)),", patterns.join("\n| "));
    }
    emit!(code, "_ => (yynumber, {blank}),\n}}");
}

/// *Direct comparison.* Where the states are code and the characters few, the compiler joins these
/// tests with each state's own, and no look-up comes before a branch.
fn number_of_char(context: &Context<'_>, first_key: usize) -> String {
    let grammar = context.grammar;
    let arm = |token: SymbolId| {
        Some(Arm {
            remark: Some(comment(grammar.name(token))),
            numbers: vec![grammar.symbols[token].character.filter(char::is_ascii)?.into()],
            guard: None,
            body: format!("{token};"),
        })
    };
    let arms: Vec<Arm> = grammar.tokens().filter_map(arm).collect();
    if matches!(context.machine, Machine::Lr { .. }) && arms.len() <= MOST_COMPARED {
        switch("yychar as u32", &arms, "yyrt::UNDEFINED;")
    } else {
        format!("yyrt::look_up(YYKEYS, {first_key} + yychar as usize)")
    }
}

fn stack_of(context: &Context<'_>, token: SymbolId) -> Option<TypeId> {
    context.input.semantics?.stack_of(token).filter(|_| token != SymbolId::END)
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
