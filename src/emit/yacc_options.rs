//! Writes the parts of the Yacc interface that a `%define` enables: push parsing, and custom error
//! reports.

use super::params::lend_params;
use super::writer::{ALLOW, Code, emit, joined};
use super::yacc_interface::destroy_result;
use super::{Context, rust_interface};
use crate::analysis::Semantics;

/// `yypstate` and `yyresume`, for a parse that waits for its tokens.
pub fn push_interface(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let ((declare, apply), actions) = (&context.generics, &context.actions);
    let (mut declarations, session) = rust_interface::new_session(context);
    declarations.insert(0, format!("yystate: &mut yypstate{apply}"));
    let of_parser = semantics.params.iter().filter(|param| param.of_parser);
    let renewed = of_parser.map(|param| format!("yy.actions.params.{0} = {0};", param.name));
    emit!(
        code,
        "
        /// What `yylex` gives to make `yyresume` return `YYPUSH_MORE`.
        {ALLOW}
        pub const YYPENDING: i32 = i32::MIN;

        /// What `yyresume` gives while the parse is not over.
        {ALLOW}
        pub const YYPUSH_MORE: i32 = yyrt::PUSH_MORE;

        /// A parse that waits for a token, or by default one that has not begun.
        {ALLOW}
        pub struct yypstate{declare}(yyrt::Option<(yyrt::Session<{actions}>, {})>);

        impl{declare} yyrt::Default for yypstate{apply} {{
            fn default() -> Self {{
                yypstate(yyrt::None)
            }}
        }}

        /// As `yyparse`, until `yylex` gives `YYPENDING`. The next call goes on from there.
        {ALLOW}
        pub fn yyresume{declare}({}) -> i32 {{
            let (mut yy, mut yyengine) = match yystate.0.take() {{
                yyrt::Some((mut yy, yyengine)) => {{
                    {}
                    (yy, yyengine)
                }}
                yyrt::None => ({session}, {}),
            }};
            let yystatus = yyrt::yacc_parse(&mut yy, &mut yyengine, YYLexer {{ yylval: yyrt::Default::default(), yysource: yyrt::Default::default() }});
            if yystatus == YYPUSH_MORE {{
                yystate.0 = yyrt::Some((yy, yyengine));
                return yystatus;
            }}",
        context.engine_type(actions),
        declarations.join(", "),
        joined(renewed, " "),
        context.new_engine(0),
    );
    destroy_result(code, semantics, context.grammar.starts[0].symbol);
    emit!(code, "yystatus\n}}");
}

/// With `parse.error custom`, writes the method that passes syntax errors to the user's
/// `yyreport_syntax_error`.
pub fn custom_report(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let (grammar, actions) = (context.grammar, &context.actions);
    let location = context.has_locations.then(|| "&yy.span".to_owned());
    let tokens = ["yycodes[yy.ahead.token]".to_owned(), "&yyexpected".to_owned()];
    let arguments = location.into_iter().chain(lend_params(semantics, "yy.actions")).chain(tokens);
    emit!(
        code,
        "
        fn report(yy: &mut yyrt::Session<{actions}>, yyexpected: yyrt::Expected<'_, {actions}>) {{
            let yycodes: &[i32] = &["
    );
    code.list(grammar.tokens().map(|token| grammar.symbols[token].code.to_string()));
    emit!(
        code,
        "];
            let yyexpected: yyrt::Vec<i32> = yyexpected(yy, &YYWORDING).tokens.iter().map(|&yytoken| yycodes[yytoken]).collect();
            yyreport_syntax_error({});
        }}",
        joined(arguments, ", ")
    );
}
