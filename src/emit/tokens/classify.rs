//! Writes the code that converts a `Token` to the number and the value that an engine takes.

use std::collections::BTreeMap;

use super::user_token_enum;
use crate::analysis::{TypeId, Variant};
use crate::emit::names::TokenName;
use crate::emit::switch::{Arm, MOST_COMPARED, explanation, switch};
use crate::emit::writer::{Code, comment, emit, joined};
use crate::emit::{Context, lr};
use crate::grammar::SymbolId;
use crate::machine::Machine;

pub fn write(code: &mut Code, context: &Context<'_>, variants: &[&TokenName]) {
    let path = user_token_enum(context).map_or_else(
        || context.names.public("Token"),
        |name| name.split('<').next().unwrap_or(name).to_owned(),
    );
    let blank = format!("<{} as yyrt::Actions>::blank(yynumber)", context.actions);
    write_number(code, context, variants, &path, &blank);
    write_value(code, context, variants, &path, &blank);
}

/// Writes `let yynumber`. A `match` with an arm for each token would be a jump that is hard to
/// predict, even for three tokens, so numbers are looked up. Where the arms only count the variants,
/// rustc reads the discriminant instead.
fn write_number(
    code: &mut Code,
    context: &Context<'_>,
    variants: &[&TokenName],
    path: &str,
    blank: &str,
) {
    let (grammar, own) = (context.grammar, user_token_enum(context));
    let characters =
        grammar.tokens().filter_map(|token| Some((token, grammar.symbols[token].character?)));
    let has_char = own.is_none() || characters.clone().any(|(token, _)| grammar.uses(token));
    let pattern = |name: &TokenName| {
        let has_value = own.is_some() && grammar.symbols[name.token].tag.is_some();
        let fields = if has_value { fields(context, name.token).0 } else { " { .. }".to_owned() };
        format!("{path}::{}{fields}", name.variant)
    };
    // A parser whose states are code is about to branch on the token anyway, so it can do so here.
    // A table-driven parser cannot.
    let runs_by_tables = lr::runs_by_tables(context);
    let of_char =
        (has_char && !runs_by_tables).then(|| number_of_char(context, variants.len() + 1));
    let explanation = explanation(of_char.as_deref().unwrap_or_default());
    emit!(code, "{explanation}let yynumber = match yytoken {{");
    for (token, character) in characters.filter(|token| has_char && !token.1.is_ascii()) {
        emit!(code, "{path}::Char({character:?}) => {token},");
    }
    if let Some(number) = of_char {
        emit!(code, "{path}::Char(yychar) => {{\nlet yynumber = {number};");
        emit!(code, "return (yynumber, {blank});\n}}");
    }
    emit!(code, "_ => {{\nlet yykey: usize = match &yytoken {{");
    let rest = if own.is_some() { "_".to_owned() } else { format!("{path}::Char(_)") };
    let patterns = variants.iter().map(|name| pattern(name)).chain([rest]);
    code.list(patterns.enumerate().map(|(key, pattern)| format!("{pattern} => {key}")));
    emit!(code, "}};");
    if has_char && runs_by_tables {
        emit!(
            code,
            "let yykey = yykey + yyrt::key_of_char(match yytoken {{\n{path}::Char(yychar) => yyrt::Some(yychar),\n_ => yyrt::None,\n}});"
        );
    }
    emit!(code, "yyrt::look_up(YYKEYS, yykey)\n}}\n}};");
}

/// Writes the result: the number, and the token's value or else `blank`.
fn write_value(
    code: &mut Code,
    context: &Context<'_>,
    variants: &[&TokenName],
    path: &str,
    blank: &str,
) {
    emit!(code, "match yytoken {{");
    let valued = variants.iter().filter_map(|name| Some((name, stack_of(context, name.token)?)));
    let is_only = valued.clone().count() == 1;
    let mut arms: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (TokenName { token, variant, .. }, stack) in valued {
        let number = if is_only { token.to_string() } else { "yynumber".to_owned() };
        let (fields, value) = fields(context, *token);
        let pattern = format!("{path}::{variant}{fields}");
        let arm = format!("({number}, YYValue::For{stack}({value}))");
        // Patterns that share an arm must bind the same names, with the same types.
        match variant_of(context, *token) {
            Some(_) => emit!(code, "{pattern} => {arm},"),
            None => arms.entry(arm).or_default().push(pattern),
        }
    }
    for (arm, patterns) in arms {
        emit!(code, "{} => {arm},", patterns.join("\n| "));
    }
    emit!(code, "_ => (yynumber, {blank}),\n}}");
}

/// What follows a variant's name in a pattern, and the token's value then. All fields are bound,
/// which spares the user's enum a warning that one is never read.
pub fn fields(context: &Context<'_>, token: SymbolId) -> (String, String) {
    let Some(Variant { fields, value }) = variant_of(context, token) else {
        return ("(yyval)".to_owned(), "yyval".to_owned());
    };
    let bindings = fields.iter().enumerate().map(|(index, field)| format!("{field}: yy{index}"));
    let value = joined(value.iter().map(|index| format!("yy{index}")), ", ");
    (format!(" {{ {}, .. }}", joined(bindings, ", ")), format!("({value})"))
}

fn variant_of<'c>(context: &'c Context<'_>, token: SymbolId) -> Option<&'c Variant> {
    context.input.semantics?.types.variants.get(&token)
}

/// *Direct comparison.* If the states are code and there are few characters, they are compared
/// directly. The compiler merges these tests with each state's own, so no table lookup delays the
/// branch.
pub fn compares_characters(context: &Context<'_>) -> bool {
    let characters =
        context.grammar.tokens().filter_map(|token| context.grammar.symbols[token].character);
    matches!(context.machine, Machine::Lr { .. })
        && !lr::runs_by_tables(context)
        && characters.filter(char::is_ascii).count() <= MOST_COMPARED
}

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
    if compares_characters(context) {
        let arms: Vec<Arm> = grammar.tokens().filter_map(arm).collect();
        switch("yychar as u32", &arms, "yyrt::UNDEFINED;")
    } else {
        format!("yyrt::look_up(YYKEYS, {first_key} + yychar as usize)")
    }
}

fn stack_of(context: &Context<'_>, token: SymbolId) -> Option<TypeId> {
    context.input.semantics?.stack_of(token).filter(|_| token != SymbolId::END)
}
