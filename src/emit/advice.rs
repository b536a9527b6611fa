//! What a parser needs to repair its input, and to show the grammar's own messages.

use std::collections::BTreeMap;

use lalrgen_runtime::internal::{Description, NO_TOKEN, RepairTokens, Wording};

use super::Context;
use super::text::{ALLOW, Code, emit, pattern};
use crate::analysis::{Initial, Semantics, Use, Yield};
use crate::grammar::{RuleId, SymbolId};

pub fn write(code: &mut Code, context: &Context<'_>) {
    context.input.advice.with_wording(context.grammar, |all| wording(code, &all));
    if !context.input.advice.repairs {
        return;
    }
    emit!(code, "\n{ALLOW}\npub use self::yyrt::Edit as {};", context.names.public("Edit"));
    repair_tokens(code, context.input.advice.repair_hints.tokens());
    if let Some(semantics) = context.input.semantics {
        emit!(
            code,
            "\n{ALLOW}\nimpl{} yyrt::RepairableActions for {} {{",
            context.generics.0,
            context.actions
        );
        symbols(code, context, semantics);
        rules(code, context, semantics);
        emit!(code, "}}");
    }
}

fn wording(code: &mut Code, wording: &Wording<'_>) {
    emit!(code, "\nconst YYWORDING: yyrt::Wording<'static> = yyrt::Wording {{\nnames: YYNAMES,");
    let aliases = wording.descriptive_aliases.iter().map(|alias| format!("{alias:?}"));
    code.field("descriptive_aliases", aliases);
    code.field("messages", wording.messages.iter().map(|message| format!("{message:?}")));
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
    let (mut needy, mut placeholders) = (Vec::new(), Vec::new());
    for symbol in context.grammar.symbols.ids() {
        let Some(stack) = semantics.stack_of(symbol) else { continue };
        match placeholder(context, semantics, symbol) {
            Some(value) => {
                placeholders.push(format!("{symbol} => self.stack_{stack}.push({value}),"))
            }
            None => needy.push(symbol.0),
        }
    }
    emit!(code, "fn needs_value(yysymbol: usize) -> bool {{\n{}\n}}", is_among("yysymbol", needy));
    emit!(code, "\nfn fill_in_value(&mut self, yysymbol: usize) {{\nmatch yysymbol {{");
    placeholders.iter().for_each(|arm| emit!(code, "{arm}"));
    emit!(code, "_ => {{}}\n}}\n}}");
}

/// A value that says that there is none, or the one that the symbol always has.
fn placeholder(context: &Context<'_>, semantics: &Semantics, symbol: SymbolId) -> Option<String> {
    let of_type = semantics.types.name(symbol);
    let path = of_type.split_once('<').map_or("", |(path, _)| path.trim().trim_start_matches("::"));
    match (path, context.grammar.symbols[symbol].character) {
        ("Option" | "std::option::Option" | "core::option::Option", _) => {
            Some("yyrt::None".to_owned())
        }
        // Only `yylex` can give a character any other value.
        (_, Some(_)) if context.yylex.is_some() => None,
        (_, Some(character)) if of_type == "char" => Some(format!("{character:?}")),
        (_, Some(_)) => Some("yyrt::Default::default()".to_owned()),
        (_, None) => None,
    }
}

fn rules(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let grammar = context.grammar;
    let mut by_reach: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
    for (id, rule) in grammar.own_rules() {
        let reach =
            grammar.visible_symbols(id).len() - rule.rhs.len() + semantics.contexts[id].len();
        if reach > 0 {
            by_reach.entry(reach).or_default().push(id.0);
        }
    }
    emit!(code, "\nfn reach_below(yyrule: usize) -> usize {{\nmatch yyrule {{");
    by_reach.into_iter().for_each(|(reach, rules)| emit!(code, "{} => {reach},", pattern(rules)));
    emit!(code, "_ => 0,\n}}\n}}");

    let passes_first = |&id: &RuleId| {
        matches!(semantics.yields[id], Yield::Result(Initial::First | Initial::CopyOfFirst))
            && semantics.actions[id]
                .iter()
                .all(|action| !action.has(Use::Result) && !action.has(Use::Value(1)))
    };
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
