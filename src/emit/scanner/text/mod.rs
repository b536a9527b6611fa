//! Writes a scanner that reads a string in place, as the type `YYTextRules`.

mod blocks;
mod first_bytes;
mod iterator;

pub use blocks::{pieces, value};

use super::lifetime::TextLifetime;
use super::tables;
use crate::emit::writer::{ALLOW, Code, comment, emit, joined};
use crate::emit::{Context, lr};
use crate::grammar::SymbolId;
use crate::machine::Machine;
use crate::scanner::{Conditions, Outcome, RuleAction, TextScanner};

/// The scanner is inlined at each place where the parser reads a token, if all copies together have
/// at most this many states.
const MOST_INLINED_STATES: usize = 600;

pub fn write(code: &mut Code, context: &Context<'_>, text: &TextScanner) {
    tables::write(code, &text.scanner);
    let lifetime = TextLifetime::of(context);
    let (generics, actions) = context.generic_actions();
    let (declare, name) = (lifetime.declare_before(&generics), &lifetime.name);
    let state = if text.conditions == Conditions::Steps { "(yyrt::StepState)" } else { "" };
    emit!(
        code,
        "
        {ALLOW}
        #[derive(Default)]
        struct YYTextRules{state};

        {ALLOW}
        impl{declare} yyrt::TextRules<{name}, {actions}> for YYTextRules {{
            const IS_INLINED: bool = {};

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next_rule(&mut self, yyinput: &mut yyrt::TokenInput<{name}>) -> usize {{
                {}
            }}

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn token(&mut self, yyrule: usize, yyinput: &mut yyrt::TokenInput<{name}>, yy: &mut {actions}, yyvalue: &mut <{actions} as yyrt::Actions>::Value) -> yyrt::Scanned<usize> {{
                yyrt::Ok(yyrt::Some(match yyrule {{",
        is_inlined(context, text),
        next_rule(text, "yyinput"),
    );
    for (number, rule_action) in text.rule_actions.iter().enumerate() {
        let case =
            if number == text.scanner.default_rule() { "_".to_owned() } else { number.to_string() };
        emit!(code, "// {}", describe(context, text, number));
        emit!(code, "{case} => {},", arm(context, text, number, rule_action));
    }
    emit!(code, "}}))\n}}");
    contextual(code, text);
    if !text.is_of_patterns() {
        return emit!(code, "}}");
    }
    emit!(
        code,
        "
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn peek(&self, yyinput: &mut yyrt::TokenInput<{name}>) -> yyrt::Option<usize> {{
            yypeek(yyinput)
        }}
        }}"
    );
    first_bytes::write(code, context, text);
    blocks::write_for_trees(code, context, text);
    let has_own_tokens = context.input.semantics.is_some_and(|one| one.types.token_enum.is_some());
    if !has_own_tokens {
        iterator::write(code, context, text, &lifetime);
    }
}

fn is_inlined(context: &Context<'_>, text: &TextScanner) -> bool {
    let Machine::Lr { table, .. } = context.machine else { return false };
    let follows_a_token = table.rows.iter().flat_map(|row| &row.shifts).map(|shift| shift.target);
    let places = match lr::runs_by_tables(context) {
        true => 1,
        false => follows_a_token.collect::<std::collections::BTreeSet<_>>().len(),
    };
    // The runtime reads too, off the fast path.
    (places + 2) * text.scanner.dfa.accepts.len() <= MOST_INLINED_STATES
}

pub fn next_rule(text: &TextScanner, input: &str) -> String {
    let matched = |condition: &str| format!("yyrt::match_text::<YYLexicon>({input}, {condition})");
    match text.conditions {
        Conditions::One => matched("0"),
        Conditions::TextStart => format!(
            "let yycondition = usize::from(yyrt::is_at_text_start({input}));\n{}",
            matched("yycondition")
        ),
        Conditions::Steps => format!(
            "let yyrule = {};\nself.0.note_match(yyrule, {input}, <YYLexicon as yyrt::Matcher>::TABLES.end_rules)",
            matched("self.0.condition")
        ),
    }
}

/// Describes a rule, for the comment above its code.
fn describe(context: &Context<'_>, text: &TextScanner, number: usize) -> String {
    match text.rule_actions[number].outcome {
        _ if number == text.scanner.default_rule() => "Anything else".to_owned(),
        Outcome::Token(token) => comment(context.grammar.name(token)),
        _ => comment(&context.input.source.text[text.rule_actions[number].span.range()]),
    }
}

/// The body of a rule's match arm, which sets the token's value and returns its number.
fn arm(
    context: &Context<'_>,
    text: &TextScanner,
    number: usize,
    rule_action: &RuleAction,
) -> String {
    let mut value = blocks::value(context, number, rule_action, "yy");
    let result = match rule_action.outcome {
        Outcome::Skip(_) => "return yyrt::Ok(yyrt::None)".to_owned(),
        Outcome::Token(token) => {
            let stack = context.input.semantics.and_then(|semantics| semantics.stack_of(token));
            let stored = stack.map(|stack| match value.take() {
                Some(value) => format!("YYValue::For{stack}({value})"),
                None => format!("<{} as yyrt::Actions>::blank({token})", context.actions),
            });
            stored.map_or(token.to_string(), |one| {
                format!("{{\nyyrt::fill(yyvalue, {one});\n{token}\n}}")
            })
        }
        Outcome::Character => token_of_character(context),
        Outcome::Unknown => "return yyrt::Err(yyrt::UNKNOWN_ACTION.into())".to_owned(),
    };
    let steps =
        joined(rule_action.steps.iter().map(|step| format!("yyrt::ScanStep::{step:?}")), ", ");
    match (value, text.conditions) {
        (_, Conditions::Steps) if !steps.is_empty() => {
            format!("{{\nself.0.take_steps(&[{steps}], yyinput)?;\n{result}\n}}")
        }
        // A value that nothing reads can still fail.
        (Some(value), _) => format!("{{\nlet _ = {value};\n{result}\n}}"),
        (None, _) => result,
    }
}

fn token_of_character(context: &Context<'_>) -> String {
    let arm = |token: SymbolId| {
        let character = context.grammar.symbols[token].character?;
        Some(format!("yyrt::Some({character:?}) => {token},\n"))
    };
    let arms: String = context.grammar.tokens().filter_map(arm).collect();
    format!("match yyinput.text().chars().next() {{\n{arms}_ => yyrt::UNDEFINED,\n}}")
}

fn contextual(code: &mut Code, text: &TextScanner) {
    let arm = |(number, rule_action): (usize, &RuleAction)| match (
        &rule_action.outcome,
        rule_action.otherwise,
    ) {
        (Outcome::Token(token), Some(other)) => {
            Some(format!("{number} => yyrt::Some(({token}, {other})),\n"))
        }
        _ => None,
    };
    let arms: String = text.rule_actions.iter().enumerate().filter_map(arm).collect();
    if !arms.is_empty() {
        emit!(
            code,
            "
            const HAS_CONTEXTUAL: bool = true;

            #[inline(always)]
            fn contextual(&self, yyrule: usize) -> yyrt::Option<(usize, usize)> {{
                match yyrule {{
                    {arms}_ => yyrt::None,
                }}
            }}"
        );
    }
}
