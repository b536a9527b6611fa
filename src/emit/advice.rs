//! Writes the data that a parser needs for error messages and for repairing its input.

use std::collections::BTreeMap;

use lalrgen_runtime::internal::{Description, NO_TOKEN, RepairTokens, Wording};

use super::Context;
use super::parts::Part;
use super::values::blank_value;
use super::writer::{ALLOW, Code, emit, pattern};
use crate::analysis::{Likeness, Semantics, TypeId};
use crate::grammar::RuleId;

pub fn write(code: &mut Code, context: &Context<'_>) {
    context.input.advice.with_wording(context.grammar, |all| wording(code, context, &all));
    if context.input.is_resilient() {
        return repair_tokens(code, context.input.advice.repair_hints.tokens());
    }
    if !context.input.advice.repairs {
        return;
    }
    emit!(code, "\n{ALLOW}\npub use self::yyrt::Edit as {};", context.names.public("Edit"));
    repair_tokens(code, context.input.advice.repair_hints.tokens());
    if let Some(semantics) = context.input.semantics {
        let code = code.private_impls();
        emit!(
            code,
            "\nimpl{} yyrt::RepairableActions for {} {{",
            context.generics.0,
            context.actions
        );
        symbols(code, context, semantics);
        rules(code, context, semantics);
        emit!(code, "}}");
    }
}

fn wording(code: &mut Code, context: &Context<'_>, wording: &Wording<'_>) {
    let opener = "\nconst YYWORDING: yyrt::Wording<'static> = yyrt::Wording {";
    if ![Part::ErrorDetails, Part::Messages].into_iter().any(|part| context.has(part)) {
        return emit!(code, "{opener} names: YYNAMES }};");
    }
    emit!(code, "{opener}\nnames: YYNAMES,");
    if context.has(Part::ErrorDetails) {
        let aliases = wording.descriptive_aliases.iter().map(|alias| format!("{alias:?}"));
        code.field("descriptive_aliases", aliases);
    }
    if context.has(Part::Messages) {
        code.field("messages", wording.messages.iter().map(|message| format!("{message:?}")));
    }
    if context.has(Part::Descriptions) {
        emit!(code, "descriptions: &[");
        for Description { text, first, contexts, begins_with } in wording.descriptions {
            emit!(code, "yyrt::Description {{\ntext: {text:?},");
            code.field("first", *first);
            code.field("contexts", *contexts);
            code.field("begins_with", *begins_with);
            emit!(code, "}},");
        }
        emit!(code, "],");
        code.field("nullable", wording.nullable);
    }
    emit!(code, "}};");
}

fn repair_tokens(code: &mut Code, tokens: RepairTokens<'_>) {
    emit!(code, "\nconst YYREPAIR: yyrt::RepairTokens<'static> = yyrt::RepairTokens {{");
    code.field("valued", tokens.valued);
    code.field("avoided", tokens.avoided);
    code.field("mentions", tokens.mentions);
    match tokens.line_end {
        NO_TOKEN => emit!(code, "line_end: yyrt::NO_TOKEN,"),
        token => emit!(code, "line_end: {token},"),
    }
    emit!(code, "}};");
}

fn symbols(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let (grammar, types) = (context.grammar, &semantics.types);
    let (mut need_values, mut placeholders) = (Vec::new(), Vec::new());
    // The symbols whose type may be an alias of an `Option`, by type. Only rustc can tell.
    let mut unsure: BTreeMap<TypeId, Vec<u32>> = BTreeMap::new();
    for symbol in grammar.tokens().chain(grammar.nonterminals()) {
        let Some(stack) = semantics.stack_of(symbol) else { continue };
        // A character token has a fixed value, unless `yylex` sets it.
        let character = grammar.symbols[symbol].character.filter(|_| context.yylex.is_none());
        let value = match (types.is(stack, "Option"), character) {
            (Likeness::Same, _) => "yyrt::None".to_owned(),
            (_, Some(_)) => blank_value(semantics, stack, character),
            (Likeness::Unknown, None) => {
                unsure.entry(stack).or_default().push(symbol.0);
                continue;
            }
            (Likeness::Different, None) => {
                need_values.push(symbol.0);
                continue;
            }
        };
        placeholders.push(format!("{symbol} => self.stack_{stack}.push({value}),"));
    }
    emit!(code, "fn needs_value(yysymbol: usize) -> bool {{\nmatch yysymbol {{");
    for (stack, symbols) in unsure {
        let (name, symbols) = (&types.names[stack], pattern(symbols));
        let none = format!("yyrt::type_pair::<{name}, {name}>().none_if_option()");
        emit!(code, "{symbols} => {none}.is_none(),");
        placeholders.push(format!("{symbols} => self.stack_{stack}.extend({none}),"));
    }
    emit!(code, "_ => {},\n}}\n}}", is_among("yysymbol", need_values));
    emit!(code, "\nfn fill_in_value(&mut self, yysymbol: usize) {{\nmatch yysymbol {{");
    placeholders.iter().for_each(|arm| emit!(code, "{arm}"));
    emit!(code, "_ => {{}}\n}}\n}}");
}

fn rules(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let grammar = context.grammar;
    let mut by_reach: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
    for (id, rule) in grammar.own_rules() {
        let reach = grammar.visible_symbols(id).len() - rule.rhs.len()
            + semantics.contexts[grammar.as_written(id)].len();
        if reach > 0 {
            by_reach.entry(reach).or_default().push(id.0);
        }
    }
    emit!(code, "\nfn reach_below(yyrule: usize) -> usize {{\nmatch yyrule {{");
    by_reach.into_iter().for_each(|(reach, rules)| emit!(code, "{} => {reach},", pattern(rules)));
    emit!(code, "_ => 0,\n}}\n}}");

    let passes_first = |&id: &RuleId| semantics.passes_first(grammar, id);
    let passing = grammar.own_rules().map(|(id, _)| id).filter(passes_first).map(|id| id.0);
    emit!(
        code,
        "\nfn passes_first(yyrule: usize) -> bool {{\n{}\n}}",
        is_among("yyrule", passing.collect())
    );
}

fn is_among(variable: &str, numbers: Vec<u32>) -> String {
    if numbers.is_empty() {
        "false".to_owned()
    } else {
        format!("yyrt::matches!({variable}, {})", pattern(numbers))
    }
}
