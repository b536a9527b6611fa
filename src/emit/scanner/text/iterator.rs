//! Writes `Scanner`, an iterator over the tokens of a text. It is for users who want the tokens
//! without the parser, or want to change them before parsing.

use super::{blocks, describe, next_rule};
use crate::emit::scanner::lifetime::TextLifetime;
use crate::emit::writer::{ALLOW, Code, emit, joined};
use crate::emit::{Context, rust_interface, tokens};
use crate::grammar::SymbolId;
use crate::scanner::{Outcome, TextScanner};

pub fn write(code: &mut Code, context: &Context<'_>, text: &TextScanner, lifetime: &TextLifetime) {
    let [scanner, error] = ["Scanner", "ScanError"].map(|name| context.names.public(name));
    let generics = context.input.semantics.map(|one| one.generics.clone()).unwrap_or_default();
    let (declare, apply) = (lifetime.declare_before(&generics), lifetime.apply_before(&generics));
    let (token, name) = (tokens::token_type(context), &lifetime.name);
    let declarations =
        joined(rust_interface::new_session(context).0.iter().map(|one| format!(", {one}")), "");
    let (params_type, params) = match context.input.semantics {
        Some(_) => (rust_interface::params_type(context), rust_interface::new_params(context)),
        None => ("()".to_owned(), "()".to_owned()),
    };
    emit!(
        code,
        "
        {ALLOW}
        pub use self::yyrt::ScanError as {error};

        /// The tokens of a text, each with its span. A `%contextual` keyword is always a keyword here.
        {ALLOW}
        pub struct {scanner}{declare} {{
            input: yyrt::TokenInput<{name}>,
            params: {params_type},
            generics: {},
        }}

        {ALLOW}
        impl{declare} {scanner}{apply} {{
            /// A scanner at the start of a text.
            pub fn new(yytext: &{name} str{declarations}) -> Self {{
                Self {{ input: yyrt::text_input(yytext), params: {params}, generics: yyrt::PhantomData }}
            }}

            #[inline(always)]
            fn token(&mut self) -> yyrt::Scanned<{token}> {{
                let yyinput = &mut self.input;
                loop {{
                    yypeek(yyinput);
                    let yyrule = {{
                        {}
                    }};
                    return yyrt::Ok(yyrt::Some(match yyrule {{
                        0 => return yyrt::Ok(yyrt::None),",
        generics.phantom(),
        next_rule(text, "yyinput"),
    );
    const NO_TOKEN: &str = "return yyrt::Err(yyrt::unexpected_text(yyinput.text()))";
    for (number, rule_action) in
        text.rule_actions.iter().enumerate().take(text.scanner.default_rule()).skip(1)
    {
        let mut value = blocks::value(context, number, rule_action, "self");
        let result = match rule_action.outcome {
            Outcome::Token(token) => construct(context, token, &mut value),
            Outcome::Skip(_) => Some("continue".to_owned()),
            Outcome::Character | Outcome::Unknown => None,
        };
        let result = result.as_deref().unwrap_or(NO_TOKEN);
        emit!(code, "// {}", describe(context, text, number));
        match value {
            Some(value) => emit!(code, "{number} => {{\nlet _ = {value};\n{result}\n}}"),
            None => emit!(code, "{number} => {result},"),
        }
    }
    emit!(
        code,
        "_ => {NO_TOKEN},
                    }}));
                }}
            }}
        }}

        {ALLOW}
        impl{declare} yyrt::Iterator for {scanner}{apply} {{
            type Item = (yyrt::Result<{token}, {error}>, yyrt::Range<usize>);

            #[inline]
            fn next(&mut self) -> yyrt::Option<Self::Item> {{
                let yytoken = self.token().map_err({error}::from).transpose()?;
                yyrt::Some((yytoken, self.input.span()))
            }}
        }}"
    );
}

/// An expression for the token. It takes `value` if the token's variant has a field.
fn construct(context: &Context<'_>, token: SymbolId, value: &mut Option<String>) -> Option<String> {
    let (semantics, path) = (context.input.semantics, context.names.public("Token"));
    if let Some(character) = context.grammar.symbols[token].character {
        return Some(format!("{path}::Char({character:?})"));
    }
    let variant = &context.names.tokens.iter().find(|name| name.token == token)?.variant;
    Some(match value.take_if(|_| semantics.is_some_and(|one| one.types.of[token].is_some())) {
        Some(value) => format!("{path}::{variant}({value})"),
        None => format!("{path}::{variant}"),
    })
}
