//! Writes `parse_str`, for a parser that has a scanner.

use super::Context;
use super::rust_interface::{new_session, params, recovering_driver};
use super::scanner::TextLifetime;
use super::scanner::lex::Locating;
use super::writer::{ALLOW, Code, emit, joined};

/// Writes the free function, which parses the first start symbol.
pub fn function(code: &mut Code, context: &Context<'_>) {
    let [name, parser, error] =
        ["parse_str", "Parser", "ParseError"].map(|name| context.names.public(name));
    let (semantics, start) = (context.input.semantics, context.grammar.starts[0].symbol);
    let value = semantics.map_or("Tree", |semantics| semantics.types.name(start));
    let generics = semantics.map(|semantics| semantics.generics.clone()).unwrap_or_default();
    let lifetime = TextLifetime::of(context);
    let (declare, text) = match lifetime.is_borrowed {
        true => (lifetime.declare_before(&generics), format!("yytext: &{} str", lifetime.name)),
        false => (generics.declare(), "yytext: &str".to_owned()),
    };
    emit!(
        code,
        "
        /// Scans and parses a text.
        {ALLOW}
        pub fn {name}{declare}({}) -> yyrt::Result<{value}, {error}> {{
            <{parser}{}>::new({}).parse_str(yytext)
        }}",
        joined([text].into_iter().chain(new_session(context).0), ", "),
        generics.apply(),
        joined(params(context).map(|param| &param.name), ", "),
    );
}

/// The methods of a `Parser` whose start symbol has this type of `value`.
pub fn methods(code: &mut Code, context: &Context<'_>, value: &str, finish: &str) {
    let [error, outcome] = ["ParseError", "Outcome"].map(|name| context.names.public(name));
    let lifetime = TextLifetime::of(context);
    let head = match lifetime.is_borrowed {
        true => format!("{}(self, yytext: &{} str)", lifetime.declare_alone(), lifetime.name),
        false => "(self, yytext: &str)".to_owned(),
    };
    let parse = |driver: &str, keep_errors: bool| match context.input.text_scanner {
        Some(_) => format!(
            "{driver}.parse_from(yyrt::TextSource::new(<YYTextRules as yyrt::Default>::default(), yytext), {keep_errors}, {finish})"
        ),
        None => {
            by_lex_file(context, &format!("{driver}, yylexer"), &format!("{keep_errors}, {finish}"))
        }
    };
    emit!(
        code,
        "
        /// As `parse`, for the tokens that the scanner finds in a text.
        pub fn parse_str{head} -> yyrt::Result<{value}, {error}> {{
            {}.result
        }}

        /// As `parse_recovering`, for the tokens that the scanner finds in a text.
        pub fn parse_str_recovering{head} -> {outcome}<{value}> {{
            {}
        }}",
        parse("self.driver", false),
        parse(recovering_driver(context), true),
    );
}

fn by_lex_file(context: &Context<'_>, first_arguments: &str, last_arguments: &str) -> String {
    let source = if TextLifetime::of(context).is_borrowed { "yytext" } else { "()" };
    // By now the action may have made its match longer or shorter.
    let locate = match Locating::of(context) {
        bytes @ Locating::Bytes => {
            bytes.statement("yyspan", "yyrt::whole_characters(yytext, yyscanner::span())")
        }
        Locating::Own | Locating::Lines => String::new(),
    };
    format!(
        "let yylexer = YYLexer {{ yylval: yyrt::Default::default(), yysource: {source} }};
        let yylocate = |yyspan: &mut YYSpan| {{ {locate} }};
        yyrt::with_scanner_of::<YYLexicon, _>(yytext, || yyrt::parse_scanned({first_arguments}, yylocate, {last_arguments}))"
    )
}
