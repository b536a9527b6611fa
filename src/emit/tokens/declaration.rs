//! Writes the `Token` enum and its trait implementations.

use super::{generics, payload, payloads, token_type};
use crate::emit::Context;
use crate::emit::writer::{ALLOW, Code, doc_code, emit, joined};

pub fn write(code: &mut Code, context: &Context<'_>) {
    let is_plain = context.input.semantics.is_none_or(|semantics| {
        let mut types =
            context.names.tokens.iter().filter_map(|name| semantics.types.of[name.token]);
        types.all(|id| semantics.types.is_plain(id))
    });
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

/// Values need not be `Clone`, `Copy`, `Debug` or `PartialEq`, but where they are, so is `Token`. The
/// `for<'yy>` keeps a bound that does not hold from being an error.
fn write_traits(code: &mut Code, context: &Context<'_>) {
    let named = context
        .names
        .tokens
        .iter()
        .map(|name| (name.variant.as_str(), payload(context, name.token).is_some()));
    let variants: Vec<(&str, bool)> = named.chain([("Char", true)]).collect();
    let opener = |name: &str| {
        let bounds =
            payloads(context).into_iter().map(|payload| format!("for<'yy> {payload}: {name}"));
        let (declare, token) = (generics(context).declare(), token_type(context));
        format!("\n{ALLOW}\nimpl{declare} {name} for {token} where {} {{", joined(bounds, ", "))
    };
    emit!(code, "{}}}", opener("yyrt::Copy"));
    let mut implement = |name: &str, head: &str, arm: fn(&str, bool) -> String, last: &str| {
        emit!(code, "{}\n{head} {{", opener(name));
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
