//! Writes the code that computes a token's value. Each pattern's block becomes a function, on the
//! same line as in the grammar.

use crate::analysis::Semantics;
use crate::emit::Context;
use crate::emit::params::lend_params;
use crate::emit::scanner::lifetime::TextLifetime;
use crate::emit::user_code::{self, Piece};
use crate::emit::writer::{Code, emit, joined};
use crate::grammar::SymbolId;
use crate::scanner::{Outcome, RuleAction, TextScanner};

pub fn pieces(context: &Context<'_>, semantics: &Semantics) -> Vec<Piece> {
    let Some(text) = context.input.text_scanner else { return Vec::new() };
    let lifetime = TextLifetime::of(context);
    let params = semantics.params.iter().filter(|param| param.of_parser);
    let params = joined(params.map(|param| format!(", {}: {}", param.name, param.of_type)), "");
    let piece = |(number, rule_action): (usize, &RuleAction)| {
        let block = rule_action.block.as_ref()?;
        let (of_type, title) = match rule_action.outcome {
            Outcome::Token(token) => (semantics.types.name(token), context.grammar.name(token)),
            _ => ("()", "%skip"),
        };
        let text = format!(
            "#[inline] fn pattern_{number}{}(yyinput: &mut yyrt::TokenInput<{}>{params}) \
            -> yyrt::Result<{of_type}, yyrt::TokenFailure> \
            {{ let yytext = yyinput.text(); let yyval: {of_type} = {{{}}}; yyrt::Ok(yyval) }}",
            lifetime.declare_alone(),
            lifetime.name,
            block.text,
        );
        Some(Piece { offset: block.span.start, text, title: Some(title.to_owned()) })
    };
    text.rule_actions.iter().enumerate().filter_map(piece).collect()
}

/// When actions are dropped, the blocks that read more input must still be written, since they are
/// part of the scanner.
pub fn write_for_trees(code: &mut Code, context: &Context<'_>, text: &TextScanner) {
    let rule_actions =
        text.rule_actions.iter().enumerate().filter(|_| context.input.semantics.is_none());
    for (number, block) in
        rule_actions.filter_map(|(number, one)| Some((number, one.block.as_ref()?)))
    {
        emit!(code, "\n{}", user_code::ALLOW);
        emit!(
            code,
            "fn yypattern_{number}(yyinput: &mut yyrt::TokenInput<'_>) -> yyrt::Result<(), yyrt::TokenFailure> {{"
        );
        emit!(code, "let yytext = yyinput.text();");
        code.verbatim(&format!("    let _ = {{{}}};\n", block.text));
        emit!(code, "yyrt::Ok(())\n}}");
    }
}

/// An expression for the value of a match, if one has to be computed. `holder` owns the parameters.
pub fn value(
    context: &Context<'_>,
    number: usize,
    rule_action: &RuleAction,
    holder: &str,
) -> Option<String> {
    let Some(semantics) = context.input.semantics else {
        return rule_action.block.as_ref().map(|_| format!("yypattern_{number}(yyinput)?"));
    };
    if rule_action.block.is_some() {
        let params =
            joined(lend_params(semantics, holder).iter().map(|one| format!(", {one}")), "");
        return Some(format!("<{}>::pattern_{number}(yyinput{params})?", context.actions));
    }
    let Outcome::Token(token) = rule_action.outcome else { return None };
    if token == SymbolId::END || token == SymbolId::UNDEFINED {
        return None;
    }
    let (symbol, of_type) = (&context.grammar.symbols[token], semantics.types.name(token));
    let says_nothing = rule_action.is_spelling || semantics.stack_of(token).is_none();
    match semantics.types.of[token] {
        None => None,
        // The token has a type only because all symbols share one, so its text need not parse as
        // that type.
        Some(_) if says_nothing && symbol.tag.is_none() => {
            symbol.character.is_none().then(|| format!("<{of_type} as yyrt::Default>::default()"))
        }
        Some(_) => Some(format!("yyrt::value_of::<{of_type}>().of_text(yyinput.text())?")),
    }
}
