//! How a token becomes the number and the value that an engine takes.

use std::collections::BTreeMap;

use super::own_enum;
use crate::analysis::TypeId;
use crate::emit::names::TokenName;
use crate::emit::switch::{Arm, MOST_COMPARED, switch};
use crate::emit::text::{Code, comment, emit};
use crate::emit::{Context, lr};
use crate::grammar::SymbolId;
use crate::machine::Machine;

/// A `match` with an arm for each token would be a jump that is hard to predict, so numbers are
/// looked up. Where the arms only count the variants, rustc reads the discriminant instead.
pub fn write(code: &mut Code, context: &Context<'_>, variants: &[&TokenName]) {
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
    let runs_by_tables = lr::runs_by_tables(context);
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
