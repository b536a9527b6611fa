//! Checks that each `$` reference in an action has a type, and that any tag on it agrees.

use super::shape::Likeness;
use super::{Input, Routine, Types, Use};
use crate::diagnostics::Diagnostics;
use crate::grammar::routine::Mention;
use crate::grammar::{Grammar, Origin, RuleId, SymbolId};

impl Types {
    pub(super) fn check_reference(
        &mut self,
        input: &Input<'_>,
        rule: RuleId,
        routine: &Routine,
        mention: &Mention,
        diagnostics: &mut Diagnostics,
    ) {
        let grammar = input.grammar;
        let (span, written) = (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
        let wanted = mention.tag.as_ref().map(|tag| self.of_tag(input, tag, span, diagnostics));
        for symbol in symbols_of(grammar, rule, mention) {
            let name = grammar.name(symbol);
            match (self.of[symbol], wanted) {
                // The cause is that the symbol has no rules, which has already been reported.
                (None, _)
                    if !grammar.is_token(symbol)
                        && grammar.rules_of[symbol].is_empty()
                        && diagnostics.check().is_err() => {}
                (None, _) => {
                    let message = format!("`{written}` has no value, since `{name}` has no type");
                    diagnostics.error(span, message).help(how_to_type(grammar, symbol));
                }
                (Some(actual), Some(wanted))
                    if self.compare(actual, wanted) == Likeness::Different =>
                {
                    let (actual, wanted) = (self.show(actual), self.show(wanted));
                    diagnostics.error(
                        span,
                        format!("`{written}` reads `{name}` as {wanted}, but its type is {actual}"),
                    );
                }
                (Some(actual), Some(wanted)) => self.assume_same(actual, wanted, span),
                (Some(_), None) => {}
            }
        }
    }
}

fn how_to_type(grammar: &Grammar, symbol: SymbolId) -> String {
    // A declaration names a token by its identifier, not by its alias.
    let name = grammar.symbols[symbol].identifier.as_deref().unwrap_or(grammar.name(symbol));
    match &grammar.symbols[symbol].origin {
        _ if symbol == SymbolId::ERROR => "`error` has no value; use `yysyntax_error`".to_owned(),
        Origin::MidRule | Origin::Shorthand => {
            "put a `<type>` right before its opening bracket".to_owned()
        }
        Origin::Instance(_) => {
            format!("declare `%type <...> {}`", name.split('(').next().unwrap_or(name))
        }
        _ if grammar.is_token(symbol) => format!("declare `%token <...> {name}`"),
        _ => format!("declare `%type <...> {name}`, or begin its rule with `{name} -> Type :`"),
    }
}

/// Every `$` and `@` reference in the actions, with its rule and its action.
pub fn mentions<'a>(
    input: &Input<'a>,
) -> impl Iterator<Item = (RuleId, &'a Routine, &'a Mention)> + use<'a> {
    let routines = input.actions.enumerated().filter_map(|(rule, one)| Some((rule, one.as_ref()?)));
    routines
        .flat_map(|(rule, routine)| routine.mentions.iter().map(move |one| (rule, routine, one)))
}

/// The symbols whose value a mention can mean: one, unless it reaches below its rule.
pub fn symbols_of(grammar: &Grammar, rule: RuleId, mention: &Mention) -> Vec<SymbolId> {
    match mention.what {
        Use::Result => vec![grammar.rules[rule].lhs],
        Use::Value(position @ 1..) => vec![grammar.visible_symbols(rule)[position as usize - 1]],
        Use::Value(position) => {
            grammar.symbols_below(rule, -position as usize).into_iter().flatten().collect()
        }
        _ => Vec::new(),
    }
}
